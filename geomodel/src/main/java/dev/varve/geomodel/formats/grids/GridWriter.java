package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.grid.Facies;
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

/** Writes one grid format. To add a format, implement this and list it in {@link GridFormats}. */
public interface GridWriter {
  /** The extensions that choose this format, in lower case and without the dot. */
  List<String> extensions();

  /** Refuses a stack that the format cannot hold. */
  default void check(Path file, GridSpec spec, int count) {}

  /** Refuses options that the format cannot follow. */
  default void checkExport(Path file, int count, List<Facies> facies, Export export) {
    if (export.keyword() != null || !export.properties().isEmpty()) {
      throw new InputException(
          file, "only GRDECL takes a keyword, porosity or permeability", "write .grdecl");
    }
  }

  /** What could mislead whoever opens the file. The default suits formats without geometry. */
  default Optional<String> loss(GridSpec spec) {
    return spec.isDepth() && spec.nz() > 1
        ? Optional.of(
            "the format does not record that the first layer is the top; .vti and .grdecl do")
        : Optional.empty();
  }

  /** Writes every grid of the stack, and holds one at a time. {@code file} is the final name. */
  void write(GridStack stack, OutputStream out, Path file) throws IOException;

  /** The {@link #loss} of a format that has only an origin and a cell size. */
  static Optional<String> lossOfBoxes(GridSpec spec) {
    if (spec.corners().isPresent()) {
      return Optional.of("the cells become equal boxes; .vtu and .grdecl keep their corners");
    }
    return spec.rotation() != 0 || spec.isDepth()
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

  /** Three numbers with blanks between them. */
  static String words(Point point) {
    return Numbers.format(point.x())
        + " "
        + Numbers.format(point.y())
        + " "
        + Numbers.format(point.z());
  }
}
