package dev.varve.geomodel.methods.gan;

import dev.varve.gan.networks.Resolutions;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.methods.common.Optimizers;
import dev.varve.nn.Layer;
import dev.varve.nn.train.Adam;
import dev.varve.nn.train.Batch;
import dev.varve.nn.train.Muon;
import dev.varve.nn.train.Objective;
import dev.varve.nn.train.Optimizer;
import dev.varve.nn.train.Schedule;
import dev.varve.nn.train.Trainer;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A generator and its critic, and the turns in which they are trained. */
final class GanTrainer extends Layer {
  private static final List<Setting> SETTINGS =
      List.of(
          Setting.PRESET,
          new Setting("batch", "N", "Patches in each step."),
          new Setting("rate", "R", "The generator's learning rate."),
          new Setting("critic-rate", "R", "The learning rate of the critic or discriminator."),
          new Setting("widths", "A,B,..", "Channels at each level, finest first."));

  // Little momentum, since each side's target moves.
  private static final double MOMENTUM = 0.5;
  private static final int NARROWEST_INNER = 8;

  private final ModelConfig config;
  private final Resolutions resolutions;
  private final Layer generator;
  private final Layer critic;

  /** Moves both to the device. */
  GanTrainer(
      ModelConfig config, Resolutions resolutions, Layer generator, Layer critic, Device device) {
    this.resolutions = resolutions;
    this.config = config;
    this.generator = child("generator", generator);
    this.critic = child("critic", critic);
    moveTo(device);
  }

  /** The settings that every GAN has, and then one's own. */
  static List<Setting> settingsAnd(Setting... own) {
    return Stream.concat(SETTINGS.stream(), Stream.of(own)).toList();
  }

  /**
   * Each step lowers the critic's loss and then the generator's, by Adam with these decay rates.
   * Unless the preset is the paper's, Muon moves the inner kernels, the rates fall at the end, and
   * the weights are averaged.
   */
  Trainer trainer(
      int steps,
      double[] betas,
      Function<Batch, Tensor> criticLoss,
      Function<Batch, Tensor> generatorLoss) {
    List<Objective> turns =
        List.of(
            turn(critic, "critic-rate", betas, criticLoss),
            turn(generator, "rate", betas, generatorLoss));
    Trainer trainer = new Trainer(this, steps, config.seed(), turns);
    return config.settings().isPaperPreset() ? trainer : trainer.averaging(0.99);
  }

  /** About the memory that one pass needs for each cell. */
  static double bytesForCell(Resolutions resolutions) {
    return IntStream.rangeClosed(0, resolutions.top())
        .mapToDouble(
            level ->
                40.0
                    * (resolutions.widths()[level] + 2 * resolutions.classes())
                    / Axes.cells(resolutions.block(level)))
        .sum();
  }

  private Objective turn(Layer side, String rate, double[] betas, Function<Batch, Tensor> loss) {
    Settings settings = config.settings();
    int batch = settings.integer("batch", 1, 4096);
    Adam adam = Adam.of(settings.number(rate, 0, 1e6)).withBetas(betas[0], betas[1]);
    Muon muon = new Muon(Optimizers.MUON_TO_ADAM_RATE * adam.rate(), MOMENTUM);
    Optimizer optimizer =
        Optimizer.of(
            side,
            (name, weight) -> !settings.isPaperPreset() && isInnerKernel(weight) ? muon : adam);
    Objective objective =
        Objective.of(optimizer, batch, loss)
            .withSchedule(
                settings.isPaperPreset() ? Schedule.constant() : Schedule.trapezoid(20, 0.4));
    return Optimizers.inParts(objective, batch, config.patch(), 8 * bytesForCell(resolutions));
  }

  private static boolean isInnerKernel(Tensor weight) {
    return weight.rank() > 2 && Math.min(weight.size(-1), weight.size(-2)) >= NARROWEST_INNER;
  }
}
