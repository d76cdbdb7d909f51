package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.formats.wells.Sample.Place;
import dev.varve.geomodel.grid.Point;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out where the rows of a table lie: at their own coordinates, or along their wells. */
final class SampleLocator {
  private final RowParser fields;
  private final CollarsAndSurveys collarsAndSurveys;
  private final Consumer<String> warnings;
  private final Path file;
  private final boolean hasXy;
  private final Set<String> warned = new HashSet<>();
  private final Trajectory vertical = new Trajectory();

  SampleLocator(RowParser fields, CollarsAndSurveys collarsAndSurveys, Consumer<String> warnings) {
    this.fields = fields;
    this.collarsAndSurveys = collarsAndSurveys;
    this.warnings = warnings;
    this.file = fields.table().file();
    this.hasXy = fields.has(Column.X) && fields.has(Column.Y);
  }

  /** The place of each row that has a facies, by its position; empty if a coordinate is NULL. */
  IntFunction<Optional<Place>> places() {
    if (fields.has(Column.TOP) && fields.has(Column.BOTTOM) && !fields.table().metadata().isLog()) {
      return intervals();
    }
    return hasXy ? atOwnCoordinates() : alongWells();
  }

  private IntFunction<Optional<Place>> atOwnCoordinates() {
    Optional<Column> height =
        fields.firstOf(Column.Z, Column.TVDSS, Column.ELEVATION, Column.TVD, Column.DEPTH);
    List<Table.Row> rows = rows(Stream.concat(Stream.of(Column.X, Column.Y), height.stream()));
    VerticalAxis sense = VerticalAxis.of(height.orElse(Column.Z));
    if (!fields.table().metadata().isLog()) {
      return i -> pointOf(rows.get(i), height).map(at -> Place.of(at, sense));
    }
    List<Optional<Point>> points = rows.stream().map(row -> pointOf(row, height)).toList();
    LogSteps steps = steps(rows, i -> distance(points.get(i), points.get(i + 1)));
    return i ->
        points
            .get(i)
            .map(
                at -> {
                  Point start = towards(at, points, i - 1, steps.share(i - 1));
                  Point end = towards(at, points, i + 1, steps.share(i));
                  return new Place(at, sense, () -> List.of(start, at, end));
                });
  }

  private Optional<Point> pointOf(Table.Row row, Optional<Column> height) {
    double x = fields.length(row, Column.X);
    double y = fields.length(row, Column.Y);
    double z = height.map(column -> fields.length(row, column)).orElse(Double.NaN);
    if (height.filter(column -> column == Column.TVD || column == Column.DEPTH).isPresent()) {
      // These count from the collar, where its elevation is known.
      double datum = collarsAndSurveys.collar(fields.well(row), file).orElseGet(fields::collar).z();
      z -= Double.isNaN(datum) ? 0 : datum;
    }
    boolean isNull = Double.isNaN(x + y) || (height.isPresent() && Double.isNaN(z));
    return isNull ? Optional.empty() : Optional.of(new Point(x, y, z));
  }

  private IntFunction<Optional<Place>> alongWells() {
    Column md =
        fields
            .firstOf(Column.MD, Column.DEPTH)
            .orElseThrow(() -> fields.missing(fields.has(Column.X) ? Column.Y : Column.X));
    List<Table.Row> rows = rows(Stream.of(md));
    IntFunction<Double> depth = i -> fields.length(rows.get(i), md);
    LogSteps steps =
        fields.table().metadata().isLog()
            ? steps(rows, i -> Math.abs(depth.apply(i + 1) - depth.apply(i)))
            : new LogSteps(new double[0]);
    return i -> {
      double at = depth.apply(i);
      double before = steps.share(i - 1) > 0 ? steps.share(i - 1) * (depth.apply(i - 1) - at) : 0;
      double after = steps.share(i) > 0 ? steps.share(i) * (depth.apply(i + 1) - at) : 0;
      return Double.isNaN(at)
          ? Optional.empty()
          : Optional.of(
              measuredInterval(
                  rows.get(i), at + Math.min(before, after), at + Math.max(before, after)));
    };
  }

