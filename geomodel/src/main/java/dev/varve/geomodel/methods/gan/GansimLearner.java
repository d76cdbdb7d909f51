package dev.varve.geomodel.methods.gan;

import dev.varve.autograd.composed.Ops;
import dev.varve.diffusion.models.Noise;
import dev.varve.gan.networks.Discriminator;
import dev.varve.gan.networks.MultiScaleGenerator;
import dev.varve.gan.networks.ProgressiveCritic;
import dev.varve.gan.networks.Resolutions;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.methods.common.NamedLayers;
import dev.varve.geomodel.methods.spi.SimulationRequest;
import dev.varve.geomodel.methods.spi.Simulator;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.train.Trainer;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** GANSim's networks, and what its generator takes at each level. */
final class GansimLearner extends GanLearner<GansimSettings> {
  // A lone well must stand out among the features that it joins.
  private static final float WELL_GAIN = 2;

  final MultiScaleGenerator generator;
  final ProgressiveCritic critic;

  /** Estimates a grid's proportions and parameters, if the model is conditioned on any. */
  final @Nullable Discriminator estimator;

  private final GanTrainer gan;

  GansimLearner(GansimSettings settings, ModelConfig config, Device device) {
    super(settings, config, device);
    Initializer random = Resolutions.heInitializer(config.seed());
    generator =
        new MultiScaleGenerator(
            levels,
            settings.latentChannels(),
            levels.classes() + 1 + conditions.channels(),
            0,
            0,
            random);
    critic =
        new ProgressiveCritic(
            levels,
            settings.criticSeesFacies() ? levels.classes() : 1,
            settings.hasLocalCritics(),
            random);
    Initializer uniform = Initializer.uniform(config.seed());
    estimator =
        conditions.hasScalars()
            ? new Discriminator(
                levels, config.patch(), levels.classes(), conditions.channels(), uniform)
            : null;
    Layer critics =
        estimator == null
            ? critic
            : NamedLayers.of(Map.of("critic", critic, "estimator", estimator));
    gan = new GanTrainer(this, generator, critics);
  }

  @Override
  public Layer network() {
    return gan;
  }

  @Override
  public Trainer trainer(Patches patches, int steps) {
    GansimLosses losses = new GansimLosses(this, steps);
    return gan.trainer(
        patches, steps, new double[] {0, 0.99}, losses::ofCritic, losses::ofGenerator);
  }

  @Override
  public Simulator simulator(SimulationRequest request) {
    int[] padded = padded(request);
    Simulator.Batching batching = batching(request, padded);
    Tensor wells = request.wells(padded, levels.classes(), device);
    Function<int[], Tensor> softData = softData(request, padded);
    List<Tensor> inputs =
        IntStream.rangeClosed(0, levels.finest())
            .mapToObj(level -> inputsAt(wells, softData, level))
            .toList();
    int[] latent = latentShape(padded);
    return new GeneratorSimulator(
        (streams, progress) ->
            generator.finestLogits(Noise.normal(streams, device, latent), inputs::get),
        request.shape(),
        batching);
  }

  /** The shares of the facies among the wells in each cell of a level, or zeros. */
  Tensor wellShares(Tensor wells, int level) {
    Tensor pooled = Ops.pool(wells, levels.block(level));
    return pooled.divide(pooled.sum(-1).add(1e-12f));
  }

  /** At a level: the facies of each cell's wells, whether it has any, and the other conditions. */
  Tensor inputsAt(Tensor wells, Function<int[], Tensor> others, int level) {
    Tensor shares = wellShares(wells, level);
    Tensor own = Tensor.concat(-1, List.of(shares, shares.sum(-1))).multiply(WELL_GAIN);
    return conditions.channels() == 0
        ? own
        : Tensor.concat(-1, List.of(own, others.apply(levels.block(level))));
  }
}
