package dev.varve.geomodel.methods.unaided;

import dev.varve.autograd.composed.Ops;
import dev.varve.diffusion.models.Noise;
import dev.varve.gan.networks.Discriminator;
import dev.varve.gan.networks.Ladder;
import dev.varve.gan.networks.LadderGenerator;
import dev.varve.gan.networks.ProgressiveCritic;
import dev.varve.geomodel.guides.Guides;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Indicators;
import dev.varve.geomodel.learning.Learner;
import dev.varve.geomodel.learning.Patches;
import dev.varve.geomodel.learning.Pyramid;
import dev.varve.geomodel.learning.Request;
import dev.varve.geomodel.learning.Simulator;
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

/** GANSim's networks, and what its generator is told at each level. */
final class GansimLearner implements Learner {
  // A lone well must stand out among the features that it joins.
  private static final float WELL_GAIN = 2;

  final Blueprint blueprint;
  final Device device;
  final Ladder ladder;
  private final Pyramid pyramid;
  final Guides guides;
  final LadderGenerator generator;
  final ProgressiveCritic critic;

  /** Estimates a grid's proportions and parameters, if the model is conditioned on any. */
  final @Nullable Discriminator estimator;

  private final Rivals rivals;

  GansimLearner(Blueprint blueprint, Levels levels, Device device) {
    this.blueprint = blueprint;
    this.device = device;
    ladder = levels.ladder();
    pyramid = levels.pyramid();
    guides = new Guides(blueprint);
    Initializer random = Ladder.initializer(blueprint.seed());
    generator = new LadderGenerator(ladder, ladder.classes() + 1 + guides.channels(), 0, 0, random);
    critic = new ProgressiveCritic(ladder, blueprint.settings().flag("local"), random);
    estimator =
        guides.hasNumbers()
            ? new Discriminator(
                ladder,
                blueprint.patch(),
                ladder.classes(),
                guides.channels(),
                Initializer.uniform(blueprint.seed()))
            : null;
    Layer judges =
        estimator == null ? critic : Layers.of(Map.of("critic", critic, "estimator", estimator));
    rivals = new Rivals(blueprint, ladder, generator, judges, device);
  }

  @Override
  public Layer network() {
    return rivals;
  }

  @Override
  public Trainer trainer(Patches patches, int steps) {
    GansimLosses losses = new GansimLosses(this, patches, steps);
    return rivals.trainer(steps, new double[] {0, 0.99}, losses::ofCritic, losses::ofGenerator);
  }

  @Override
  public Simulator simulator(Request request) {
    int[] padded = pyramid.padded(request.shape());
    Simulator.Load load = GeneratorSimulator.load(request, padded, ladder, device);
    Tensor wells = Indicators.of(request.wells(padded), padded, ladder.classes(), device);
    float[] values = guides.inBox(request, new int[padded.length], padded);
    List<Tensor> told =
        IntStream.rangeClosed(0, ladder.top())
            .mapToObj(
                level ->
                    conditions(wells, block -> guides.encode(values, padded, block, device), level))
            .toList();
    int[] latent = ladder.shape(0, 1, padded, LadderGenerator.LATENT);
    return new GeneratorSimulator(
        (streams, progress) ->
            generator
                .logits(
                    Noise.normal(streams, device, latent), told::get, ladder.top(), ladder.top())
                .get(0),
        request.shape(),
        load);
  }

  /** At a level: the facies of each cell's wells, whether it has any, and the other conditions. */
  Tensor conditions(Tensor wells, Function<int[], Tensor> others, int level) {
    Tensor pooled = Ops.pool(wells, ladder.block(level));
    Tensor shares = pooled.divide(pooled.sum(-1).add(1e-12f));
    Tensor own = Tensor.concat(-1, List.of(shares, shares.sum(-1))).multiply(WELL_GAIN);
    return guides.channels() == 0
        ? own
        : Tensor.concat(-1, List.of(own, others.apply(ladder.block(level))));
  }
}
