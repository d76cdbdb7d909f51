package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.grid.InputException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Brings the lengths whose unit a file states to the grid's unit. */
final class LengthUnits {
  private static final double FOOT = 0.3048;

  private final String ofGrid;
  private final Consumer<String> warnings;
  private final Set<String> seen = new HashSet<>();

  /** {@code ofGrid} is "m", "ft" or, if the user has not said, empty. */
  LengthUnits(String ofGrid, Consumer<String> warnings) {
    this.ofGrid = ofGrid;
    this.warnings = warnings;
  }

  /** The factor for lengths that {@code file} states in a unit, which may be empty. */
  double factor(String unit, Path file) {
    if (unit.isEmpty() || unit.equals(ofGrid)) {
      return 1;
    }
    boolean isNew = seen.add(unit);
    if (!ofGrid.isEmpty()) {
      if (isNew) {
        warnings.accept(
            "%s: lengths in %s are converted to %s; those without a unit are not"
                .formatted(file, unit, ofGrid));
      }
      return unit.equals("ft") ? FOOT : 1 / FOOT;
    }
    if (seen.size() > 1) {
      throw new InputException(
          file,
          "the wells have lengths in both metres and feet",
          "give the grid's unit as `unit` m or `unit` ft");
    }
    if (isNew && unit.equals("ft")) {
      warnings.accept(file + ": lengths are in feet; if the grid is in metres, give `unit` m");
    }
    return 1;
  }
}
