package dev.varve.geomodel.formats.esri;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** Writes one unrotated map as an ESRI ASCII raster. */
public final class EsriAsciiWriter implements GridWriter {
  private static final int NO_DATA = -9999;

  @Override
  public void check(Path file, GridSpec spec, int discrete, int continuous) {
    String cause = "";
    if (spec.nz() > 1) {
      cause = "one layer, not the " + spec.nz() + " of " + spec;
    } else if (spec.rotation() != 0) {
      cause = "no rotated grid";
    } else if (continuous > 0 && discrete + continuous > 1) {
      cause = "one map, not " + (discrete + continuous);
    }
    if (!cause.isEmpty()) {
      throw new InputException(file, "an ESRI ASCII raster holds " + cause, "write .tif or .vti");
    }
    GridWriter.checkSingle(file, discrete);
  }

  @Override
  public Optional<String> loss(GridSpec spec) {
    if (spec.corners().isPresent()) {
      return GridWriter.lossOfRegularGrid(spec);
    }
    return spec.cell().x() == spec.cell().y()
        ? Optional.empty()
        : Optional.of("cells that are not square need dx and dy, which only some programs read");
  }

  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) throws IOException {
    GridSpec spec = stack.spec();
    Property property = stack.first();
    Writer text = GridWriter.text(out);
    line(text, "ncols", spec.nx());
    line(text, "nrows", spec.ny());
    line(text, "xllcorner", spec.origin().x());
    line(text, "yllcorner", spec.origin().y());
    if (spec.cell().x() == spec.cell().y()) {
      line(text, "cellsize", spec.cell().x());
    } else {
      line(text, "dx", spec.cell().x());
      line(text, "dy", spec.cell().y());
    }
    if (!Double.isNaN(property.fill())) {
      line(text, "NODATA_value", property.fill());
    } else if (property.classes().stream().noneMatch(facies -> facies.code() == NO_DATA)) {
      line(text, "NODATA_value", NO_DATA);
    }
    IntToDoubleFunction values = stack.next();
    for (int y = spec.ny() - 1; y >= 0; y--) {
      for (int x = 0; x < spec.nx(); x++) {
        double value = values.applyAsDouble(spec.index(x, y, 0));
        text.write(property.type().format(value, String.valueOf(NO_DATA)));
        text.write(x == spec.nx() - 1 ? '\n' : ' ');
      }
    }
    text.flush();
  }

  private static void line(Writer text, String keyword, double value) throws IOException {
    text.write(keyword + " " + Numbers.format(value) + "\n");
  }
}
