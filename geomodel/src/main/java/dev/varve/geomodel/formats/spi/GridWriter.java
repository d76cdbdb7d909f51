package dev.varve.geomodel.formats.spi;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Writes discrete and continuous properties in one grid format. To add a format, implement this and
 * list it in {@code GridFormats}.
 */
public interface GridWriter {
  /** Refuses, before any long work, numbers of properties or a grid that the format cannot hold. */
  default void check(Path file, GridSpec spec, int discrete, int continuous) {}

  /** Whether the format has a place for a continuous property of this name, in capitals. */
  default boolean takes(String name) {
    return true;
  }

  /** Refuses continuous properties by these names, if the format needs others. */
  default void checkNames(Path file, List<String> names) {}

  /** A warning of anything that {@code formats.Trait} does not list as lost in this format. */
  default Optional<String> loss(GridSpec spec) {
    return Optional.empty();
  }

  /** Writes every property, and holds one at a time. {@code file} is the final name. */
  void write(PropertyStack stack, OutputStream out, Path file) throws IOException;

  /** The {@link #loss} of a format that has only an origin and a cell size. */
  static Optional<String> lossOfRegularGrid(GridSpec spec) {
    return spec.corners().isEmpty() && (spec.rotation() != 0 || spec.isDepth())
        ? Optional.of("other programs will not see rotation or depth; .vti and .grdecl state them")
        : Optional.empty();
  }

  /** Refuses several grids for a file that holds one. */
  static void checkSingle(Path file, int count) {
    if (count > 1) {
      throw new InputException(
          file,
          "this file can hold one grid, not " + count,
          "put {n} in its name, to write a numbered file for each");
    }
  }

  /** A text stream, to be flushed and not closed. */
  static Writer text(OutputStream out) {
    return new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.US_ASCII));
  }

  /** A point's three coordinates, with a separator between them. */
  static String join(Point at, String separator) {
    return String.join(
        separator, Numbers.format(at.x()), Numbers.format(at.y()), Numbers.format(at.z()));
  }
}
