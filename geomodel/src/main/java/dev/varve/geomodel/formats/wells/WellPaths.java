package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.wells.Sample.Place;
import dev.varve.geomodel.grid.Point;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;

/** Places stretches of a table's wells by their collars and surveys. */
final class WellPaths {
  private final RowParser parser;
  private final CollarsAndSurveys wells;
  private final Path file;
  private final Optional<Column> collarHeight;
  private final Trajectory vertical = new Trajectory();

  /** {@code collarHeight} is the column, if any, that holds the elevation of each row's collar. */
  WellPaths(RowParser parser, CollarsAndSurveys wells, Optional<Column> collarHeight) {
    this.parser = parser;
    this.wells = wells;
    this.file = parser.table().file();
    this.collarHeight = collarHeight;
  }

  /**
   * The positions of each well's rows, or of those with a facies. Without names, x and y tell wells
   * apart.
   */
  static Collection<List<Integer>> rowsByWell(RowParser parser, boolean withoutFaciesToo) {
    Map<String, List<Integer>> byWell = new LinkedHashMap<>();
    List<Table.Row> rows = parser.table().rows();
    for (int i = 0; i < rows.size(); i++) {
      Table.Row row = rows.get(i);
      if (withoutFaciesToo || parser.facies(row).isPresent()) {
        String well = Text.key(parser.well(row));
        String key =
            well.isEmpty() && parser.hasXy()
                ? parser.peek(row, Column.X) + " " + parser.peek(row, Column.Y)
                : well;
        byWell.computeIfAbsent(key, unused -> new ArrayList<>()).add(i);
      }
    }
    return byWell.values();
  }

  /** Whether a column has more than one value in some well. */
  static boolean varies(RowParser parser, Column column) {
    List<Table.Row> rows = parser.table().rows();
    return rowsByWell(parser, true).stream()
        .anyMatch(
            well ->
                well.stream()
                        .map(i -> parser.peek(rows.get(i), column))
                        .filter(value -> !value.isNaN())
                        .distinct()
                        .count()
                    > 1);
  }

  Optional<Trajectory> survey(Table.Row row) {
    return wells.survey(parser.well(row), file);
  }

  /** A stretch between two values of a role: MD, TVD, TVDSS, ELEVATION or Z. */
  Place between(Table.Row row, Column kind, double top, double bottom) {
    if (kind == Column.MD) {
      return measured(row, top, bottom);
    }
    if (survey(row).isPresent()) {
      throw parser.fault(
          row,
          "the row is not in measured depth, so the survey cannot place it",
          "give measured depths, or leave the survey out");
    }
    Point collar = position(row);
    double datum = kind == Column.TVD ? datumOrZero(row) : 0;
    DoubleFunction<Point> at = z -> new Point(collar.x(), collar.y(), z - datum);
    return new Place(
        at.apply((top + bottom) / 2),
        VerticalAxis.of(kind),
        () -> List.of(at.apply(top), at.apply(bottom)));
  }

  /** The elevation from which the row's depths count: the user's, the row's or the header's. */
  double datum(Table.Row row) {
    double given = wells.collar(parser.well(row), file).map(Point::z).orElse(Double.NaN);
    if (!Double.isNaN(given)) {
      parser.noteDatum(wells.sourceOfDatum(parser.well(row)), given);
      return given;
    }
    double own =
        collarHeight.map(column -> parser.length(row, column)).orElseGet(() -> parser.collar(2));
    if (!Double.isNaN(own)) {
      String name =
          collarHeight.map(parser::name).orElse(parser.table().metadata().collarNames().get(2));
      parser.noteDatum(Text.quote(name), own);
    }
    return own;
  }

  /** The same, or 0 with a warning. */
  double datumOrZero(Table.Row row) {
    double datum = datum(row);
    if (Double.isNaN(datum)) {
      parser.warnOnce("wells whose collar has no elevation are taken to start at 0", row);
      parser.noteDatum("an assumed elevation", 0);
    }
    return Double.isNaN(datum) ? 0 : datum;
  }

  private Place measured(Table.Row row, double top, double bottom) {
    Point collar = position(row);
    Optional<Trajectory> survey = survey(row);
    if (Double.isNaN(collar.x())) {
      datum(row);
      return Place.UNKNOWN;
    }
    double datum = datumOrZero(row);
    if (survey.isEmpty()) {
      parser.warnOnce("wells without a survey are taken to be vertical", row);
    }
    Trajectory path = survey.orElse(vertical);
    double scale = parser.mapPerDepth();
    UnaryOperator<Point> placed =
        at -> new Point(collar.x() + scale * at.x(), collar.y() + scale * at.y(), datum + at.z());
    return new Place(
        placed.apply(path.at((top + bottom) / 2)),
        VerticalAxis.ELEVATION,
        () -> path.between(top, bottom).stream().map(placed).toList());
  }

  /** The x and y of the user's collar, else the row's or the header's; NaN if none is known. */
  private Point position(Table.Row row) {
    String well = parser.well(row);
    Point collar =
        wells
            .collar(well, file)
            .filter(given -> !Double.isNaN(given.x() + given.y()))
            .orElseGet(
                () ->
                    parser.hasXy()
                        ? parser.point(row, Optional.empty())
                        : new Point(parser.collar(0), parser.collar(1), Double.NaN));
    if (!Double.isNaN(collar.x() + collar.y())) {
      return collar;
    }
    if (wells.hasCollars()) {
      throw parser.fault(
          row,
          "the collars have no position for the well " + Text.quote(well),
          "add it, or spell its name alike in both files"
              + (Sample.isAscii(well) ? "" : ", and save both in the encoding UTF-8"));
    }
    return Place.UNKNOWN.at();
  }
}
