package dev.varve.geomodel.methods.common;

import dev.varve.diffusion.Sampler;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import java.util.List;
import java.util.stream.Stream;

/** The sampler and the number of steps that the user chose for a diffusion method. */
public record Sampling(Sampler sampler, int steps) {
  /** The most steps, and the most noise levels, of any model. */
  public static final int MOST_STEPS = 10_000;

  /** The setting for the number of steps. */
  public static final Setting<Integer> STEPS = stepsUpTo(MOST_STEPS);

  private static final Setting<String> SAMPLER =
      Setting.choice(
          "sampler",
          List.of("ddpm", "ddim", "dpm++"),
          "ddpm, ddim or dpm++ (default: dpm++ for compact, else ddim).");

  /** The settings that every diffusion method offers, and then a method's own. */
  public static List<Setting<?>> settingsAnd(Setting<?>... own) {
    return Stream.concat(Stream.of(SAMPLER, STEPS, eta(0, 10)), Stream.of(own)).toList();
  }

  /** For a model with a schedule of so many noise levels: by default 50 steps of DDIM. */
  public static Sampling of(Settings given, int levels) {
    return of(given, "ddim", 50, 1, levels, levels);
  }

  /**
   * For a model with defaults of its own.
   *
   * @param usualEta that of DPM-Solver++
   */
  public static Sampling of(
      Settings given,
      String usualSampler,
      int usualSteps,
      double usualEta,
      int ddpmSteps,
      int mostSteps) {
    String name = given.find(SAMPLER).orElse(usualSampler);
    boolean isDdpm = name.equals("ddpm");
    int usual = Math.min(mostSteps, isDdpm ? ddpmSteps : usualSteps);
    int steps = given.find(stepsUpTo(mostSteps)).orElse(usual);
    if (name.equals("dpm++")) {
      return new Sampling(Sampler.dpmSolver(given.find(eta(0, 10)).orElse(usualEta)), steps);
    }
    double least = isDdpm ? 1 : 0;
    return new Sampling(Sampler.ddim(given.find(eta(least, 1)).orElse(least)), steps);
  }

  private static Setting<Integer> stepsUpTo(int most) {
    return Setting.integer(
        "steps",
        1,
        most,
        "Denoising steps (default: the model's own for compact, else 50; for ddpm, 200 or all levels).");
  }

  private static Setting<Double> eta(double least, double most) {
    return Setting.number(
        "eta",
        "E",
        least,
        most,
        "Fresh noise in each step: 0 to 1, or to 10 for dpm++ (default: 0 for ddim, else 1 or the model's own).");
  }
}