  private IntFunction<Optional<Place>> intervals() {
    Stream<Column> collar =
        hasXy
            ? Stream.concat(Stream.of(Column.X, Column.Y), collarHeight().stream())
            : Stream.empty();
    List<Table.Row> rows = rows(Stream.concat(Stream.of(Column.TOP, Column.BOTTOM), collar));
    String name = Column.simplify(fields.name(Column.TOP));
    boolean areElevations =
        name.matches(".*elev.*")
            || (!name.matches(".*(depth|md|from|tvd).*")
                && rows.stream()
                    .filter(row -> fields.facies(row).isPresent())
                    .map(row -> fields.length(row, Column.TOP) - fields.length(row, Column.BOTTOM))
                    .filter(drop -> Math.abs(drop) > 0)
                    .findFirst()
                    .filter(drop -> drop > 0)
                    .isPresent());
    return i -> {
      Table.Row row = rows.get(i);
      double top = fields.length(row, Column.TOP);
      double bottom = fields.length(row, Column.BOTTOM);
      if (Double.isNaN(top + bottom)) {
        return Optional.empty();
      }
      if (areElevations ? top < bottom : top > bottom) {
        throw fields.fault(
            row,
            "the interval runs from %s to %s, but the table holds %s"
                .formatted(
                    Numbers.format(top),
                    Numbers.format(bottom),
                    areElevations ? "elevations, which fall" : "depths, which rise"),
            "give the top of each interval first, and depths or elevations throughout");
      }
      return Optional.of(
          areElevations || name.contains("tvdss")
              ? verticalInterval(
                  row, top, bottom, areElevations ? VerticalAxis.ELEVATION : VerticalAxis.DEPTH)
              : measuredInterval(row, top, bottom));
    };
  }

  /** An interval of a vertical well between two levels that do not count from its collar. */
  private Place verticalInterval(Table.Row row, double top, double bottom, VerticalAxis sense) {
    if (collarsAndSurveys.survey(fields.well(row), file).isPresent()) {
      throw fields.fault(
          row,
          "the interval is not in measured depth, so the survey cannot place it",
          "give measured depths, or leave the survey out");
    }
    Point collar = collarOf(row);
    return new Place(
        new Point(collar.x(), collar.y(), (top + bottom) / 2),
        sense,
        () ->
            List.of(
                new Point(collar.x(), collar.y(), top), new Point(collar.x(), collar.y(), bottom)));
  }

  /** An interval between two measured depths. */
  private Place measuredInterval(Table.Row row, double top, double bottom) {
    Point given = collarOf(row);
    Optional<Trajectory> survey = collarsAndSurveys.survey(fields.well(row), file);
    if (Double.isNaN(given.x() + given.y())) {
      return Place.UNKNOWN;
    }
    if (Double.isNaN(given.z())) {
      warnOnce("wells whose collar has no elevation are taken to start at 0", row);
    }
    if (survey.isEmpty()) {
      warnOnce("wells without a survey are taken to be vertical", row);
    }
    Point collar = new Point(given.x(), given.y(), Double.isNaN(given.z()) ? 0 : given.z());
    Trajectory path = survey.orElse(vertical);
    return new Place(
        Points.sum(collar, 1, path.at((top + bottom) / 2)),
        VerticalAxis.ELEVATION,
        () -> path.between(top, bottom).stream().map(at -> Points.sum(collar, 1, at)).toList());
  }

  /** The user's collar, else the row's or the header's; NaN where none is known. */
  private Point collarOf(Table.Row row) {
    String well = fields.well(row);
    Point own =
        hasXy
            ? new Point(
                fields.length(row, Column.X),
                fields.length(row, Column.Y),
                collarHeight().map(column -> fields.length(row, column)).orElse(Double.NaN))
            : fields.collar();
    Point collar = collarsAndSurveys.collar(well, file).orElse(own);
    if (Double.isNaN(collar.x() + collar.y()) && collarsAndSurveys.hasCollars()) {
      throw fields.fault(
          row,
          "the collars have no position for the well " + Text.quote(well),
          "add it, or spell its name alike in both files");
    }
    double x = Double.isNaN(collar.y()) ? Double.NaN : collar.x();
    return new Point(x, collar.y(), Double.isNaN(collar.z()) ? own.z() : collar.z());
  }

  private Optional<Column> collarHeight() {
    return fields.firstOf(Column.ELEVATION, Column.Z);
  }

  private List<Table.Row> rows(Stream<Column> columns) {
    return fields.rows(Stream.concat(Stream.of(Column.FACIES), columns).toList());
  }

  private LogSteps steps(List<Table.Row> rows, IntFunction<Double> distanceToNext) {
    int count = Math.max(0, rows.size() - 1);
    LogSteps steps =
        new LogSteps(IntStream.range(0, count).mapToDouble(distanceToNext::apply).toArray());
    IntStream.range(0, count)
        .filter(i -> steps.isGap(i) && fields.facies(rows.get(i)).isPresent())
        .forEach(i -> warnOnce("gaps of over ten steps in a log are left open", rows.get(i)));
    return steps;
  }

  private void warnOnce(String what, Table.Row row) {
    if (warned.add(what)) {
      warnings.accept(file + ": " + what + ", the first on line " + row.line());
    }
  }

  private static Point towards(Point at, List<Optional<Point>> points, int other, double share) {
    return share == 0
        ? at
        : Points.sum(at, share, Points.minus(points.get(other).orElseThrow(), at));
  }

  private static double distance(Optional<Point> from, Optional<Point> to) {
    return from.isEmpty() || to.isEmpty() ? Double.NaN : Points.distance(to.get(), from.get());
  }
}
