package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.InputFile;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The list of wells formats. */
public final class WellFormats {
  private static final List<WellReader> READERS = List.of(new CsvWellReader());

  private WellFormats() {}

  /** The first reader that recognizes a file. */
  public static Optional<WellReader> readerOf(InputFile file) {
    return READERS.stream().filter(reader -> reader.recognizes(file)).findFirst();
  }

  /** The formats that can be read, for messages. */
  public static String readable() {
    return READERS.stream().map(WellReader::name).collect(Collectors.joining(" or "));
  }
}
