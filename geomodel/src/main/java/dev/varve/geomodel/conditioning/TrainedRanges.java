package dev.varve.geomodel.conditioning;

import dev.varve.geomodel.conditioning.Condition.Scalar.Kind;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.examples.Proportions;
import dev.varve.geomodel.examples.TrainingImages.Image;
import dev.varve.geomodel.grid.InputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The range over which training sees each number. A model keeps them among its settings. */
public final class TrainedRanges {
  private static final String PREFIX = "range.";
  private static final int PATCHES = 1024;
  // So few patches lie beyond these ranks that the network learns little of them.
  private static final int TAIL = PATCHES / 100;

  private TrainedRanges() {}

  /** A model's settings, with the ranges of the conditions that they name. */
  public static Settings measure(ModelConfig config, List<Image> images) {
    Settings settings = config.settings();
    for (String name : Conditions.parameters(settings)) {
      if (kindOf(name) == Kind.PROPORTION) {
        throw new InputException(
            "`condition` names " + name + ", which is how a model names a facies' proportion",
            "give proportion, or rename the parameter");
      }
      DoubleSummaryStatistics seen =
          images.stream().mapToDouble(image -> valueOf(image, name)).summaryStatistics();
      if (seen.getMin() == seen.getMax()) {
        throw new InputException(
            "%s is %s in every training image, so its effect cannot be learned"
                .formatted(name, text(seen.getMin())),
            "synthesize them with a range LOW..HIGH for %s, or leave it out of `condition`"
                .formatted(name));
      }
      if (name.equals(Conditions.DIRECTION) && Patches.reorients(settings)) {
        throw new InputException(
            "`flip` and `rotate` change the direction of a patch",
            "leave them out, or leave direction out of `condition`");
      }
      settings = with(settings, name, seen.getMin(), seen.getMax());
    }
    if (Conditions.named(settings).contains(Conditions.PROPORTION)) {
      Patches patches = new Patches(images, config);
      Random random = new Random(0);
      int classes = config.facies().size();
      List<double[]> shares =
          Stream.generate(() -> Proportions.of(Stream.of(patches.draw(random).cells()), classes))
              .limit(PATCHES)
              .toList();
      for (int i = 0; i < classes; i++) {
        int facies = i;
        double[] sorted = shares.stream().mapToDouble(one -> one[facies]).sorted().toArray();
        String name = Conditions.proportionOf(config.facies().get(i));
        settings = with(settings, name, sorted[TAIL], sorted[PATCHES - 1 - TAIL]);
      }
    }
    return settings;
  }

  /** The settings that a user can give: all but the ranges. */
  public static Map<String, String> without(Settings settings) {
    Map<String, String> given = new TreeMap<>(settings.values());
    given.keySet().removeIf(name -> name.startsWith(PREFIX));
    return given;
  }

  /** The least and the greatest of each number, by its name. */
  public static Map<String, List<Double>> all(Settings settings) {
    Map<String, List<Double>> ranges = new TreeMap<>();
    settings.values().keySet().stream()
        .filter(name -> name.startsWith(PREFIX))
        .map(name -> read(settings, name.substring(PREFIX.length())))
        .forEach(range -> ranges.put(range.name(), List.of(range.low(), range.high())));
    return ranges;
  }

  static Condition.Scalar read(Settings settings, String name) {
    String[] ends = settings.get(Setting.text(PREFIX + name, "", "")).split("\\.\\.", -1);
    Setting<Double> end = Setting.number(PREFIX + name, "", -1e30, 1e30, "");
    return new Condition.Scalar(
        kindOf(name), name, end.parse(ends[0]), end.parse(ends[ends.length - 1]));
  }

  // A model file knows a condition by its name alone.
  private static Kind kindOf(String name) {
    if (name.startsWith(Conditions.PROPORTION + ".")) {
      return Kind.PROPORTION;
    }
    return name.equals(Conditions.DIRECTION) ? Kind.DIRECTION : Kind.PARAMETER;
  }

  /** A number to four digits. */
  static String text(double value) {
    return new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString();
  }

  private static Settings with(Settings settings, String name, double low, double high) {
    return settings.with(PREFIX + name, text(low) + ".." + text(high));
  }

  private static double valueOf(Image image, String name) {
    Double value = image.parameters().get(name);
    if (value == null || !Double.isFinite(value)) {
      Set<String> known =
          new LinkedHashSet<>(List.of(Conditions.PROBABILITY, Conditions.PROPORTION));
      known.addAll(image.parameters().keySet());
      throw new InputException(
          "`condition` names " + name + ", which is not a parameter of every training image",
          "give some of " + String.join(", ", known));
    }
    return value;
  }
}
