package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.formats.wells.Sample.Place;
import dev.varve.geomodel.formats.wells.WellTable.Layout;
import dev.varve.geomodel.grid.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out where the rows of a table lie: at their own coordinates, or along their wells. */
final class SampleLocator {
  private final RowParser parser;
  private final CollarsAndSurveys wells;
  private final boolean isLog;
  private final boolean areTops;

  SampleLocator(RowParser parser, CollarsAndSurveys wells) {
    this.parser = parser;
    this.wells = wells;
    this.isLog = parser.table().metadata().isLog();
    this.areTops = parser.table().metadata().layout() == Layout.TOPS;
  }

  /** The place of each row that has a facies, by its position; empty if it has none. */
  IntFunction<Optional<Place>> places() {
    if (Intervals.areIn(parser)) {
      return new Intervals(parser, wells).places();
    }
    IntFunction<Optional<Place>> places = parser.hasXy() ? atOwnCoordinates() : alongWells();
    if (areTops) {
      parser.noteMeaning("each row holding down to the next");
    }
    return places;
  }

  private IntFunction<Optional<Place>> atOwnCoordinates() {
    Optional<Column> collar = parser.firstOf(Column.KB);
    Optional<Column> height = parser.height();
    Optional<Column> depth = parser.firstOf(Column.TVD, Column.DEPTH, Column.MD);
    // An elevation that stays the same while the depth changes is the collar's.
    if (height.isPresent()
        && (height.get() == Column.Z || height.get() == Column.ELEVATION)
        && !parser.isChosen(height.get())
        && depth.isPresent()
        && WellPaths.varies(parser, depth.get())
        && !WellPaths.varies(parser, height.get())
        && !WellPaths.varies(parser, Column.X)
        && !WellPaths.varies(parser, Column.Y)) {
      parser.warn(
          "%s does not change along a well, so it is not taken as the samples' own level"
              .formatted(Text.quote(parser.name(height.get()))));
      collar = collar.isPresent() ? collar : height;
      height = depth;
    } else if (height.isEmpty() && depth.isPresent() && (isLog || isOnlyDepth(depth.get()))) {
      height = depth;
    } else {
      height.ifPresent(parser::warnOfOtherHeights);
    }
    return atOwnCoordinates(height, height.equals(depth) ? collar : Optional.empty());
  }

  /** Whether a table of points needs its measured depth; on a map, it is a mere attribute. */
  private boolean isOnlyDepth(Column md) {
    return wells.hasSurveys()
        || parser.isChosen(md)
        || Column.simplify(parser.name(md)).startsWith("dep");
  }

  private IntFunction<Optional<Place>> atOwnCoordinates(
      Optional<Column> height, Optional<Column> collar) {
    List<Table.Row> rows =
        rows(Stream.of(Optional.of(Column.X), Optional.of(Column.Y), height, collar));
    WellPaths paths = new WellPaths(parser, wells, collar);
    Column role = height.orElse(Column.Z);
    boolean isMeasured =
        role == Column.MD || (role == Column.DEPTH && isLog && !parser.isChosen(role));
    if (isMeasured
        && wells.hasSurveys()
        && !WellPaths.varies(parser, Column.X)
        && !WellPaths.varies(parser, Column.Y)) {
      return alongWells(rows, role, paths);
    }
    Column meant = isMeasured ? Column.MD : role == Column.DEPTH ? Column.TVD : role;
    parser.noteMeaning(height.isEmpty() ? "points on a map" : meant.meaning());
    VerticalAxis axis = VerticalAxis.of(role);
    IntFunction<Optional<Point>> pointAt = i -> pointOf(rows.get(i), height, isMeasured, paths);
    if (!isLog) {
      return i -> pointAt.apply(i).map(at -> Place.of(at, axis));
    }
    List<Optional<Point>> points =
        new ArrayList<>(IntStream.range(0, rows.size()).mapToObj(pointAt).toList());
    if (isMeasured && !rows.isEmpty() && paths.survey(rows.get(0)).isEmpty()) {
      toVerticalDepths(points);
    }
    LogSteps steps = steps(rows, i -> distance(points.get(i), points.get(i + 1)));
    return i -> {
      if (points.get(i).isEmpty() || steps.isEmpty(i)) {
        return Optional.empty();
      }
      Point at = points.get(i).get();
      Point start = towards(at, points, i - 1, steps.before(i));
      Point end = towards(at, points, i + 1, steps.after(i));
      Point middle = areTops ? Points.sum(at, 0.5, Points.minus(end, at)) : at;
      return Optional.of(new Place(middle, axis, () -> List.of(start, at, end)));
    };
  }

