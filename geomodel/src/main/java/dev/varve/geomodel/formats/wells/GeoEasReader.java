package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.wells.Lines.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads GeoEAS points: a title, the number of columns, a line for each name, and the rows. */
final class GeoEasReader implements WellReader {
  private static final Pattern GRID_SIZE = Pattern.compile("\\d+\\h+\\d+\\h+\\d+(\\h.*)?");
  private static final Pattern NAMELESS = Pattern.compile("col(umn)?\\d+");
  private static final Pattern PETREL_SUFFIX = Pattern.compile("\\hunit1\\h+scale1$");

  @Override
  public boolean recognizes(InputFile file, Map<Column, String> chosen) {
    List<Line> lines = Lines.first(file);
    List<String> names = namesIn(lines);
    return !names.isEmpty()
        && !GRID_SIZE.matcher(lines.get(0).text()).matches()
        && (hasPlace(names, chosen) || areNameless(names));
  }

  @Override
  public List<WellTable> read(InputFile file, Map<Column, String> chosen, Consumer<String> warnings)
      throws IOException {
    List<Line> lines = Lines.all(file);
    List<String> names = new ArrayList<>(namesIn(lines));
    int count = countLine(lines);
    List<Table.Row> rows =
        lines.stream()
            .skip(count + 1L + names.size())
            .filter(line -> !line.text().startsWith("#"))
            .map(line -> line.row(file, names.size()))
            .toList();
    if (!hasPlace(names, chosen)) {
      List<String> usual = names.size() == 3 ? List.of("x", "y") : List.of("x", "y", "z");
      IntStream.range(0, usual.size()).forEach(i -> names.set(i, usual.get(i)));
      warnings.accept(file + ": the columns have no names, so the first are taken for " + usual);
    }
    nameLoneValue(names, rows, chosen);
    Table.Header header = new Table.Header(lines.get(count).number(), ' ', names);
    return List.of(new WellTable(file.path(), header, rows, WellTable.Metadata.NONE));
  }

  /** The only column without a role holds the facies, if its values are whole numbers. */
  private static void nameLoneValue(
      List<String> names, List<Table.Row> rows, Map<Column, String> chosen) {
    Set<Integer> known = new HashSet<>();
    Stream.of(Column.values())
        .filter(role -> role != Column.ZONE)
        .forEach(role -> known.addAll(role.candidatesIn(names, chosen)));
    int[] others =
        IntStream.range(0, names.size())
            .filter(i -> !known.contains(i) && !Column.simplify(names.get(i)).matches("[ijk]index"))
            .toArray();
    if (others.length == 1
        && !Column.FACIES.isIn(names, chosen)
        && rows.stream()
            .map(row -> Numbers.parseEitherMark(row.fields().get(others[0])))
            .allMatch(RowParser::mayBeCode)) {
      names.set(others[0], Column.FACIES.ownName());
    }
  }

  /** The position of the line that counts the columns; the title may be blank. */
  private static int countLine(List<Line> lines) {
    return lines.get(0).number() > 1 && lines.get(0).count() > 0 && lines.get(1).count() < 0
        ? 0
        : 1;
  }

  /** The names of the columns; none if the lines are not GeoEAS. */
  private static List<String> namesIn(List<Line> lines) {
    if (lines.size() < 3) {
      return List.of();
    }
    int first = countLine(lines) + 1;
    int count = lines.get(first - 1).count();
    if (count < 3 || first + count > lines.size()) {
      return List.of();
    }
    return lines.subList(first, first + count).stream()
        .map(line -> Text.trim(PETREL_SUFFIX.matcher(line.text()).replaceFirst("")))
        .toList();
  }

  private static boolean hasPlace(List<String> names, Map<Column, String> chosen) {
    return Column.X.isIn(names, chosen) && Column.Y.isIn(names, chosen);
  }

  private static boolean areNameless(List<String> names) {
    return names.size() <= 4
        && names.stream().map(Column::simplify).allMatch(NAMELESS.asMatchPredicate());
  }
}
