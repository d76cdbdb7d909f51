package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The collars and surveys that the user gave, by well. */
final class CollarsAndSurveys {
  private final Map<String, Point> collars = new HashMap<>();
  private final Map<String, Trajectory> surveys = new HashMap<>();
  // A collar or survey that names no well can belong to only one.
  private final IdentityHashMap<Object, String> usedBy = new IdentityHashMap<>();
  private final Set<Trajectory> usedSurveys = new HashSet<>();
  private final List<Trajectory> unnamedSurveys = new ArrayList<>();
  // Petrel's surveys by their files' names, for wells that are not named as in their headers.
  private final Map<String, Trajectory> traces = new HashMap<>();
  // The collars that surveys bring with them.
  private final Map<Trajectory, Point> heads = new HashMap<>();
  private final @Nullable Point unnamedCollar;
  private String datumName = "the collars";

  CollarsAndSurveys(@Nullable Point unnamedCollar) {
    this.unnamedCollar = unnamedCollar;
  }

  void addCollars(RowParser table) {
    if (!table.has(Column.WELL)) {
      throw table.missing(Column.WELL);
    }
    Optional<Column> height = table.collarHeight();
    List<Column> columns = Stream.concat(Stream.of(Column.X, Column.Y), height.stream()).toList();
    height.ifPresent(role -> datumName = Text.quote(table.name(role)) + " of the collars");
    for (Table.Row row : table.rows(columns)) {
      Point collar = table.point(row, height);
      Point earlier = collars.put(Text.key(table.well(row)), collar);
      if (earlier != null && !earlier.equals(collar)) {
        throw table.fault(
            row, "the well " + Text.quote(table.well(row)) + " has two collars", "remove one");
      }
    }
  }

  void addSurveys(RowParser table) {
    Column md = table.firstOf(Column.MD, Column.DEPTH).orElse(Column.MD);
    Map<String, Trajectory> found = new HashMap<>();
    List<Table.Row> rows = table.rows(List.of(md, Column.INCLINATION, Column.AZIMUTH));
    table.checkDegrees(Column.INCLINATION);
    table.checkDegrees(Column.AZIMUTH);
    Optional<Column> level =
        table.table().metadata().layout() == WellTable.Layout.TRACE && table.hasXy()
            ? table.firstOf(Column.ELEVATION)
            : Optional.empty();
    if (level.isEmpty() && Column.simplify(table.name(Column.AZIMUTH)).matches(".*(tn|true)")) {
      table.warn("the azimuths are from true north, and are taken as from the map's north");
    }
    Point head = new Point(table.collar(0), table.collar(1), table.collar(2));
    for (Table.Row row : rows) {
      double depth = table.length(row, md);
      double inclination = table.number(row, Column.INCLINATION);
      double azimuth = inclination == 0 ? 0 : table.number(row, Column.AZIMUTH);
      if (Double.isNaN(depth + inclination + azimuth)) {
        continue;
      }
      if (inclination < 0 || inclination > 180 || Math.abs(azimuth) > 360) {
        throw table.fault(
            row,
            "the inclination is " + inclination + " and the azimuth " + azimuth,
            "give degrees from straight down, 0 to 180, and clockwise from north, up to 360");
      }
      Trajectory path = found.computeIfAbsent(Text.key(table.well(row)), well -> new Trajectory());
      if (!path.add(depth, inclination, azimuth)) {
        throw table.fault(
            row,
            "the station at " + Numbers.format(depth) + " does not lead on from the one before",
            "sort each well's stations by rising measured depth, from 0");
      }
      // The coordinates allow for the angle between true north and the map's, as azimuths may not.
      Point at = level.isEmpty() ? Sample.Place.UNKNOWN.at() : table.point(row, level);
      head = depth == 0 ? orElse(head, at) : head;
      Point way = Points.minus(at, head);
      if (depth > 0 && !Double.isNaN(way.x() + way.y() + way.z())) {
        double scale = table.mapPerDepth();
        path.moveLast(new Point(way.x() / scale, way.y() / scale, way.z()));
      }
      heads.put(path, head);
    }
    Path file = table.table().file();
    if (found.isEmpty()) {
      throw new InputException(file, "the survey has no stations", "export it again");
    }
    // A survey that names no well goes by its file's name.
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.[^.]*(\\.gz)?$", "");
    found.forEach(
        (well, path) -> {
          if (table.table().metadata().layout() == WellTable.Layout.TRACE) {
            traces.put(Text.key(stem), path);
          }
          if (surveys.put(well.isEmpty() ? Text.key(stem) : well, path) != null) {
            throw new InputException(file, "a well here has another survey too", "give only one");
          }
          if (well.isEmpty()) {
            unnamedSurveys.add(path);
          }
        });
  }

  /** The collar that the user gave for a well, or that its survey has; NaN where neither says. */
  Optional<Point> collar(String well, Path file) {
    Point given = collars.get(Text.key(well));
    if (given == null && unnamedCollar != null) {
      useOnce(unnamedCollar, well, file, "`collar`", "list the collars in a table, for `collars`");
      given = unnamedCollar;
    }
    Point head = heads.get(surveyOf(well));
    return Optional.ofNullable(given == null ? head : head == null ? given : orElse(given, head));
  }

  /** What gave the elevation of a well's {@link #collar}, for messages. */
  String sourceOfDatum(String well) {
    Point given = collars.getOrDefault(Text.key(well), unnamedCollar);
    if (given == null || Double.isNaN(given.z())) {
      return "the survey's datum";
    }
    return collars.containsKey(Text.key(well)) ? datumName : "the given collar";
  }

  private static Point orElse(Point first, Point second) {
    Point across = Double.isNaN(first.x() + first.y()) ? second : first;
    return new Point(across.x(), across.y(), Double.isNaN(first.z()) ? second.z() : first.z());
  }

  private @Nullable Trajectory surveyOf(String well) {
    boolean fitsAny = surveys.size() == 1 && unnamedSurveys.size() == 1;
    if (fitsAny || (well.isEmpty() && surveys.size() == 1 && traces.size() == 1)) {
      return surveys.values().iterator().next();
    }
    String key = Text.key(well);
    return surveys.getOrDefault(key, traces.get(key));
  }

  /** The survey that the user gave for a well. */
  Optional<Trajectory> survey(String well, Path file) {
    Trajectory survey = surveyOf(well);
    if (survey != null) {
      usedSurveys.add(survey);
      if (well.isEmpty() || unnamedSurveys.contains(survey)) {
        useOnce(survey, well, file, "the survey", "give the survey a column named well");
      }
    }
    return Optional.ofNullable(survey);
  }

  boolean hasSurveys() {
    return !surveys.isEmpty();
  }

  boolean hasOneCollar() {
    return unnamedCollar != null;
  }

  boolean hasCollars() {
    return !collars.isEmpty();
  }

  /** The wells whose surveys nothing has asked for. */
  List<String> unusedSurveys() {
    return surveys.entrySet().stream()
        .filter(entry -> !usedSurveys.contains(entry.getValue()))
        .map(entry -> Text.quote(entry.getKey()))
        .sorted()
        .toList();
  }

  private void useOnce(Object unnamed, String well, Path file, String what, String remedy) {
    String user = well.isEmpty() ? file.toString() : Text.key(well);
    if (!usedBy.computeIfAbsent(unnamed, unused -> user).equals(user)) {
      throw new InputException(file, what + " names no well, and there are several", remedy);
    }
  }
}
