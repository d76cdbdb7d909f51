package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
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
  private final @Nullable Point unnamedCollar;

  CollarsAndSurveys(@Nullable Point unnamedCollar) {
    this.unnamedCollar = unnamedCollar;
  }

  void addCollars(RowParser table) {
    if (!table.has(Column.WELL)) {
      throw table.missing(Column.WELL);
    }
    Optional<Column> height = table.firstOf(Column.ELEVATION, Column.Z);
    List<Column> columns = Stream.concat(Stream.of(Column.X, Column.Y), height.stream()).toList();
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
    for (Table.Row row : table.rows(List.of(md, Column.INCLINATION, Column.AZIMUTH))) {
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
    }
    Path file = table.table().file();
    if (found.isEmpty()) {
      throw new InputException(file, "the survey has no stations", "export it again");
    }
    // A survey that names no well goes by its file's name.
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.[^.]*(\\.gz)?$", "");
    found.forEach(
        (well, path) -> {
          if (surveys.put(well.isEmpty() ? Text.key(stem) : well, path) != null) {
            throw new InputException(file, "a well here has another survey too", "give only one");
          }
          if (well.isEmpty()) {
            unnamedSurveys.add(path);
          }
        });
  }

  /** The collar that the user gave for a well. */
  Optional<Point> collar(String well, Path file) {
    Point named = collars.get(Text.key(well));
    if (named == null && unnamedCollar != null) {
      useOnce(unnamedCollar, well, file, "`collar`", "list the collars in a table, for `collars`");
      return Optional.of(unnamedCollar);
    }
    return Optional.ofNullable(named);
  }

  /** The survey that the user gave for a well. */
  Optional<Trajectory> survey(String well, Path file) {
    Trajectory survey = surveys.get(Text.key(well));
    if (survey == null && surveys.size() == 1 && unnamedSurveys.size() == 1) {
      survey = unnamedSurveys.get(0);
    }
    if (survey != null) {
      usedSurveys.add(survey);
      if (unnamedSurveys.contains(survey)) {
        useOnce(survey, well, file, "the survey", "give the survey a column named well");
      }
    }
    return Optional.ofNullable(survey);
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
