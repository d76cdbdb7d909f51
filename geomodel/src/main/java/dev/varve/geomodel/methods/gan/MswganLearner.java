package dev.varve.geomodel.methods.gan;

import dev.varve.autograd.composed.Ops;
import dev.varve.gan.networks.MultiScaleCritic;
import dev.varve.gan.networks.MultiScaleGenerator;
import dev.varve.gan.networks.Resolutions;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.conditioning.Conditions;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.methods.common.TrainingBatch;
import dev.varve.geomodel.methods.common.TrainingBatches;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.methods.spi.Request;
import dev.varve.geomodel.methods.spi.Simulator;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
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

  private final MswganSettings settings;
  private final ModelConfig config;
  private final Device device;
  private final Resolutions resolutions;
  private final Conditions conditions;
  private final MultiScaleGenerator generator;
  private final MultiScaleCritic critic;
  private final GanTrainer gan;

  MswganLearner(MswganSettings settings, ModelConfig config, Device device) {
    this.settings = settings;
    this.config = config;
    this.device = device;
    resolutions = settings.resolutions(config);
    conditions = new Conditions(config);
    if (conditions.hasProbabilities()) {
      throw new InputException(
          "mswgan takes proportions and parameters, but not probabilities",
          "leave them out of `condition`, or use gansim");
    }
    Initializer random = Resolutions.initializer(config.seed());

    generator = new MultiScaleGenerator(resolutions, 0, conditions.channels(), LEAK, random);
    critic =
        new MultiScaleCritic(resolutions, conditions.channels(), settings.usesGroupSort(), random);
    gan = new GanTrainer(settings, config, generator, critic, device);
  }

  @Override
  public Layer network() {
    return gan;
  }

  @Override
  public Trainer trainer(Patches patches, int steps) {
    TrainingBatches batches = new TrainingBatches(patches, config, (mask, random) -> {}, device);
    return gan.trainer(
        steps,
        new double[] {0, 0.99},
        batch -> loss(batches.draw(batch), true),
        batch -> loss(batches.draw(batch), false));
  }

  private Tensor loss(TrainingBatch examples, boolean ofCritic) {
    Tensor latent =
        examples.noise(1, resolutions.shape(0, 1, config.patch(), MultiScaleGenerator.LATENT));
    // Without conditions, no layer asks for these.
    List<Tensor> encoded =
        conditions.channels() == 0 ? List.of() : List.of(examples.encodedSoftData(config.patch()));
    Supplier<Tensor> parameters = () -> encoded.get(0);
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
    int size = examples.batch().size();
    return scores.slice(0, 0, size).subtract(scores.slice(0, size, 2 * size)).mean();
  }

  @Override
  public Simulator simulator(Request request) {
    int[] padded = Boxes.padded(request.shape(), resolutions.block(0));
    Simulator.Load load = GeneratorSimulator.load(request, padded, resolutions, device);
    float[] values =
        conditions.inBox(request.softData(), request.shape(), new int[padded.length], padded);
    List<Tensor> parameters =
        IntStream.range(0, conditions.channels() == 0 ? 0 : resolutions.top())
            .mapToObj(level -> conditions.encode(values, padded, resolutions.block(level), device))
            .toList();
    int[] shape = resolutions.shape(0, 1, padded, MultiScaleGenerator.LATENT);
    int size = Axes.cells(shape);
    shape[0] = -1;
    UnaryOperator<Tensor> logits =
        latents ->
            generator
                .logits(
                    latents.reshape(shape), parameters::get, resolutions.top(), resolutions.top())
                .get(0);
    WellPosterior latents =
        new WellPosterior(request, padded, resolutions, logits, size, settings.paper(), device);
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
