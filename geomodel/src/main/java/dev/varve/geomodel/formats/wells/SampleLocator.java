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
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out where the rows of a table lie: at their own coordinates, or along their wells. */
final class SampleLocator {
  private final RowParser parser;
  private final CollarsAndSurveys wells;
  private final Consumer<String> warnings;
  private final Path file;
  private final boolean hasXy;
  private final Set<String> warned = new HashSet<>();
  private final Trajectory vertical = new Trajectory();

  SampleLocator(RowParser parser, CollarsAndSurveys wells, Consumer<String> warnings) {
    this.parser = parser;
    this.wells = wells;
    this.warnings = warnings;
    this.file = parser.table().file();
    this.hasXy = parser.has(Column.X) && parser.has(Column.Y);
  }

  /** The place of each row that has a facies, by its position; empty if a coordinate is NULL. */
  IntFunction<Optional<Place>> places() {
    if (parser.has(Column.TOP) && parser.has(Column.BOTTOM) && !parser.table().metadata().isLog()) {
      return intervals();
    }
    return hasXy ? atOwnCoordinates() : alongWells();
  }

  private IntFunction<Optional<Place>> atOwnCoordinates() {
    Optional<Column> height =
        parser.firstOf(Column.Z, Column.TVDSS, Column.ELEVATION, Column.TVD, Column.DEPTH);
    List<Table.Row> rows = rows(Stream.concat(Stream.of(Column.X, Column.Y), height.stream()));
    VerticalAxis axis = VerticalAxis.of(height.orElse(Column.Z));
    if (!parser.table().metadata().isLog()) {
      return i -> pointOf(rows.get(i), height).map(at -> Place.of(at, axis));
    }
    List<Optional<Point>> points = rows.stream().map(row -> pointOf(row, height)).toList();
    LogSteps steps = steps(rows, i -> distance(points.get(i), points.get(i + 1)));
    return i -> {
      if (points.get(i).isEmpty()) {
        return Optional.empty();
      }
      Point at = points.get(i).get();
      Point start = towards(at, points, i - 1, steps.share(i - 1));
      Point end = towards(at, points, i + 1, steps.share(i));
      return Optional.of(new Place(at, axis, () -> List.of(start, at, end)));
    };
  }

  private Optional<Point> pointOf(Table.Row row, Optional<Column> height) {
    Point at = parser.point(row, height);
    double z = at.z();
    if (height.filter(column -> column == Column.TVD || column == Column.DEPTH).isPresent()) {
      // These count from the collar, where its elevation is known.
      double datum = wells.collar(parser.well(row), file).orElseGet(parser::collar).z();
      z -= Double.isNaN(datum) ? 0 : datum;
    }
    boolean isNull = Double.isNaN(at.x() + at.y()) || (height.isPresent() && Double.isNaN(z));
    return isNull ? Optional.empty() : Optional.of(new Point(at.x(), at.y(), z));
  }

  private IntFunction<Optional<Place>> alongWells() {
    Column lacking = parser.has(Column.X) ? Column.Y : Column.X;
    Column md = parser.firstOf(Column.MD, Column.DEPTH).orElseThrow(() -> parser.missing(lacking));
    List<Table.Row> rows = rows(Stream.of(md));
    IntFunction<Double> depth = i -> parser.length(rows.get(i), md);
    LogSteps steps =
        parser.table().metadata().isLog()
            ? steps(rows, i -> Math.abs(depth.apply(i + 1) - depth.apply(i)))
            : new LogSteps(new double[0]);
    return i -> {
      double at = depth.apply(i);
      double before = steps.share(i - 1) > 0 ? steps.share(i - 1) * (depth.apply(i - 1) - at) : 0;
      double after = steps.share(i) > 0 ? steps.share(i) * (depth.apply(i + 1) - at) : 0;
      double top = at + Math.min(before, after);
      double bottom = at + Math.max(before, after);
      return Double.isNaN(at)
          ? Optional.empty()
          : Optional.of(measuredInterval(rows.get(i), top, bottom));
    };
  }

