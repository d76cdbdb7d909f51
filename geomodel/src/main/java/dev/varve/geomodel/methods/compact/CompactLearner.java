package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.models.CategoricalDiffusion;
import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Boxes;
import dev.varve.geomodel.learning.Learner;
import dev.varve.geomodel.learning.Optimizing;
import dev.varve.geomodel.learning.Patches;
import dev.varve.geomodel.learning.Request;
import dev.varve.geomodel.learning.Simulator;
import dev.varve.geomodel.methods.sampling.DiffusionSimulator;
import dev.varve.geomodel.methods.sampling.Sampling;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.train.Objective;
import dev.varve.nn.train.Trainer;
import dev.varve.nn.unet.Blocks;
import dev.varve.nn.unet.CompactNet;
import dev.varve.nn.unet.Stages;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;

/** A compact model's network, and how it is optimized. */
final class CompactLearner implements Learner {
  // What the tape holds for each block, in multiples of the first level's width.
  private static final int TAPED_WIDTHS = 40;

  private final Blueprint blueprint;
  private final Device device;
  private final int[] widths;
  private final Pyramid pyramid;
  private final CompactNet network;
  private final CategoricalDiffusion diffusion;

  CompactLearner(Blueprint blueprint, Device device) {
    this.blueprint = blueprint;
    this.device = device;
    widths = CompactRecipe.widths(blueprint.settings());
    pyramid = Pyramid.of(blueprint.patch(), widths.length);
    int classes = blueprint.facies().size();
    int block = pyramid.blockSize();
    network =
        new CompactNet(
            blueprint.axes().rank(),
            CategoricalDiffusion.inputs(classes, block),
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
    return network;
  }

  @Override
  public Trainer trainer(Patches patches, int steps) {
    int batch = blueprint.settings().integer("batch", 1, 4096);
    double rate = blueprint.settings().number("rate", 0, 1e6);
    int classes = blueprint.facies().size();
    CompactExamples examples = new CompactExamples(patches, pyramid, classes, diffusion, device);
    Objective objective =
        Objective.of(Optimizing.muon(network, rate, "head"), batch, examples::loss);
    double floatsForCell = TAPED_WIDTHS * widths[0] / (double) pyramid.blockSize() + 20 * classes;
    objective = Optimizing.inParts(objective, batch, blueprint.patch(), 4 * floatsForCell);
    return Optimizing.quickly(network, steps, blueprint.seed(), objective);
  }

  @Override
  public Simulator simulator(Request request) {
    Sampling sampling = Sampling.of(request.settings(), "dpm++", 10, 200, 10_000);
    int[] padded = pyramid.padded(request.shape());
    int classes = blueprint.facies().size();
    double floatsForCell = 14.0 * classes + 8.0 * widths[0] / pyramid.blockSize();
    Simulator.Load load = Simulator.Load.of(request, padded, 4 * floatsForCell, device);
    Tensor known = known(request, padded);
    return new DiffusionSimulator(
        sampling.sampler(),
        CategoricalDiffusion.sigmas(sampling.steps()),
        (x, sigma) ->
            diffusion.estimate(diffusion.probabilities(Stages.WHOLE, x, sigma, known), known),
        Axes.batched(1, pyramid.blocks(padded), pyramid.blockSize() * classes),
        x -> Blocks.unpack(diffusion.classes(x), pyramid.block()),
        request.shape(),
        device,
        load);
  }

  private Tensor known(Request request, int[] padded) {
    int block = pyramid.blockSize();
    int classes = blueprint.facies().size();
    float[] values = new float[Axes.cells(padded) * (classes + 1)];
    for (int i = 0; i < request.known().size(); i++) {
      int packed =
          (int)
              pyramid.packedIndex(
                  padded, Boxes.coordinates(request.shape(), request.known().cell(i)));
      int start = packed / block * block * (classes + 1);
      values[start + packed % block * classes + request.known().facies(i)] = 1;
      values[start + block * classes + packed % block] = 1;
    }
    return device.tensor(values, Axes.batched(1, pyramid.blocks(padded), block * (classes + 1)));
  }
}
