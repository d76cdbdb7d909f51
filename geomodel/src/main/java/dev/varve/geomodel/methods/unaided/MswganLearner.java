package dev.varve.geomodel.methods.unaided;

import dev.varve.autograd.composed.Ops;
import dev.varve.gan.networks.Ladder;
import dev.varve.gan.networks.LadderGenerator;
import dev.varve.gan.networks.MultiScaleCritic;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.guides.Guides;
import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Learner;
import dev.varve.geomodel.learning.Patches;
import dev.varve.geomodel.learning.Pyramid;
import dev.varve.geomodel.learning.Request;
import dev.varve.geomodel.learning.Simulator;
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

  private final Blueprint blueprint;
  private final Device device;
  private final Ladder ladder;
  private final Pyramid pyramid;
  private final Guides guides;
  private final LadderGenerator generator;
  private final MultiScaleCritic critic;
  private final Rivals rivals;

  MswganLearner(Blueprint blueprint, Levels levels, Device device) {
    this.blueprint = blueprint;
    this.device = device;
    ladder = levels.ladder();
    pyramid = levels.pyramid();
    guides = new Guides(blueprint);
    if (guides.hasProbabilities()) {
      throw new InputException(
          "mswgan takes proportions and parameters, but not probabilities",
          "leave them out of --condition, or use gansim");
    }
    Initializer random = Ladder.initializer(blueprint.seed());
    boolean sorts =
        blueprint.settings().choice("activation", "groupsort", "swish").equals("groupsort");
    generator = new LadderGenerator(ladder, 0, guides.channels(), LEAK, random);
    critic = new MultiScaleCritic(ladder, guides.channels(), sorts, random);
    rivals = new Rivals(blueprint, ladder, generator, critic, device);
  }

  @Override
  public Layer network() {
    return rivals;
  }

  @Override
  public Trainer trainer(Patches patches, int steps) {
    return rivals.trainer(
        steps,
        new double[] {0, 0.99},
        batch -> loss(batch, patches, true),
        batch -> loss(batch, patches, false));
  }

  private Tensor loss(Batch batch, Patches patches, boolean ofCritic) {
    Examples examples = new Examples(batch, patches, blueprint, (drilling, random) -> {}, device);
    Tensor latent = examples.noise(1, ladder.shape(0, 1, patches.shape(), LadderGenerator.LATENT));
    Supplier<Tensor> parameters = () -> examples.told(patches.shape());
    List<Tensor> logits = generator.logits(latent, level -> parameters.get(), 0, ladder.top());
    List<Tensor> grids = new ArrayList<>();
    for (int level = 0; level <= ladder.top(); level++) {
      Tensor real = Ops.pool(examples.real(), ladder.block(level));
      Tensor fakes = Examples.withGapsOf(real, logits.get(level).softmax(-1));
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
    Simulator.Load load = GeneratorSimulator.load(request, padded, ladder, device);
    float[] values = guides.inBox(request, new int[padded.length], padded);
    List<Tensor> told =
        IntStream.range(0, guides.channels() == 0 ? 0 : ladder.top())
            .mapToObj(level -> guides.encode(values, padded, ladder.block(level), device))
            .toList();
    int[] shape = ladder.shape(0, 1, padded, LadderGenerator.LATENT);
    int size = Axes.cells(shape);
    shape[0] = -1;
    UnaryOperator<Tensor> logits =
        latents ->
            generator.logits(latents.reshape(shape), told::get, ladder.top(), ladder.top()).get(0);
    WellPosterior latents =
        new WellPosterior(
            request, padded, ladder, logits, size, blueprint.settings().isPaperPreset(), device);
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
