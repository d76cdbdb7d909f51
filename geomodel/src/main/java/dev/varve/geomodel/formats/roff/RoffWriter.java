package dev.varve.geomodel.formats.roff;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.MetadataTag;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Writes a grid and its properties as ROFF, with the tags in the order that RMS gives them. */
public record RoffWriter(boolean isBinary) implements GridWriter {
  @Override
  public void check(Path file, GridSpec spec, int discrete, int continuous) {
    if (8 * RoffNodes.count(spec) > Integer.MAX_VALUE) {
      throw new InputException(file, "a grid of " + spec + " is too large for ROFF", "write .vti");
    }
  }

  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) throws IOException {
    if (FaciesNames.byCode(Property.NO_DATA, stack.first().classes()).isPresent()) {
      throw new InputException(
          file, "the facies code -999 means no data in ROFF", "write another format");
    }
    GridSpec spec = stack.spec();
    // A property that came without geometry gets none.
    boolean placed =
        !spec.equals(GridSpec.of(spec.nx(), spec.ny(), spec.nz()).withDepth(true))
            || !spec.subgrids().isEmpty();
    RoffOutput roff = new RoffOutput(new BufferedOutputStream(out), isBinary);
    roff.line(isBinary ? "roff-bin" : "roff-asc");
    roff.line("#ROFF file#");
    roff.line("#Creator: Varve" + tag(stack, placed).text() + "#");
    roff.line("tag", "filedata");
    roff.number("int", "byteswaptest", 1);
    roff.string("filetype", placed ? "grid" : "parameter");
    // A date would make two runs with one seed give different files.
    roff.string("creationDate", "UNKNOWN");
    roff.line("endtag");
    numbers(roff, "version", "int", List.of("major", "minor"), 2, 0);
    numbers(roff, "dimensions", "int", List.of("nX", "nY", "nZ"), spec.nx(), spec.ny(), spec.nz());
    if (placed) {
      geometry(roff, spec);
    }
    for (Property property : stack.properties()) {
      parameter(roff, spec, property, stack.next());
    }
    roff.line("tag", "eof");
    roff.line("endtag");
    roff.out().flush();
  }

  /** A name in the characters that every reader of ROFF takes: ASCII, without quotation marks. */
  static String plain(String name) {
    String unaccented = Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    return unaccented.replaceAll("[^ -~]|\"", "_");
  }

  /** What ROFF has no key for, or would blur. */
  private static MetadataTag tag(PropertyStack stack, boolean placed) {
    GridSpec spec = stack.spec();
    List<String> entries = new ArrayList<>();
    if (placed && spec.corners().isEmpty()) {
      Point at = spec.origin();
      Point cell = spec.cell();
      List<Double> frame =
          List.of(at.x(), at.y(), at.z(), cell.x(), cell.y(), cell.z(), spec.rotation());
      entries.add(MetadataTag.entry(RoffGeometry.REGULAR, frame));
    }
    if (!spec.isDepth()) {
      entries.add(MetadataTag.ELEVATION);
    }
    List<Facies> changed =
        stack.first().classes().stream().filter(f -> !plain(f.name()).equals(f.name())).toList();
    return MetadataTag.of(changed, spec.withSubgrids(List.of()), entries);
  }

  private static void geometry(RoffOutput roff, GridSpec spec) throws IOException {
    RoffNodes nodes = new RoffNodes(spec);
    List<String> offsets = List.of("xoffset", "yoffset", "zoffset");
    numbers(roff, "translate", "float", offsets, nodes.offset(0), nodes.offset(1), 0);
    numbers(roff, "scale", "float", List.of("xscale", "yscale", "zscale"), 1, 1, -1);
    List<Integer> layers = spec.subgrids();
    if (!layers.isEmpty()) {
      roff.line("tag", "subgrids");
      roff.array("int", "nLayers", layers.size(), layers.stream().mapToDouble(n -> n));
      roff.line("endtag");
    }
    roff.line("tag", "cornerLines");
    roff.array("float", "data", 6 * (spec.nx() + 1L) * (spec.ny() + 1L), nodes.cornerLines());
    roff.line("endtag");
    roff.line("tag", "zvalues");
    roff.array("byte", "splitEnz", RoffNodes.count(spec), nodes.splits().asDoubleStream());
    roff.array("float", "data", nodes.splits().sum(), nodes.elevations());
    roff.line("endtag");
    roff.line("tag", "active");
    roff.array("bool", "data", spec.cells(), cells(spec, cell -> spec.isActive(cell) ? 1 : 0));
    roff.line("endtag");
  }

  private static void parameter(
      RoffOutput roff, GridSpec spec, Property property, IntToDoubleFunction values)
      throws IOException {
    roff.line("tag", "parameter");
    roff.string("name", property.name());
    List<Facies> classes = property.classes();
    if (!classes.isEmpty()) {
      roff.strings("codeNames", classes.stream().map(one -> plain(one.name())).toList());
      roff.array("int", "codeValues", classes.size(), classes.stream().mapToDouble(Facies::code));
    }
    DoubleStream filled = cells(spec, values).map(v -> Double.isFinite(v) ? v : Property.NO_DATA);
    // RMS does not read properties in double precision.
    roff.array(property.isDiscrete() ? "int" : "float", "data", spec.cells(), filled);
    roff.line("endtag");
  }

  private static DoubleStream cells(GridSpec spec, IntToDoubleFunction values) {
    return IntStream.range(0, spec.cells()).map(i -> RoffNodes.cell(spec, i)).mapToDouble(values);
  }

  private static void numbers(
      RoffOutput roff, String tag, String type, List<String> names, double... values)
      throws IOException {
    roff.line("tag", tag);
    for (int i = 0; i < values.length; i++) {
      roff.number(type, names.get(i), values[i]);
    }
    roff.line("endtag");
  }
}
