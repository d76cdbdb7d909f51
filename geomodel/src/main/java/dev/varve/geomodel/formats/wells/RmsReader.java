package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.wells.Lines.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads RMS ASCII wells, one or several to a file. Each has a version, a type, a line with its name
 * and position, the number of logs, a line for each log, and rows of x, y, depth and the logs.
 */
final class RmsReader implements WellReader {
  private static final double UNDEFINED = -999;
  private static final List<String> PLACE = List.of("x", "y", "tvdss");
  private static final Pattern VERSION = Pattern.compile("\\d[.,]\\d+|1");

  @Override
  public boolean recognizes(InputFile file, Map<Column, String> chosen) {
    return wellLine(Lines.first(file), 0) > 0;
  }

  @Override
  public List<WellTable> read(InputFile file, Map<Column, String> chosen, Consumer<String> warnings)
      throws IOException {
    List<Line> lines = Lines.all(file);
    List<WellTable> wells = new ArrayList<>();
    int start = 0;
    do {
      int end = start + 1;
      while (end < lines.size() && (end < start + 4 || wellLine(lines, end) < 0)) {
        end++;
      }
      wells.add(wellOf(file, lines.subList(start, end)));
      start = end;
    } while (start < lines.size());
    return wells;
  }

  /** The position of the line with the well's name, if a well starts at {@code start}; else -1. */
  private static int wellLine(List<Line> lines, int start) {
    if (start >= lines.size() || !VERSION.matcher(lines.get(start).text()).matches()) {
      return -1;
    }
    // The line for the type may be blank.
    for (int at = start + 1; at <= start + 2 && at + 1 < lines.size(); at++) {
      List<String> words = lines.get(at).words();
      if (words.size() >= 3
          && words.stream().skip(words.size() - 2L).allMatch(Numbers::isNumber)
          && lines.get(at + 1).words().size() == 1
          && lines.get(at + 1).count() >= 0) {
        return at;
      }
    }
    return -1;
  }

  private static WellTable wellOf(InputFile file, List<Line> lines) {
    int named = wellLine(lines, 0);
    if (named < 0) {
      throw file.fault(
          lines.get(0).number(), "the well's header is incomplete", "export the well again");
    }
    Line count = lines.get(named + 1);
    List<Line> rest = lines.subList(named + 2, lines.size());
    long found = rest.stream().takeWhile(line -> !Numbers.isNumber(line.words().get(0))).count();
    if (found < count.count()) {
      throw file.fault(
          count.number(),
          "the header promises " + count.count() + " logs, but names " + found,
          "export the well again");
    }
    List<String> names = new ArrayList<>(PLACE);
    Map<Integer, Map<Integer, String>> codeNames = new HashMap<>();
    for (Line log : rest.subList(0, count.count())) {
      List<String> words = log.words();
      if (words.size() > 1 && words.get(1).equalsIgnoreCase("DISC")) {
        codeNames.put(names.size(), namesOfCodes(words.subList(2, words.size())));
      }
      // A log must not pass for the well's own path.
      boolean isPlace =
          Stream.of(Column.X, Column.Y, Column.Z, Column.ELEVATION, Column.KB, Column.TVDSS)
              .anyMatch(role -> role.isIn(words.subList(0, 1), Map.of()));
      names.add(isPlace ? "log " + words.get(0) : words.get(0));
    }
    List<Table.Row> rows =
        rest.stream().skip(count.count()).map(line -> line.row(file, names.size())).toList();
    // A blocked well's rows are the centres of cells, and leave out the cells between zones.
    boolean isLog = names.stream().noneMatch("k_index"::equalsIgnoreCase);
    return new WellTable(
        file.path(),
        new Table.Header(count.number(), ' ', names),
        rows,
        WellTable.Metadata.of(
            nameOf(lines.get(named).words()),
            UNDEFINED,
            isLog ? WellTable.Layout.LOG : WellTable.Layout.ROWS,
            codeNames));
  }

  /** What precedes x, y and, perhaps, the elevation of the kelly bushing. */
  private static String nameOf(List<String> words) {
    int numbers = words.size() > 3 && Numbers.isNumber(words.get(words.size() - 3)) ? 3 : 2;
    return String.join(" ", words.subList(0, words.size() - numbers));
  }

  /** Codes, each followed by a name of one or more words. */
  private static Map<Integer, String> namesOfCodes(List<String> words) {
    Map<Integer, String> names = new HashMap<>();
    Integer code = null;
    for (String word : words) {
      if (word.matches("-?\\d{1,9}") && (code == null || names.containsKey(code))) {
        code = Integer.valueOf(word);
      } else if (code != null) {
        names.merge(code, word, (start, more) -> start + " " + more);
      }
    }
    return names;
  }
}
