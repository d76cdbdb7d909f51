package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The list of wells formats. */
public final class WellFormats {
  private static final int MOST_LINES = 5_000_000;
  private static final int LONGEST_LINE = 1 << 16;
  private static final int BYTES_FOR_LINE = 600;
  private static final int BYTES_FOR_FIELD = 64;
  private static final WellReader TABLES = new TableReader();
  private static final List<WellReader> READERS =
      List.of(new LasReader(), new RmsReader(), new GeoEasReader(), TABLES);

  private WellFormats() {}

  /** Whether a file's content shows wells, collars or a survey, whatever its name suggests. */
  public static boolean recognizes(InputFile file) {
    return READERS.stream().anyMatch(reader -> reader.recognizes(file, Map.of()));
  }

  /** Whether a file's name suggests a table, so that reading it as wells explains its fault. */
  public static boolean mayBeTable(InputFile file) {
    return Set.of("csv", "tsv").contains(file.extension()) && !Text.firstLines(file).isEmpty();
  }

  /** The formats that can be read, for messages. */
  public static String readable() {
    return READERS.stream().map(WellReader::name).collect(Collectors.joining(", "));
  }

  /** The tables in a file of any format: at least one. */
  static List<Sheet> read(Path path, Map<Column, String> chosen, Consumer<String> warnings) {
    return InputFile.read(
        path,
        file -> {
          if (Text.firstLines(file).isEmpty()) {
            throw new InputException(
                path,
                "these are not wells in a format that Varve reads",
                "save them as " + readable());
          }
          checkSize(file);
          return READERS.stream()
              .filter(reader -> reader.recognizes(file, chosen))
              .findFirst()
              .orElse(TABLES)
              .read(file, chosen, warnings);
        });
  }

  /** Measures the file in a pass that keeps nothing. */
  private static void checkSize(InputFile file) throws IOException {
    String remedy = "export only the wells and columns that are needed";
    long lines = 1;
    long bytes = 0;
    int length = 0;
    char last = '\n';
    char[] buffer = new char[1 << 14];
    try (Reader text = Text.open(file)) {
      for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
        for (int i = 0; i < count; i++) {
          char c = buffer[i];
          boolean endsLine = c == '\r' || (c == '\n' && last != '\r');
          boolean endsField = c == ',' || c == ';' || c == '|' || (Text.isBlank(c) && last > ' ');
          lines += endsLine ? 1 : 0;
          length = endsLine ? 0 : length + 1;
          bytes += 2 + (endsLine ? BYTES_FOR_LINE : 0) + (endsField ? BYTES_FOR_FIELD : 0);
          last = c;
          if (length > LONGEST_LINE) {
            throw new InputException(
                file.path(), lines, "the line has more than 65,536 characters", remedy);
          }
        }
        if (lines > MOST_LINES) {
          throw new InputException(file.path(), "there are more than 5,000,000 lines", remedy);
        }
        if (bytes > Runtime.getRuntime().maxMemory() / 2) {
          throw new InputException(
              file.path(), "the table would fill more than half of Java's memory", remedy);
        }
      }
    }
  }
}