  private IntFunction<Optional<Place>> intervals() {
    Stream<Column> collar =
        hasXy
            ? Stream.concat(Stream.of(Column.X, Column.Y), collarHeight().stream())
            : Stream.empty();
    List<Table.Row> rows = rows(Stream.concat(Stream.of(Column.TOP, Column.BOTTOM), collar));
    String name = Column.simplify(parser.name(Column.TOP));
    boolean areElevations =
        name.matches(".*elev.*")
            || (!name.matches(".*(depth|md|from|tvd).*")
                && rows.stream()
                    .filter(row -> parser.facies(row).isPresent())
                    .map(row -> parser.length(row, Column.TOP) - parser.length(row, Column.BOTTOM))
                    .filter(drop -> Math.abs(drop) > 0)
                    .findFirst()
                    .filter(drop -> drop > 0)
                    .isPresent());
    return i -> {
      Table.Row row = rows.get(i);
      double top = parser.length(row, Column.TOP);
      double bottom = parser.length(row, Column.BOTTOM);
      if (Double.isNaN(top + bottom)) {
        return Optional.empty();
      }
      if (areElevations ? top < bottom : top > bottom) {
        String span = Numbers.format(top) + " to " + Numbers.format(bottom);
        String holds = areElevations ? "elevations, which fall" : "depths, which rise";
        throw parser.fault(
            row,
            "the interval runs from " + span + ", but the table holds " + holds,
            "give the top of each interval first, and depths or elevations throughout");
      }
      VerticalAxis axis = areElevations ? VerticalAxis.ELEVATION : VerticalAxis.DEPTH;
      return Optional.of(
          areElevations || name.contains("tvdss")
              ? verticalInterval(row, top, bottom, axis)
              : measuredInterval(row, top, bottom));
    };
  }

  /** An interval of a vertical well between two levels that do not count from its collar. */
  private Place verticalInterval(Table.Row row, double top, double bottom, VerticalAxis axis) {
    if (wells.survey(parser.well(row), file).isPresent()) {
      throw parser.fault(
          row,
          "the interval is not in measured depth, so the survey cannot place it",
          "give measured depths, or leave the survey out");
    }
    Point collar = collarOf(row);
    DoubleFunction<Point> at = z -> new Point(collar.x(), collar.y(), z);
    return new Place(
        at.apply((top + bottom) / 2), axis, () -> List.of(at.apply(top), at.apply(bottom)));
  }

  /** An interval between two measured depths. */
  private Place measuredInterval(Table.Row row, double top, double bottom) {
    Point given = collarOf(row);
    Optional<Trajectory> survey = wells.survey(parser.well(row), file);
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
    String well = parser.well(row);
    Point own = hasXy ? parser.point(row, collarHeight()) : parser.collar();
    Point collar = wells.collar(well, file).orElse(own);
    if (Double.isNaN(collar.x() + collar.y()) && wells.hasCollars()) {
      throw parser.fault(
          row,
          "the collars have no position for the well " + Text.quote(well),
          "add it, or spell its name alike in both files");
    }
    double x = Double.isNaN(collar.y()) ? Double.NaN : collar.x();
    return new Point(x, collar.y(), Double.isNaN(collar.z()) ? own.z() : collar.z());
  }

  private Optional<Column> collarHeight() {
    return parser.firstOf(Column.ELEVATION, Column.Z);
  }

  private List<Table.Row> rows(Stream<Column> columns) {
    return parser.rows(Stream.concat(Stream.of(Column.FACIES), columns).toList());
  }

  private LogSteps steps(List<Table.Row> rows, IntFunction<Double> distanceToNext) {
    int count = Math.max(0, rows.size() - 1);
    LogSteps steps =
        new LogSteps(IntStream.range(0, count).mapToDouble(distanceToNext::apply).toArray());
    IntStream.range(0, count)
        .filter(i -> steps.isGap(i) && parser.facies(rows.get(i)).isPresent())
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
