package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.InputFile;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** Reads one wells format. To add a format, implement this and list it in {@link WellFormats}. */
public interface WellReader {
  /** The format's name, for messages. */
  String name();

  /** Whether the file's first bytes or its name say that it has this format. */
  boolean recognizes(InputFile file);

  /** The samples that have a facies. What is left out goes to {@code warnings}. */
  List<Sample> read(InputFile file, Consumer<String> warnings) throws IOException;
}
