package dev.varve.geomodel.methods.sampling;

import dev.varve.diffusion.Sampler;
import dev.varve.geomodel.learning.Setting;
import dev.varve.geomodel.learning.Settings;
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
              "Denoising steps (default: 10 for compact, else 50; for ddpm, 200 or all levels)."),
          new Setting(
              "eta",
              "E",
              "The share of fresh noise in each step, 0 to 1 (default: 0 for ddim, else 1)."));

  /**
   * Reads the settings.
   *
   * @param levels the steps that DDPM takes unless told otherwise
   * @param mostSteps the number of noise levels that the model knows
   */
  public static Sampling of(
      Settings given, String usualSampler, int usualSteps, int levels, int mostSteps) {
    String name = given.orElse("sampler", usualSampler).choice("sampler", "ddpm", "ddim", "dpm++");
    boolean ancestral = name.equals("ddpm");
    int steps =
        given
            .orElse("steps", Math.min(mostSteps, ancestral ? levels : usualSteps))
            .integer("steps", 1, mostSteps);
    double eta =
        given.orElse("eta", name.equals("ddim") ? 0 : 1).number("eta", ancestral ? 1 : 0, 1);
    return new Sampling(name.equals("dpm++") ? Sampler.dpmSolver(eta) : Sampler.ddim(eta), steps);
  }
}
