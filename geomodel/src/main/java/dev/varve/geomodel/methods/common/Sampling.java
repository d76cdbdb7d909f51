package dev.varve.geomodel.methods.common;

import dev.varve.diffusion.Sampler;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import java.util.List;

/** The sampler and the number of steps that the user chose for a diffusion method. */
public record Sampling(Sampler sampler, int steps) {
  /** The settings that every diffusion method offers. */
  public static final List<Setting> SETTINGS =
      List.of(
          new Setting(
              "sampler", "NAME", "ddpm, ddim or dpm++ (default: dpm++ for compact, else ddim)."),
          new Setting(
              "steps",
              "N",
              "Denoising steps (default: the model's own for compact, else 50; for ddpm, 200 or all levels)."),
          new Setting(
              "eta",
              "E",
              "Fresh noise in each step: 0 to 1, or to 10 for dpm++ (default: 0 for ddim, else 1 or the model's own)."));

  /**
   * Reads the settings.
   *
   * @param usualEta that of DPM-Solver++
   * @param levels the steps that DDPM takes unless told otherwise
   * @param mostSteps the number of noise levels that the model knows
   */
  public static Sampling of(
      Settings given,
      String usualSampler,
      int usualSteps,
      double usualEta,
      int levels,
      int mostSteps) {
    String name = given.orElse("sampler", usualSampler).choice("sampler", "ddpm", "ddim", "dpm++");
    boolean ancestral = name.equals("ddpm");
    int steps =
        given
            .orElse("steps", Math.min(mostSteps, ancestral ? levels : usualSteps))
            .integer("steps", 1, mostSteps);
    if (name.equals("dpm++")) {
      return new Sampling(
          Sampler.dpmSolver(given.orElse("eta", usualEta).number("eta", 0, 10)), steps);
    }
    int least = ancestral ? 1 : 0;
    return new Sampling(Sampler.ddim(given.orElse("eta", least).number("eta", least, 1)), steps);
  }
}
