package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.guides.Guides;
import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Learner;
import dev.varve.geomodel.learning.Pyramid;
import dev.varve.geomodel.learning.Recipe;
import dev.varve.geomodel.learning.Setting;
import dev.varve.geomodel.learning.Settings;
import dev.varve.geomodel.methods.sampling.Sampling;
import dev.varve.tensor.Device;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The default method: categorical diffusion on a small local network, which learns in minutes. */
public final class CompactRecipe implements Recipe {
  @Override
  public String name() {
    return "compact";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Guides.SETTING,
        new Setting("batch", "N", "Patches in each step."),
        new Setting("rate", "R", "The peak learning rate."),
        new Setting("widths", "A,B,..", "Channels at each level, finest first."));
  }

  @Override
  public List<Setting> simulationSettings() {
    return Stream.concat(
            Sampling.SETTINGS.stream(),
            Stream.of(
                Emphasis.SETTING,
                new Setting(
                    "memory",
                    "GB",
                    "What a large grid may use; it runs in pieces (default: 0.7 of Java's heap)."),
                new Setting(
                    "scratch",
                    "DIR",
                    "Where pieces go that do not fit (default: the temporary folder).")))
        .toList();
  }

  @Override
  public Settings complete(Settings given, Axes axes) {
    return given
        .orElse("batch", axes.rank() == 3 ? 4 : 8)
        .orElse("rate", 0.002)
        .orElse("widths", axes.rank() == 3 ? "32,64,96" : "32,64,64,64");
  }

  @Override
  public int[] fitPatch(Settings settings, int[] wanted) {
    return Pyramid.fit(wanted, widths(settings).length);
  }

  @Override
  public int usualSteps(Settings settings, Axes axes) {
    return 1500;
  }

  @Override
  public double fewestWeights(Blueprint blueprint) {
    return Math.pow(3, blueprint.axes().rank())
        * Arrays.stream(widths(blueprint.settings())).mapToDouble(n -> (double) n * n).sum();
  }

  @Override
  public Learner build(Blueprint blueprint, Device device) {
    return new CompactLearner(blueprint, device);
  }

  static int[] widths(Settings settings) {
    return settings.integers("widths", 6, 1, 512);
  }
}
