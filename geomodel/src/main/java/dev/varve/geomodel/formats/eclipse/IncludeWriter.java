package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongToDoubleFunction;

/**
 * Writes keywords without any geometry, for a deck that has its grid: porosity and permeability for
 * its GRID section, or the facies as SATNUM for its REGIONS section.
 */
public record IncludeWriter(boolean isOfRegions) implements GridWriter {
  // A simulator refuses a keyword that it does not know.
  private static final List<String> OF_GRID = List.of("PORO", "NTG", "PERMX", "PERMY", "PERMZ");

  @Override
  public void check(Path file, GridSpec spec, int discrete, int continuous) {
    GridWriter.checkSingle(file, discrete);
    if (discrete == 0 && (isOfRegions || continuous > 1)) {
      throw new InputException(
          file, "this format is for a realization of facies and properties", "write another");
    }
  }

  @Override
  public boolean takes(String name) {
    return !isOfRegions && OF_GRID.contains(name);
  }

  @Override
  public void checkNames(Path file, List<String> names) {
    if (!isOfRegions && names.stream().noneMatch(OF_GRID::contains)) {
      throw new InputException(
          file,
          "an include file holds " + String.join(", ", OF_GRID) + ", and there is none of them",
          "give porosity or permeability, or write the facies to a .satnum file");
    }
  }

  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) throws IOException {
    checkNames(file, stack.properties().stream().map(Property::name).toList());
    GridSpec spec = stack.spec();
    Writer text = GridWriter.text(out);
    text.write(
        "-- For the %s section of a grid of %s, top layer first\n\n"
            .formatted(isOfRegions ? "REGIONS" : "GRID", spec));
    GridSpec flipping = spec.withDepth(!spec.isDepth());
    for (Property property : stack.properties()) {
      IntToDoubleFunction cells = stack.next();
      LongToDoubleFunction values = i -> cells.applyAsDouble(LayerOrder.cell(flipping, (int) i));
      if (isOfRegions && property.isDiscrete()) {
        regions(text, spec, property.classes(), values);
      } else if (takes(property.name())) {
        // A porosity of 0 makes the simulator leave a cell out.
        LongToDoubleFunction filled =
            i -> Double.isNaN(values.applyAsDouble(i)) ? 0 : values.applyAsDouble(i);
        GrdeclWriter.keyword(text, property.name(), spec.cells(), property.type(), filled);
      }
    }
    text.flush();
  }

  // Regions count from 1, and even a cell without data needs one.
  private static void regions(
      Writer text, GridSpec spec, List<Facies> facies, LongToDoubleFunction codes)
      throws IOException {
    for (int i = 0; i < facies.size(); i++) {
      String name = FaciesNames.listed(facies).get(i).replaceAll("[^ -~]|['/]", "_");
      text.write("-- " + (i + 1) + " is the facies " + name + "\n");
    }
    double[] sorted = facies.stream().mapToDouble(Facies::code).toArray();
    GrdeclWriter.keyword(
        text,
        "SATNUM",
        spec.cells(),
        NumberType.INT32,
        i -> Math.max(0, Arrays.binarySearch(sorted, codes.applyAsDouble(i))) + 1);
  }
}
