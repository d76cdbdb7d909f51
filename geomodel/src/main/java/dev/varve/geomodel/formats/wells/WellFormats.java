package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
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
  private static final WellReader TABLES = new CsvWellReader();
  // By their names in messages. The first that recognizes a file reads it.
  private static final List<Map.Entry<String, WellReader>> READERS =
      List.of(
          Map.entry("LAS 2.0", new LasReader()),
          Map.entry("Petrel points and well tops", new PetrelReader()),
          Map.entry("RMS ASCII wells", new RmsReader()),
          Map.entry("GeoEAS points", new GeoEasReader()),
          Map.entry("CSV with a header row", TABLES));

  private WellFormats() {}

  /** Whether a file's content shows wells, collars or a survey, whatever its name suggests. */
  public static boolean recognizes(InputFile file) {
    return READERS.stream().anyMatch(reader -> reader.getValue().recognizes(file, Map.of()));
  }

  /** Whether a file's name suggests a table, so that reading it as wells explains its fault. */
  public static boolean mayBeTable(InputFile file) {
    return Set.of("csv", "tsv").contains(file.extension()) && !Text.firstLines(file).isEmpty();
  }

  /** The formats that can be read, for messages. */
  public static String readable() {
    return READERS.stream().map(Map.Entry::getKey).collect(Collectors.joining(", "));
  }

  /** The tables in a file of any format: at least one. */
  static List<WellTable> read(Path path, Map<Column, String> chosen, Consumer<String> warnings) {
    return InputFile.read(
        path,
        file -> {
          if (Text.firstLines(file).isEmpty()) {
            throw file.fault(
                "these are not wells in a format that Varve reads", "save them as " + readable());
          }
          checkSize(file);
          return READERS.stream()
              .map(Map.Entry::getValue)
              .filter(reader -> reader.recognizes(file, chosen))
              .findFirst()
              .orElse(TABLES)
              .read(file, chosen, warnings);
        });
  }

  /** Whether a file's bytes are neither UTF-8 nor UTF-16, so that its code page is not known. */
  static boolean hasUnknownEncoding(Path path) {
    // A pipe cannot be read again.
    return Files.isRegularFile(path)
        && InputFile.read(
            path,
            file -> {
              for (byte one : file.head()) {
                if (one == 0) {
                  return false;
                }
              }
              try (Reader text =
                  new InputStreamReader(file.open(), StandardCharsets.UTF_8.newDecoder())) {
                text.transferTo(Writer.nullWriter());
                return false;
              } catch (CharacterCodingException e) {
                return true;
              }
            });
  }

  /** Refuses a file too large to hold as a table, in a pass that keeps nothing. */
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
            throw file.fault(lines, "the line has more than 65,536 characters", remedy);
          }
        }
        if (lines > MOST_LINES) {
          throw file.fault("there are more than 5,000,000 lines", remedy);
        }
        if (bytes > Runtime.getRuntime().maxMemory() / 2) {
          throw file.fault("the table would fill more than half of Java's memory", remedy);
        }
      }
    }
  }
}
