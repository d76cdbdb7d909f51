package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.models.CategoricalDiffusion;
import dev.varve.geomodel.guides.Guides;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Guidance;
import dev.varve.geomodel.learning.Learner;
import dev.varve.geomodel.learning.Optimizing;
import dev.varve.geomodel.learning.Patches;
import dev.varve.geomodel.learning.Pyramid;
import dev.varve.geomodel.learning.Request;
import dev.varve.geomodel.learning.Settings;
import dev.varve.geomodel.learning.Shares;
import dev.varve.geomodel.learning.Simulator;
import dev.varve.geomodel.methods.sampling.DiffusionSimulator;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.train.Objective;
import dev.varve.nn.train.Trainer;
import dev.varve.nn.unet.CompactNet;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Scope;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A compact model's network, and how it is optimized. */
final class CompactLearner implements Learner {
  // What the tape holds for each block, in multiples of the first level's width.
  private static final int TAPED_WIDTHS = 40;
  // Calibration simulates one pair for so many training samples, which adds up to a tenth to the
  // time.
  private static final int SAMPLES_FOR_PAIR = 300;
  private static final int FEWEST_PAIRS = 8;
  private static final int MOST_PAIRS = 128;
  private static final double SHARE_ERROR_OF_PAIR = 0.03;

  private final Blueprint blueprint;
  private final Device device;
  private final int[] widths;
  private final Pyramid pyramid;
  private final Guides guides;
  private final CompactNet network;
  private final CategoricalDiffusion diffusion;

  CompactLearner(Blueprint blueprint, Device device) {
    this.blueprint = blueprint;
    this.device = device;
    widths = CompactRecipe.widths(blueprint.settings());
    pyramid = Pyramid.of(blueprint.patch(), widths.length);
    guides = new Guides(blueprint);
    int classes = blueprint.facies().size();
    int block = pyramid.blockSize();
    network =
        new CompactNet(
            blueprint.axes().rank(),
            CategoricalDiffusion.inputs(classes, block) + guides.channels(),
            classes * block,
            widths,
            pyramid.halvings().subList(1, widths.length),
            Initializer.uniform(blueprint.seed()));
    network.moveTo(device);
    float[] shares = new float[classes];
    for (int i = 0; i < classes; i++) {
      shares[i] = blueprint.proportions().get(i).floatValue();
    }
    diffusion = new CategoricalDiffusion(network, shares, block, device);
  }

  @Override
  public Layer network() {
    return diffusion;
  }

  @Override
  public Trainer trainer(Patches patches, int steps) {
    int batch = blueprint.settings().integer("batch", 1, 4096);
    double rate = blueprint.settings().number("rate", 0, 1e6);
    int classes = blueprint.facies().size();
    CompactExamples examples =
        new CompactExamples(patches, guides, pyramid, classes, diffusion, device);
    Objective objective =
        Objective.of(Optimizing.muon(network, rate, "head"), batch, examples::loss);
    double floatsForCell = TAPED_WIDTHS * widths[0] / (double) pyramid.blockSize() + 20 * classes;
    objective = Optimizing.inParts(objective, batch, blueprint.patch(), 4 * floatsForCell);
    return Optimizing.quickly(diffusion, steps, blueprint.seed(), objective);
  }

  @Override
  public void finish(Patches patches, int steps) {
    int samples = blueprint.settings().integer("batch", 1, 4096) * steps;
    int pairs = Math.min(MOST_PAIRS, samples / SAMPLES_FOR_PAIR);
    if (pairs < FEWEST_PAIRS) {
      return;
    }
    int classes = blueprint.facies().size();
    RandomStream random = RandomStream.of(blueprint.seed()).split(Long.MIN_VALUE);
    Random draws = random.generator();
    double[] wanted =
        Shares.of(Stream.generate(() -> patches.draw(draws)).limit(16L * MOST_PAIRS), classes);
    Request request = Request.ofPatch(blueprint, Guidance.NONE, Settings.NONE);
    DiffusionSimulator simulator =
        new CompactSampling(request, blueprint, diffusion, pyramid, device).whole();
    diffusion.setBiases(
        Calibration.find(
            wanted,
            SHARE_ERROR_OF_PAIR / Math.sqrt(pairs),
            biases -> {
              diffusion.setBiases(biases);
              Queue<byte[]> grids = new ConcurrentLinkedQueue<>();
              int jobs =
                  Math.max(1, Math.min(simulator.load().calls(), simulator.load().atOnce() / 2));
              device.map(
                  jobs,
                  job -> {
                    IntStream.iterate(job, pair -> pair < pairs, pair -> pair + jobs)
                        .forEach(
                            pair ->
                                Scope.run(
                                    () -> grids.addAll(simulator.opposites(random.split(pair)))));
                    return List.of();
                  });
              return Shares.of(grids.stream(), classes);
            }));
  }

  @Override
  public Simulator simulator(Request request) {
    return new CompactSampling(request, blueprint, diffusion, pyramid, device).simulator();
  }
}
