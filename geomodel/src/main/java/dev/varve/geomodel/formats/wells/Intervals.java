package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.ColumnName;
import dev.varve.geomodel.formats.input.ColumnName.Reference;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.formats.wells.Sample.Place;
import dev.varve.geomodel.grid.Point;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Places the rows of a table of intervals, which gives their tops, their bottoms or both. */
final class Intervals {
  // Coordinates fit a point of each interval if their distances are off by less than this share.
  private static final double MOST_MISFIT = 0.05;

  private final RowParser parser;
  private final CollarsAndSurveys wells;
  private final List<Column> ends;
  private final Optional<Column> height;
  private final List<Table.Row> rows;
  private final WellPaths paths;
  private final Column kind;

  Intervals(RowParser parser, CollarsAndSurveys wells) {
    this.parser = parser;
    this.wells = wells;
    this.ends = Stream.of(Column.TOP, Column.BOTTOM).filter(parser::has).toList();
    this.height = parser.hasXy() ? parser.collarHeight() : parser.firstOf(Column.KB);
    List<Column> numeric = new ArrayList<>(ends);
    numeric.addAll(parser.hasXy() ? List.of(Column.X, Column.Y) : List.of());
    height.ifPresent(numeric::add);
    numeric.add(Column.FACIES);
    this.rows = parser.rows(numeric);
    this.paths = new WellPaths(parser, wells, height);
    this.kind = kind();
  }

  /** Whether a table's rows are intervals. With one end alone, they may be points instead. */
  static boolean areIn(RowParser parser) {
    Optional<Column> end = parser.firstOf(Column.TOP, Column.BOTTOM);
    if (end.isEmpty() || parser.table().metadata().isLog()) {
      return false;
    }
    if ((parser.has(Column.TOP) && parser.has(Column.BOTTOM)) || parser.isChosen(end.get())) {
      return true;
    }
    boolean hasOwnLevels =
        Stream.of(Column.TVDSS, Column.TVD, Column.DEPTH, Column.MD).anyMatch(parser::has)
            || Stream.of(Column.Z, Column.ELEVATION)
                .anyMatch(role -> parser.has(role) && WellPaths.varies(parser, role));
    if (!hasOwnLevels && (!parser.hasXy() || WellPaths.varies(parser, end.get()))) {
      return true;
    }
    parser.warn(
        "the rows are taken as points, and %s is ignored; if they are intervals, give `column` %s=NAME"
            .formatted(Text.quote(parser.name(end.get())), end.get().ownName()));
    return false;
  }

  /** The place of each row that has a facies, by its position. */
  IntFunction<Optional<Place>> places() {
    parser.noteMeaning("intervals of " + kind.meaning());
    if (ends.size() == 1) {
      return betweenRows();
    }
    Map<Integer, Place> desurveyed = desurveyed();
    return i -> {
      Table.Row row = rows.get(i);
      double top = parser.length(row, Column.TOP);
      double bottom = parser.length(row, Column.BOTTOM);
      if (Double.isNaN(top + bottom)) {
        return Optional.empty();
      }
      if (kind == Column.ELEVATION ? top < bottom : top > bottom) {
        String span = Numbers.format(top) + " to " + Numbers.format(bottom);
        String holds = kind == Column.ELEVATION ? "elevations, which fall" : "depths, which rise";
        throw parser.fault(
            row,
            "the interval runs from " + span + ", but the table holds " + holds,
            "give the top of each interval first, and depths or elevations throughout");
      }
      return desurveyed.isEmpty()
          ? Optional.of(paths.between(row, kind, top, bottom))
          : Optional.ofNullable(desurveyed.get(i));
    };
  }

