package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.InputFile;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads one wells format. To add a format, implement this and list it in {@link WellFormats}. */
interface WellReader {

  /** Whether the file's first bytes say that it has this format, given the columns' names. */
  boolean recognizes(InputFile file, Map<Column, String> chosen);

  /** The file's tables. What is doubtful goes to {@code warnings}. */
  List<WellTable> read(InputFile file, Map<Column, String> chosen, Consumer<String> warnings)
      throws IOException;
}
