package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.grid.GridSpec;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Writes one grid format. To add a format, implement this and list it in {@link GridFormats}. */
public interface GridWriter {
  /** The extensions that choose this format, in lower case and without the dot. */
  List<String> extensions();

  /** Refuses a stack that the format cannot hold. */
  default void check(Path file, GridSpec spec, int count) {}

  /** Writes every grid of the stack, and holds one at a time. {@code file} is the final name. */
  void write(GridStack stack, OutputStream out, Path file) throws IOException;
}
