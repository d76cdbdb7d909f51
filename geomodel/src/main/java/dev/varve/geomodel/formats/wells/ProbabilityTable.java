package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table with a column of probabilities for each facies. Its rows are placed by x, y and perhaps
 * z; or for a vertical curve, by z or by layer alone.
 *
 * @param names the columns that hold probabilities
 * @param byLayer whether z is the number of a layer
 */
public record ProbabilityTable(
    List<String> names, List<Row> rows, VerticalAxis vertical, boolean byLayer) {
  private static final Pattern LAYER = Pattern.compile("k|kindex|layer(no|number|index)?");
  // With this beside a layer's number, the rows are cells and not the levels of a curve.
  private static final Pattern COLUMN_INDEX = Pattern.compile("i|iindex");
  private static final Column[] HEIGHTS = {
    Column.Z, Column.TVDSS, Column.ELEVATION, Column.TVD, Column.DEPTH
  };

  /** One row, with NaN for a coordinate or a probability that it lacks. */
  public record Row(long line, Point at, float[] values) {}

  /** Whether a CSV file has this table's header. Without that, its rows could be a matrix's. */
  public static boolean recognizes(Path file) {
    return InputFile.read(
        file,
        in ->
            WellFormats.mayBeTable(in)
                && (WellFormats.recognizes(in) || curveHeader(in, Map.of()).isPresent()));
  }

  /** Reads CSV or GeoEAS. */
  public static ProbabilityTable read(Path file, WellSettings settings, Consumer<String> warnings) {
    WellTable table =
        InputFile.read(file, in -> curve(in, settings))
            .orElseGet(() -> WellFormats.read(file, settings.columns, warnings).get(0));
    Choices choices = new Choices();
    RowParser parser = new RowParser(table, settings, new LengthUnits(settings, warnings), choices);
    List<String> header = table.names();
    if (parser.height().isEmpty()
        && parser.has(Column.MD)
        && Column.simplify(parser.name(Column.MD)).startsWith("dep")) {
      throw table.headerFault(
          Text.quote(parser.name(Column.MD))
              + " is a measured depth, which cannot place probabilities",
          "if the wells are vertical, give it as `column` depth=NAME");
    }
    Optional<Column> height = parser.height();
    height.ifPresent(parser::warnOfOtherHeights);
    choices.warnings.keySet().forEach(what -> warnings.accept(file + ": " + what));
    Optional<Column> collar =
        height
            .filter(role -> role == Column.TVD || role == Column.DEPTH)
            .flatMap(role -> parser.firstOf(Column.KB));
    int layer = parser.has(Column.X) ? -1 : layerIn(header);
    Set<Integer> coordinates = new HashSet<>(List.of(layer));
    Stream.concat(
            Stream.of(Column.X, Column.Y, Column.WELL, Column.MD, Column.KB), Stream.of(HEIGHTS))
        .forEach(role -> coordinates.addAll(role.candidatesIn(header, settings.columns)));
    List<Integer> columns =
        IntStream.range(0, header.size())
            .filter(
                i -> !coordinates.contains(i) && !header.get(i).isEmpty() && hasNumbers(table, i))
            .filter(i -> !OptionalInt.empty().equals(settings.facies.get(Text.key(header.get(i)))))
            .boxed()
            .toList();
    if (columns.isEmpty()) {
      throw table.headerFault(
          "no column holds probabilities", "add one for each facies, named after it");
    }
    List<Integer> numeric = new ArrayList<>(columns);
    Stream.concat(
            Stream.of(Column.X, Column.Y).filter(parser::has),
            Stream.concat(height.stream(), collar.stream()))
        .forEach(role -> numeric.add(parser.position(role)));
    List<Row> rows = new ArrayList<>();
    for (Table.Row row : parser.rowsWith(numeric)) {
      float[] values = new float[columns.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) parser.optionalNumber(row, columns.get(i));
      }
      for (float value : values) {
        if (value < 0 || value > 1) {
          throw parser.fault(
              row,
              "a probability is " + value + ", outside 0 to 1",
              "give fractions, not percentages, and leave other columns out with `facies` NAME=none");
        }
      }
      double z = height.map(role -> parser.length(row, role)).orElse(Double.NaN);
      z -= collar.map(role -> parser.length(row, role)).orElse(0.0);
      Point at =
          parser.has(Column.X)
              ? new Point(parser.length(row, Column.X), parser.length(row, Column.Y), z)
              : new Point(
                  Double.NaN, Double.NaN, layer < 0 ? z : parser.optionalNumber(row, layer));
      rows.add(new Row(row.line(), at, values));
    }
    return new ProbabilityTable(
        columns.stream().map(header::get).toList(),
        rows,
        VerticalAxis.of(height.orElse(Column.Z)),
        layer >= 0);
  }

  private static Optional<WellTable> curve(InputFile file, WellSettings settings)
      throws IOException {
    Optional<Table.Header> header =
        WellFormats.recognizes(file) ? Optional.empty() : curveHeader(file, settings.columns);
    if (header.isEmpty()) {
      return Optional.empty();
    }
    List<Table.Row> rows = Table.read(file, header.get()).rows();
    return Optional.of(
        new WellTable(file.path(), header.get(), rows, WellTable.Metadata.NONE)
            .withUnitsRow(settings.columns));
  }

  private static Optional<Table.Header> curveHeader(InputFile file, Map<Column, String> columns) {
    Predicate<List<String>> hasLevel =
        names -> layerIn(names) >= 0 || Stream.of(HEIGHTS).anyMatch(h -> h.isIn(names, columns));
    return Table.findHeader(
        file,
        names ->
            names.size() > 1
                && !Column.X.isIn(names, columns)
                && names.stream().map(Column::simplify).noneMatch(COLUMN_INDEX.asMatchPredicate())
                && hasLevel.test(names));
  }

  private static int layerIn(List<String> names) {
    return IntStream.range(0, names.size())
        .filter(i -> LAYER.matcher(Column.simplify(names.get(i))).matches())
        .findFirst()
        .orElse(-1);
  }

  private static boolean hasNumbers(WellTable table, int column) {
    return table.rows().stream()
        .anyMatch(
            row -> column < row.fields().size() && Numbers.isNumber(row.fields().get(column)));
  }
}