  private Optional<Point> pointOf(
      Table.Row row, Optional<Column> height, boolean isMeasured, WellPaths paths) {
    Point at = parser.point(row, height);
    double z = at.z();
    if (Double.isNaN(at.x() + at.y()) || (height.isPresent() && Double.isNaN(z))) {
      return Optional.empty();
    }
    if (isMeasured) {
      Optional<Trajectory> survey = paths.survey(row);
      if (survey.isEmpty()) {
        Column md = height.orElseThrow();
        parser.warnOnce(
            ("%s is taken as measured depth, in a well that is vertical %s; give a `survey`, or"
                    + " `column` tvd=NAME or tvdss=NAME for a vertical depth")
                .formatted(Text.quote(parser.name(md)), isLog ? "above the log" : "above the row"),
            row);
      }
      z = (survey.isPresent() ? -survey.get().at(z).z() : z) - paths.datumOrZero(row);
    } else if (height.filter(role -> role == Column.TVD || role == Column.DEPTH).isPresent()) {
      // These count from the collar, where its elevation is known.
      double datum = paths.datum(row);
      if (Double.isNaN(datum)) {
        parser.noteDatum("the grid's datum, for want of a collar,", 0);
      } else {
        z -= datum;
      }
    }
    return Optional.of(new Point(at.x(), at.y(), z));
  }

  /** Takes from each step along a log what it spends on moving across the map. */
  private void toVerticalDepths(List<Optional<Point>> points) {
    int[] down =
        IntStream.range(0, points.size())
            .filter(i -> points.get(i).isPresent())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> points.get(i).orElseThrow().z()))
            .mapToInt(Integer::intValue)
            .toArray();
    List<Point> measured = IntStream.of(down).mapToObj(i -> points.get(i).orElseThrow()).toList();
    double lost = 0;
    for (int i = 1; i < down.length; i++) {
      Point at = measured.get(i);
      Point way = Points.minus(at, measured.get(i - 1));
      double across = Math.hypot(way.x(), way.y()) / parser.mapPerDepth();
      lost += way.z() - Math.sqrt(Math.max(0, way.z() * way.z() - across * across));
      points.set(down[i], Optional.of(new Point(at.x(), at.y(), at.z() - lost)));
    }
  }

  private IntFunction<Optional<Place>> alongWells() {
    Column lacking = parser.has(Column.X) ? Column.Y : Column.X;
    // Without a survey, a vertical depth is nearer the truth than a measured one.
    Column[] roles =
        wells.hasSurveys()
            ? new Column[] {Column.MD, Column.DEPTH, Column.TVDSS, Column.TVD}
            : new Column[] {Column.TVDSS, Column.TVD, Column.MD, Column.DEPTH};
    Column role =
        parser
            .choose(roles)
            .or(() -> parser.choose(Column.ELEVATION, Column.Z))
            .orElseThrow(() -> parser.missing(lacking));
    Optional<Column> collar = parser.firstOf(Column.KB);
    List<Table.Row> rows = rows(Stream.of(Optional.of(role), collar));
    return alongWells(rows, role, new WellPaths(parser, wells, collar));
  }

  private IntFunction<Optional<Place>> alongWells(
      List<Table.Row> rows, Column role, WellPaths paths) {
    Column kind = role == Column.DEPTH ? Column.MD : role;
    parser.noteMeaning(kind.meaning());
    IntFunction<Double> depth = i -> parser.length(rows.get(i), role);
    LogSteps steps =
        isLog
            ? steps(rows, i -> Math.abs(depth.apply(i + 1) - depth.apply(i)))
            : new LogSteps(new double[0], false);
    return i -> {
      double at = depth.apply(i);
      double before = steps.before(i) > 0 ? steps.before(i) * (depth.apply(i - 1) - at) : 0;
      double after = steps.after(i) > 0 ? steps.after(i) * (depth.apply(i + 1) - at) : 0;
      double top = at + Math.min(before, after);
      double bottom = at + Math.max(before, after);
      return Double.isNaN(at) || steps.isEmpty(i)
          ? Optional.empty()
          : Optional.of(paths.between(rows.get(i), kind, top, bottom));
    };
  }

  private List<Table.Row> rows(Stream<Optional<Column>> columns) {
    return parser.rows(
        Stream.concat(Stream.of(Column.FACIES), columns.flatMap(Optional::stream)).toList());
  }

  private LogSteps steps(List<Table.Row> rows, IntFunction<Double> distanceToNext) {
    int count = Math.max(0, rows.size() - 1);
    LogSteps steps =
        new LogSteps(
            IntStream.range(0, count).mapToDouble(distanceToNext::apply).toArray(), areTops);
    IntStream.range(0, count)
        .filter(i -> steps.isGap(i) && parser.facies(rows.get(i)).isPresent())
        .forEach(
            i -> parser.warnOnce("gaps of over ten steps in a log are left open", rows.get(i)));
    return steps;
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
