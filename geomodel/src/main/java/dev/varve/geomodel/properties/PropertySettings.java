package dev.varve.geomodel.properties;

import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.geostatistics.Variogram;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The settings of a property: the options of populate, and the keys of a study's property. */
public final class PropertySettings {
  /** The log's name. */
  public static final Setting<String> LOG =
      Setting.text("log", "NAME", "A log in the wells files.");

  /** The name of the property that this one is correlated with. */
  public static final Setting<String> FOLLOWS =
      Setting.text("follows", "NAME", "The property to follow.");

  static final Setting<PropertyKind> KIND =
      Setting.choice(
              "kind",
              List.of("porosity", "permeability", "conductivity", "fraction", "other"),
              "porosity, permeability in mD, conductivity, fraction or other (default: by the name).")
          .map(word -> PropertyKind.valueOf(word.toUpperCase(Locale.ROOT)));
  static final Setting<Boolean> PERCENT =
      Setting.flag(
          "percent",
          "Whether a porosity or fraction is in percent (default: as its unit or its values show).");
  static final Setting<List<Double>> RANGE =
      Setting.number(
              "range",
              "",
              1e-9,
              1e12,
              "The variogram's practical ranges in the grid's units: along its direction, across it, and vertically (default: fitted to the wells).")
          .list("X,Y[,Z]")
          .where(
              list -> list.size() == 2 || list.size() == 3,
              "two or three numbers above 0, such as 1500,800,4");
  static final Setting<Variogram.Shape> VARIOGRAM =
      Setting.choice(
              "variogram",
              List.of("exponential", "spherical", "gaussian"),
              "exponential (the default), spherical or gaussian.")
          .map(word -> Variogram.Shape.valueOf(word.toUpperCase(Locale.ROOT)));
  static final Setting<Double> NUGGET =
      Setting.number(
          "nugget",
          "SHARE",
          0,
          1,
          "The share of the variance that no neighbour predicts (default: 0).");
  static final Setting<Double> DIRECTION =
      Setting.number(
          "direction",
          "DEGREES",
          -720,
          720,
          "That of the first range, anticlockwise from east (default: the grid's x axis).");
  static final Setting<Double> AZIMUTH =
      Setting.number("azimuth", "DEGREES", -720, 720, "The same, clockwise from north.");

  /** The means that were given. */
  public static final Setting<String> MEAN =
      Setting.text(
          "mean",
          "[FACIES=]VALUE,...",
          "The mean of a facies, or of all, in place of the logs' histogram.");

  static final Setting<String> DEVIATION =
      Setting.text("deviation", "[FACIES=]VALUE,...", "The standard deviation, likewise.");
  static final Setting<String> CORRELATION =
      Setting.text(
          "correlation",
          "[FACIES=]VALUE,...",
          "That with the property that it follows (default: the logs' in each facies).");
  static final Setting<String> TREND =
      Setting.text(
              "trend",
              "SLOPE",
              "The change for each unit of depth, in log10 for permeability; or wells to fit it.")
          .where(
              text -> text.equals("wells") || Double.isFinite(Numbers.parse(text)),
              "a number, or wells");
  static final Setting<String> KV_KH =
      Setting.text(
          "kv-kh",
          "[FACIES=]RATIO,...",
          "The vertical permeability over the horizontal (default: 1).");

  /** Those that a zone may have its own values of. */
  public static final List<Setting<?>> OF_ZONE =
      List.of(
          RANGE, VARIOGRAM, NUGGET, DIRECTION, AZIMUTH, MEAN, DEVIATION, CORRELATION, TREND, KV_KH);

  /** All of them. */
  public static final List<Setting<?>> ALL =
      Stream.concat(Stream.of(LOG, FOLLOWS, KIND, PERCENT), OF_ZONE.stream()).toList();

  private PropertySettings() {}

  /**
   * A setting's value for each facies: from a number for all, then FACIES=VALUE pairs. Else NaN.
   */
  static double[] byFacies(
      Settings settings, Setting<String> setting, List<Facies> facies, double least, double most) {
    double[] values = new double[facies.size()];
    Arrays.fill(values, Double.NaN);
    String name = "`" + setting.name() + "`";
    String[] pairs = settings.find(setting).map(text -> text.split(",", -1)).orElse(new String[0]);
    for (int i = 0; i < pairs.length; i++) {
      String pair = pairs[i];
      int equals = pair.lastIndexOf('=');
      double value = Numbers.parse(pair.substring(equals + 1).strip());
      if (!(value >= least && value <= most) || (equals < 0 && i > 0)) {
        String bounds =
            (least > -Float.MAX_VALUE ? " from " + Numbers.format(Math.rint(least)) : "")
                + (most < Float.MAX_VALUE ? " to " + Numbers.format(most) : "");
        throw new InputException(
            name + " has " + Text.quote(pair),
            "give one number"
                + bounds
                + " with a decimal point, or one for each facies as FACIES=VALUE");
      }
      int position =
          equals < 0
              ? -1
              : FaciesNames.find(pair.substring(0, equals), facies)
                  .orElseThrow(
                      () ->
                          new InputException(
                              name + " has " + Text.quote(pair),
                              "name one of the facies " + FaciesNames.listed(facies)));
      Arrays.fill(
          values, Math.max(0, position), position < 0 ? values.length : position + 1, value);
    }
    return values;
  }
}