  /** What the ends are: as their names say, or else as their direction shows. */
  private Column kind() {
    List<Reference> stated =
        ends.stream()
            .map(end -> ColumnName.of(parser.name(end)).reference())
            .filter(reference -> reference != Reference.NONE)
            .distinct()
            .toList();
    if (stated.size() > 1) {
      throw parser
          .table()
          .headerFault(
              "%s and %s are not measured in the same way"
                  .formatted(
                      Text.quote(parser.name(Column.TOP)), Text.quote(parser.name(Column.BOTTOM))),
              "choose two that are with `column` top=NAME and `column` bottom=NAME");
    }
    return switch (stated.isEmpty() ? Reference.NONE : stated.get(0)) {
      case MD -> Column.MD;
      case TVD -> Column.TVD;
      case TVDSS -> Column.TVDSS;
      case ELEVATION -> Column.ELEVATION;
      case SEA_LEVEL -> !saysDepth() && falls() ? Column.ELEVATION : Column.TVDSS;
      case NONE -> !saysDepth() && falls() ? Column.ELEVATION : Column.MD;
    };
  }

  private boolean saysDepth() {
    return Column.simplify(parser.name(ends.get(0))).matches(".*(depth|from).*|to");
  }

  private boolean falls() {
    if (ends.size() == 2) {
      return rows.stream()
          .filter(row -> parser.facies(row).isPresent())
          .map(row -> parser.length(row, Column.TOP) - parser.length(row, Column.BOTTOM))
          .filter(drop -> Math.abs(drop) > 0)
          .findFirst()
          .filter(drop -> drop > 0)
          .isPresent();
    }
    Column end = ends.get(0);
    for (List<Integer> well : WellPaths.rowsByWell(parser, false)) {
      for (int i = 0; i < well.size(); i++) {
        Table.Row row = rows.get(well.get(i));
        if (parser.length(row, end)
            < (i == 0 ? 0 : parser.length(rows.get(well.get(i - 1)), end))) {
          String name = parser.name(end);
          throw parser.fault(
              row,
              Text.quote(name) + " falls or is negative, so it may be a depth or an elevation",
              "add MD, TVDSS or elevation to the column's name");
        }
      }
    }
    return false;
  }

  /** A top holds down to the next top, and a bottom up to the one before, or to the collar. */
  private IntFunction<Optional<Place>> betweenRows() {
    Column end = ends.get(0);
    int down = kind == Column.ELEVATION ? -1 : 1;
    Map<Integer, Double> others = new HashMap<>();
    IntFunction<Double> level = i -> parser.length(rows.get(i), end);
    for (List<Integer> well : WellPaths.rowsByWell(parser, true)) {
      List<Integer> sorted =
          well.stream()
              .filter(i -> !Double.isNaN(parser.peek(rows.get(i), end)))
              .filter(i -> !level.apply(i).isNaN())
              .sorted(Comparator.comparingDouble(i -> down * level.apply(i)))
              .toList();
      for (int i = 0; i < sorted.size(); i++) {
        int other = end == Column.TOP ? i + 1 : i - 1;
        Table.Row row = rows.get(sorted.get(i));
        if (other < 0) {
          boolean fromCollar = kind == Column.MD || kind == Column.TVD;
          others.put(sorted.get(i), fromCollar ? 0 : -down * paths.datum(row));
        } else if (other < sorted.size()) {
          others.put(sorted.get(i), level.apply(sorted.get(other)));
        }
      }
    }
    parser.noteMeaning(
        end == Column.TOP ? "each down to the next top" : "each from the bottom above it");
    return i -> {
      double own = level.apply(i);
      double other = others.getOrDefault(i, Double.NaN);
      double top = end == Column.TOP ? own : other;
      double bottom = end == Column.TOP ? other : own;
      return down * (bottom - top) > 0
          ? Optional.of(paths.between(rows.get(i), kind, top, bottom))
          : Optional.empty();
    };
  }

