package dev.varve.geomodel.methods.gan;

import dev.varve.autograd.composed.Ops;
import dev.varve.gan.networks.MultiScaleCritic;
import dev.varve.gan.networks.MultiScaleGenerator;
import dev.varve.gan.networks.Resolutions;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.methods.common.TrainingBatch;
import dev.varve.geomodel.methods.spi.SimulationRequest;
import dev.varve.geomodel.methods.spi.Simulator;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.train.Trainer;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A multi-scale Wasserstein GAN's networks and losses. It trains without wells. */
final class MswganLearner extends GanLearner<MswganSettings> {
  private static final float LEAK = 0.2f;

  private final MultiScaleGenerator generator;
  private final MultiScaleCritic critic;
  private final GanTrainer gan;

  MswganLearner(MswganSettings settings, ModelConfig config, Device device) {
    super(settings, config, device);
    if (conditions.hasProbabilities()) {
      throw new InputException(
          "mswgan takes proportions and parameters, but not probabilities",
          "leave them out of `condition`, or use gansim");
    }
    Initializer random = Resolutions.heInitializer(config.seed());
    generator =
        new MultiScaleGenerator(
            levels, settings.latentChannels(), 0, conditions.channels(), LEAK, random);
    critic = new MultiScaleCritic(levels, conditions.channels(), settings.usesGroupSort(), random);
    gan = new GanTrainer(this, generator, critic);
  }

  @Override
  public Layer network() {
    return gan;
  }

  @Override
  public Trainer trainer(Patches patches, int steps) {
    return gan.trainer(
        patches,
        steps,
        new double[] {0, 0.99},
        examples -> loss(examples, true),
        examples -> loss(examples, false));
  }

  private Tensor loss(TrainingBatch examples, boolean ofCritic) {
    Tensor latent = examples.noise(1, latentShape(config.patch()));
    // Without conditions, no layer asks for these.
    List<Tensor> encoded =
        conditions.channels() == 0 ? List.of() : List.of(examples.encodedSoftData(config.patch()));
    Supplier<Tensor> parameters = () -> encoded.get(0);
    List<Tensor> logits = generator.logits(latent, level -> parameters.get(), 0, levels.finest());
    List<Tensor> grids = new ArrayList<>();
    for (int level = 0; level <= levels.finest(); level++) {
      Tensor real = Ops.pool(examples.real(), levels.block(level));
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
  public Simulator simulator(SimulationRequest request) {
    int[] padded = padded(request);
    Simulator.Batching batching = batching(request, padded);
    Function<int[], Tensor> softData = softData(request, padded);
    List<Tensor> parameters =
        IntStream.range(0, conditions.channels() == 0 ? 0 : levels.finest())
            .mapToObj(level -> softData.apply(levels.block(level)))
            .toList();
    int[] shape = latentShape(padded);
    int size = Axes.cells(shape);
    shape[0] = -1;
    UnaryOperator<Tensor> logits =
        latents -> generator.finestLogits(latents.reshape(shape), parameters::get);
    WellPosterior latents = new WellPosterior(this, request, padded, logits, size);
    return new GeneratorSimulator(
        (streams, progress) ->
            logits.apply(
                Tensor.concat(
                    0, streams.stream().map(stream -> latents.draw(stream, progress)).toList())),
        request.shape(),
        batching,
        latents::fit);
  }
}
