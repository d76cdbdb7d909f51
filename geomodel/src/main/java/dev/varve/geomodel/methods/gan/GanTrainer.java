package dev.varve.geomodel.methods.gan;

import dev.varve.gan.networks.Resolutions;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.ModelConfig;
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

/** A generator and its critic, and the alternating steps that train them. */
final class GanTrainer extends Layer {

  // Little momentum, since each network's target moves.
  private static final double MOMENTUM = 0.5;
  private static final int NARROWEST_INNER = 8;

  private final GanSettings settings;
  private final ModelConfig config;

  private final Layer generator;
  private final Layer critic;

  /** Moves both to the device. */
  GanTrainer(
      GanSettings settings, ModelConfig config, Layer generator, Layer critic, Device device) {
    this.settings = settings;
    this.config = config;
    this.generator = child("generator", generator);
    this.critic = child("critic", critic);
    moveTo(device);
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
    List<Objective> objectives =
        List.of(
            objective(critic, settings.criticRate(), betas, criticLoss),
            objective(generator, settings.rate(), betas, generatorLoss));
    Trainer trainer = new Trainer(this, steps, config.seed(), objectives);
    return settings.paper() ? trainer : trainer.averaging(0.99);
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

  private Objective objective(
      Layer network, double rate, double[] betas, Function<Batch, Tensor> loss) {
    int batch = settings.batch();
    Adam adam = Adam.of(rate).withBetas(betas[0], betas[1]);
    Muon muon = new Muon(Optimizers.MUON_TO_ADAM_RATE * adam.rate(), MOMENTUM);
    Optimizer optimizer =
        Optimizer.of(
            network, (name, weight) -> !settings.paper() && isInnerKernel(weight) ? muon : adam);
    Objective scheduled =
        Objective.of(optimizer, batch, loss)
            .withSchedule(settings.paper() ? Schedule.constant() : Schedule.trapezoid(20, 0.4));
    return Optimizers.inParts(
        scheduled, batch, config.patch(), 8 * bytesForCell(settings.resolutions(config)));
  }

  private static boolean isInnerKernel(Tensor weight) {
    return weight.rank() > 2 && Math.min(weight.size(-1), weight.size(-2)) >= NARROWEST_INNER;
  }
}
