package dev.varve.geomodel.methods.gan;

import dev.varve.autograd.composed.Ops;
import dev.varve.gan.networks.MultiScaleCritic;
import dev.varve.gan.networks.MultiScaleGenerator;
import dev.varve.gan.networks.Resolutions;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.conditioning.Conditions;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.methods.common.Levels;
import dev.varve.geomodel.methods.common.Pyramid;
import dev.varve.geomodel.methods.common.TrainingBatch;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.methods.spi.Request;
import dev.varve.geomodel.methods.spi.Simulator;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.train.Batch;
import dev.varve.nn.train.Trainer;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A multi-scale Wasserstein GAN's networks and losses. It trains without wells. */
final class MswganLearner implements Learner {
  private static final float LEAK = 0.2f;

  private final ModelConfig config;
  private final Device device;
  private final Resolutions resolutions;
  private final Pyramid pyramid;
  private final Conditions conditions;
  private final MultiScaleGenerator generator;
  private final MultiScaleCritic critic;
  private final GanTrainer gan;

  MswganLearner(ModelConfig config, Levels levels, Device device) {
    this.config = config;
    this.device = device;
    resolutions = levels.resolutions();
    pyramid = levels.pyramid();
    conditions = new Conditions(config);
    if (conditions.hasProbabilities()) {
      throw new InputException(
          "mswgan takes proportions and parameters, but not probabilities",
          "leave them out of `condition`, or use gansim");
    }
    Initializer random = Resolutions.initializer(config.seed());
    boolean sorts =
        config.settings().choice("activation", "groupsort", "swish").equals("groupsort");
    generator = new MultiScaleGenerator(resolutions, 0, conditions.channels(), LEAK, random);
    critic = new MultiScaleCritic(resolutions, conditions.channels(), sorts, random);
    gan = new GanTrainer(config, resolutions, generator, critic, device);
  }

  @Override
  public Layer network() {
    return gan;
  }

  @Override
  public Trainer trainer(Patches patches, int steps) {
    return gan.trainer(
        steps,
        new double[] {0, 0.99},
        batch -> loss(batch, patches, true),
        batch -> loss(batch, patches, false));
  }

  private Tensor loss(Batch batch, Patches patches, boolean ofCritic) {
    TrainingBatch examples =
        new TrainingBatch(batch, patches, config, (wellMask, random) -> {}, device);
    Tensor latent =
        examples.noise(1, resolutions.shape(0, 1, patches.shape(), MultiScaleGenerator.LATENT));
    Supplier<Tensor> parameters = () -> examples.told(patches.shape());
    List<Tensor> logits = generator.logits(latent, level -> parameters.get(), 0, resolutions.top());
    List<Tensor> grids = new ArrayList<>();
    for (int level = 0; level <= resolutions.top(); level++) {
      Tensor real = Ops.pool(examples.real(), resolutions.block(level));
      Tensor fakes = TrainingBatch.withGapsOf(real, logits.get(level).softmax(-1));
      grids.add((ofCritic ? Tensor.concat(0, List.of(fakes, real)) : fakes).multiply(2).add(-1));
    }
    if (!ofCritic) {
      return critic.score(grids, parameters).mean().negate();
    }
    Tensor scores =
        critic.score(grids, () -> Tensor.concat(0, Collections.nCopies(2, parameters.get())));
    return scores
        .slice(0, 0, batch.size())
        .subtract(scores.slice(0, batch.size(), 2 * batch.size()))
        .mean();
  }

  @Override
  public Simulator simulator(Request request) {
    int[] padded = pyramid.padded(request.shape());
    Simulator.Load load = GeneratorSimulator.load(request, padded, resolutions, device);
    float[] values = conditions.inBox(request, new int[padded.length], padded);
    List<Tensor> told =
        IntStream.range(0, conditions.channels() == 0 ? 0 : resolutions.top())
            .mapToObj(level -> conditions.encode(values, padded, resolutions.block(level), device))
            .toList();
    int[] shape = resolutions.shape(0, 1, padded, MultiScaleGenerator.LATENT);
    int size = Axes.cells(shape);
    shape[0] = -1;
    UnaryOperator<Tensor> logits =
        latents ->
            generator
                .logits(latents.reshape(shape), told::get, resolutions.top(), resolutions.top())
                .get(0);
    WellPosterior latents =
        new WellPosterior(
            request, padded, resolutions, logits, size, config.settings().isPaperPreset(), device);
    return new GeneratorSimulator(
        (streams, progress) ->
            logits.apply(
                Tensor.concat(
                    0, streams.stream().map(stream -> latents.draw(stream, progress)).toList())),
        request.shape(),
        load,
        latents::fit);
  }
}