  /** The places of rows whose x, y and z lie in their intervals; none if these are collars. */
  private Map<Integer, Place> desurveyed() {
    if (kind != Column.MD || !parser.hasXy() || wells.hasCollars() || wells.hasOneCollar()) {
      return Map.of();
    }
    Optional<Column> level =
        Stream.of(Column.Z, Column.ELEVATION, Column.TVDSS)
            .filter(role -> parser.has(role) && WellPaths.varies(parser, role))
            .findFirst();
    Collection<List<Integer>> byWell = WellPaths.rowsByWell(parser, false);
    // Where the coordinates lie in each interval: at its middle, its top or its bottom.
    Optional<Double> share =
        level.flatMap(
            role ->
                Stream.of(0.5, 0.0, 1.0)
                    .min(Comparator.comparingDouble(one -> misfit(byWell, role, one)))
                    .filter(one -> misfit(byWell, role, one) < MOST_MISFIT));
    if (level.isEmpty() || share.isEmpty()) {
      if (level.isPresent() || WellPaths.varies(parser, Column.X)) {
        parser.warn(
            "the coordinates change along a well, yet each row's are taken as its collar; if they"
                + " are not, give `collars` and a `survey`");
      }
      return Map.of();
    }
    String where = share.get() == 0.5 ? "middle" : share.get() == 0 ? "top" : "bottom";
    parser.warn(
        "%s changes along a well, so the coordinates are taken as the %s of each interval, not as a collar"
            .formatted(Text.quote(parser.name(level.get())), where));
    parser.noteMeaning("with coordinates at the " + where + " of each");
    List<NavigableMap<Double, Point>> lines =
        byWell.stream().map(well -> lineOf(well, level.get(), share.get())).toList();
    double rise =
        lines.stream()
            .filter(line -> !line.isEmpty())
            .mapToDouble(line -> line.lastEntry().getValue().z() - line.firstEntry().getValue().z())
            .sum();
    boolean isDepth = level.get() == Column.TVDSS || (level.get() == Column.Z && rise > 0);
    VerticalAxis axis = isDepth ? VerticalAxis.DEPTH : VerticalAxis.ELEVATION;
    Map<Integer, Place> places = new HashMap<>();
    int next = 0;
    for (List<Integer> well : byWell) {
      NavigableMap<Double, Point> line = lines.get(next++);
      for (int i : line.isEmpty() ? List.<Integer>of() : well) {
        List<Point> path =
            Stream.of(0.0, 0.5, 1.0).map(one -> along(line, depth(i, one), isDepth)).toList();
        places.put(i, new Place(path.get(1), axis, () -> path));
      }
    }
    return places;
  }

  private double depth(int row, double share) {
    return (1 - share) * parser.length(rows.get(row), Column.TOP)
        + share * parser.length(rows.get(row), Column.BOTTOM);
  }

  /** A well's points by their measured depths. */
  private NavigableMap<Double, Point> lineOf(List<Integer> well, Column level, double share) {
    NavigableMap<Double, Point> line = new TreeMap<>();
    for (int i : well) {
      Point at = parser.point(rows.get(i), Optional.of(level));
      if (!Double.isNaN(depth(i, share) + at.x() + at.y() + at.z())) {
        line.put(depth(i, share), at);
      }
    }
    return line;
  }

  /** By what share the distances between the points differ from those along the wells. */
  private double misfit(Collection<List<Integer>> byWell, Column level, double share) {
    double off = 0;
    double whole = 0;
    for (List<Integer> well : byWell) {
      List<Map.Entry<Double, Point>> line = List.copyOf(lineOf(well, level, share).entrySet());
      for (int i = 1; i < line.size(); i++) {
        double length = line.get(i).getKey() - line.get(i - 1).getKey();
        Point way = Points.minus(line.get(i).getValue(), line.get(i - 1).getValue());
        double across = Math.hypot(way.x(), way.y()) / parser.mapPerDepth();
        off += Math.abs(Math.hypot(across, way.z()) - length);
        whole += length;
      }
    }
    // Rounded, so that intervals of one length leave the choice to the order of preference.
    return whole == 0 ? 1 : Math.rint(1000 * off / whole) / 1000;
  }

  /** The point at a depth, going straight on past the ends; a lone point's well is vertical. */
  private static Point along(NavigableMap<Double, Point> line, double md, boolean isDepth) {
    Map.Entry<Double, Point> first = line.firstEntry();
    if (line.size() == 1) {
      return Points.sum(first.getValue(), md - first.getKey(), new Point(0, 0, isDepth ? 1 : -1));
    }
    Map.Entry<Double, Point> from =
        Objects.requireNonNullElse(line.lowerEntry(Math.min(md, line.lastKey())), first);
    Map.Entry<Double, Point> to = Objects.requireNonNull(line.higherEntry(from.getKey()));
    double share = (md - from.getKey()) / (to.getKey() - from.getKey());
    return Points.sum(from.getValue(), share, Points.minus(to.getValue(), from.getValue()));
  }
}
