package dev.varve.geomodel.formats.spi;

import dev.varve.geomodel.formats.input.InputFile;
import java.io.IOException;

/** Reads one grid format. To add a format, implement this and list it in {@code GridFormats}. */
public interface GridReader {
  /** Whether the file's first bytes or its name say that it has this format. */
  boolean recognizes(InputFile file);

  /** Whether a file that this recognizes is to be taken as wells if a wells reader knows it too. */
  default boolean mayBeWells(InputFile file) throws IOException {
    return false;
  }

  /** Whether a file that this recognizes has rows that may be points, and no size of a grid. */
  default boolean isTable(InputFile file) throws IOException {
    return false;
  }

  /**
   * Calls {@link GridBuilder#start} once, then {@link GridBuilder#put} for every cell. The builder
   * makes facies or continuous volumes of the numbers, so a reader need not tell them apart.
   */
  void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException;
}
