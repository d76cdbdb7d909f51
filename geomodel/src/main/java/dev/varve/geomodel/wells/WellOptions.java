package dev.varve.geomodel.wells;

import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.wells.Column;
import dev.varve.geomodel.formats.wells.LengthUnits;
import dev.varve.geomodel.formats.wells.WellOptionsAccess;
import dev.varve.geomodel.formats.wells.WellSettings;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.tensor.runtime.Accessors;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** What wells files do not say about themselves. Immutable. */
public final class WellOptions {
  static {
    Accessors.register(WellOptions.class, (WellOptionsAccess<WellOptions>) WellOptions::settings);
  }

  private final WellSettings settings;

  private WellOptions(WellSettings settings) {
    this.settings = settings;
  }

  /** No options: the files must describe themselves. */
  public static WellOptions defaults() {
    return new WellOptions(new WellSettings());
  }

  /**
   * These options, with the name of a column or curve. The roles are well, x, y, z, elevation, kb,
   * tvdss, tvd, depth, md, top, bottom, inclination, azimuth, facies and zone.
   */
  public WellOptions withColumn(String role, String name) {
    return with(copy -> copy.columns.put(Column.named(role), name.strip()));
  }

  /** These options, with the model's code for a facies that the files give by name or code. */
  public WellOptions withFacies(String inFiles, int code) {
    return map(inFiles, OptionalInt.of(code));
  }

  /** These options, leaving out a facies that the files give by name or code. */
  public WellOptions withoutFacies(String inFiles) {
    return map(inFiles, OptionalInt.empty());
  }

  /** These options, with one more table of collars: well, x, y and elevation. */
  public WellOptions withCollars(Path table) {
    return with(copy -> copy.collars.add(table));
  }

  /** These options, with the collar of a single well. An elevation of NaN is not known. */
  public WellOptions withCollar(double x, double y, double elevation) {
    if (!Double.isFinite(x + y) || Double.isInfinite(elevation)) {
      throw new InputException("the collar is not finite", "give its x, y and elevation");
    }
    return with(copy -> copy.collar = new Point(x, y, elevation));
  }

  /** These options, with one more deviation survey: [well,] md, inclination and azimuth. */
  public WellOptions withSurvey(Path table) {
    return with(copy -> copy.surveys.add(table));
  }

  /** These options, with one more value that marks a missing facies or coordinate. */
  public WellOptions withNoData(double value) {
    return with(copy -> copy.noData = value);
  }

  /** These options, converting lengths whose unit is stated to the grid's: "m" or "ft". */
  public WellOptions withUnit(String unit) {
    String plain = unit.strip().toLowerCase(Locale.ROOT);
    if (!plain.equals("m") && !plain.equals("ft")) {
      throw new InputException(Text.quote(unit) + " is not a unit of length", "give m or ft");
    }
    return with(copy -> copy.unit = plain).checked();
  }

  /**
   * These options, converting lengths whose unit is stated to the units that a grid states, if it
   * does. A unit from {@link #withUnit} that contradicts them is refused.
   */
  public WellOptions withUnitsOf(GridSpec grid) {
    return with(copy -> {
          copy.mapUnit = grid.mapUnit();
          copy.depthUnit = grid.depthUnit();
        })
        .checked();
  }

  private WellOptions checked() {
    boolean ofDepth = !settings.depthUnit.isEmpty();
    String stated = ofDepth ? settings.depthUnit : settings.mapUnit;
    if (LengthUnits.differ(settings.unit, stated)) {
      throw new InputException(
          "`unit` is %s, but the grid states that its %s in %s"
              .formatted(settings.unit, ofDepth ? "depths are" : "x and y are", stated),
          "leave `unit` out, and the wells are converted to the grid's units");
    }
    return this;
  }

  WellSettings settings() {
    return settings;
  }

  private WellOptions map(String inFiles, OptionalInt code) {
    if (inFiles.isBlank()) {
      throw new InputException("a facies to map has no name", "give it as NAME=CODE");
    }
    return with(copy -> copy.facies.put(Text.key(inFiles), code));
  }

  private WellOptions with(Consumer<WellSettings> change) {
    WellSettings copy = settings.copy();
    change.accept(copy);
    return new WellOptions(copy);
  }
}
