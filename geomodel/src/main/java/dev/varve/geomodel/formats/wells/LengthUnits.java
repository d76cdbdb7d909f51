package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.ColumnName;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.InputException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Brings the lengths whose unit a file states to the grid's units. */
public final class LengthUnits {
  private static final Map<String, String> NAMES = Map.of("m", "metres", "ft", "feet");

  private final String mapUnit;
  private final String depthUnit;
  private final Consumer<String> warnings;
  private final Set<String> warned = new HashSet<>();
  // By whether they are of x and y: the units that stated lengths have once they are read.
  private final Map<Boolean, String> results = new HashMap<>();
  private String unconverted = "";

  LengthUnits(WellSettings settings, Consumer<String> warnings) {
    this.mapUnit = settings.mapUnit.isEmpty() ? settings.unit : settings.mapUnit;
    this.depthUnit = settings.depthUnit.isEmpty() ? settings.unit : settings.depthUnit;
    this.warnings = warnings;
  }

  /** Whether two units are both known, and differ by more than the two kinds of feet do. */
  public static boolean differ(String one, String other) {
    return Math.abs(ColumnName.metres(one) / ColumnName.metres(other) - 1) > 1e-5;
  }

  /** The factor for the lengths under a name in a file: for x or y, or else for a depth. */
  double factor(String name, boolean isMap, Path file) {
    ColumnName parsed = ColumnName.of(name);
    String unit = parsed.unit();
    if (!parsed.unknown().isEmpty()) {
      String word = parsed.unknown().get(0);
      String cause = Text.quote(word) + " in " + Text.quote(name);
      // A number would scale the unit.
      if (unit.isEmpty() || word.matches("\\d+")) {
        throw new InputException(
            file,
            cause + " is not a unit of length that Varve knows",
            "give the lengths in m, cm, mm, km, ft or ftUS, or remove the word if it is no unit");
      }
      warnOnce(file, cause + " is not understood, and is ignored");
    }
    if (unit.isEmpty()) {
      return 1;
    }
    String target = isMap ? mapUnit : depthUnit;
    results.put(isMap, target.isEmpty() ? unit : target);
    if (!target.isEmpty()) {
      if (differ(unit, target)) {
        warnOnce(
            file,
            "lengths in %s are converted to %s; those without a unit are not"
                .formatted(unit, target));
      }
      return ColumnName.metres(unit) / ColumnName.metres(target);
    }
    if (differ(unit, unconverted)) {
      String both = unit.equals("m") ? both(unit, unconverted) : both(unconverted, unit);
      throw new InputException(
          file,
          "the wells have lengths in both " + both,
          "give the grid's unit as `unit` m or `unit` ft");
    }
    unconverted = unit;
    if (!unit.equals("m")) {
      warnOnce(
          file, "lengths are in " + nameOf(unit) + "; if the grid is in metres, give `unit` m");
    }
    return 1;
  }

  /** What is done with the lengths under a name, for the user to see; empty without a unit. */
  String describe(String name, boolean isMap) {
    String unit = ColumnName.of(name).unit();
    String target = isMap ? mapUnit : depthUnit;
    if (unit.isEmpty()) {
      return "";
    }
    return " in "
        + unit
        + (target.isEmpty() || unit.equals(target) ? "" : " converted to " + target);
  }

  /** The unit of x and y, or of z, in what has been read; empty if no file states one. */
  String result(boolean isMap) {
    return results.getOrDefault(isMap, "");
  }

  /** The length on the map of one unit of depth. */
  double mapPerDepth() {
    double ratio = ColumnName.metres(depthUnit) / ColumnName.metres(mapUnit);
    return Double.isNaN(ratio) ? 1 : ratio;
  }

  private void warnOnce(Path file, String what) {
    if (warned.add(what)) {
      warnings.accept(file + ": " + what);
    }
  }

  private static String both(String one, String other) {
    return nameOf(one) + " and " + nameOf(other);
  }

  private static String nameOf(String unit) {
    return NAMES.getOrDefault(unit.replace("usft", "ft"), unit);
  }
}
