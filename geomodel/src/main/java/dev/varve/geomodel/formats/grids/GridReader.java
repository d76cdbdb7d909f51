package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.grid.Grid;
import java.io.IOException;
import java.util.List;

/** Reads one grid format. To add a format, implement this and list it in {@link GridFormats}. */
public interface GridReader {
  /** The format's name, for messages. */
  String name();

  /** Whether the file's first bytes or its name say that it has this format. */
  boolean recognizes(InputFile file);

  /** Whether a file that this recognizes is to be taken as wells if a wells reader knows it too. */
  default boolean mayBeWells(InputFile file) throws IOException {
    return false;
  }

  /** The file's grids: at least one, all with the same size and the same list of facies. */
  List<Grid> read(InputFile file, Layout layout) throws IOException;
}
