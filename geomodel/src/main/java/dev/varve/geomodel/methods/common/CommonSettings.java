package dev.varve.geomodel.methods.common;

import dev.varve.diffusion.models.NoiseSchedule;
import dev.varve.geomodel.config.Setting;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The settings that several methods offer. */
public final class CommonSettings {
  /** The size of a batch. */
  public static final Setting<Integer> BATCH = batch("batch", "Patches in each step.");

  /** The learning rate. */
  public static final Setting<Double> RATE = rate("rate", "The peak learning rate.");

  /** For the methods that honour wells by a loss. */
  public static final Setting<Float> WELL_LOSS =
      weight("well-loss", "The weight of the loss at the wells.");

  /** For the Gaussian diffusions: their schedule, for any number of noise levels. */
  public static final Setting<IntFunction<NoiseSchedule>> SCHEDULE =
      Setting.choice(
              "schedule",
              List.of("linear", "cosine", "sigmoid"),
              "The noise schedule: linear, cosine or sigmoid.")
          .map(CommonSettings::schedule);

  /** For simulating by the methods that do not guarantee the wells. */
  public static final Setting<Boolean> STAMP =
      Setting.flag("stamp", "Overwrite the well cells that the network misses (default: no).");

  private CommonSettings() {}

  private static IntFunction<NoiseSchedule> schedule(String name) {
    return switch (name) {
      case "linear" -> NoiseSchedule::linear;
      case "cosine" -> NoiseSchedule::cosine;
      default -> NoiseSchedule::sigmoid;
    };
  }

  /** A number of patches. */
  public static Setting<Integer> batch(String name, String help) {
    return Setting.integer(name, 1, 4096, help);
  }

  /** A learning rate. */
  public static Setting<Double> rate(String name, String help) {
    return Setting.number(name, "R", 0, 1e6, help);
  }

  /** The weight of one term of a loss. */
  public static Setting<Float> weight(String name, String help) {
    return Setting.number(name, "W", 0, 1e6, help).map(Double::floatValue);
  }

  /** The channels at each of at least so many levels of a network, finest first. */
  public static Setting<int[]> widths(int fewest, String help) {
    return Setting.integers("widths", "A,B,..", 8, 2, 1024, help)
        .where(
            widths -> widths.length >= fewest && IntStream.of(widths).allMatch(n -> n % 2 == 0),
            fewest + " to 8 even numbers from 2 to 1024, separated by commas");
  }

  /** The fewest weights that join levels of these widths, leaving out the finest. */
  public static double weightsBetween(int[] widths) {
    return IntStream.range(2, widths.length)
        .mapToDouble(i -> (double) widths[i - 1] * widths[i])
        .sum();
  }
}
