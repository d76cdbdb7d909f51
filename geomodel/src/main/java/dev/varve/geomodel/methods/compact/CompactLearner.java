package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.models.CategoricalDiffusion;
import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Learner;
import dev.varve.geomodel.learning.Memory;
import dev.varve.geomodel.learning.Patches;
import dev.varve.geomodel.learning.Request;
import dev.varve.geomodel.learning.Simulator;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.train.Adam;
import dev.varve.nn.train.Muon;
import dev.varve.nn.train.Objective;
import dev.varve.nn.train.Optimizer;
import dev.varve.nn.train.Schedule;
import dev.varve.nn.train.Trainer;
import dev.varve.nn.unet.CompactNet;
import dev.varve.tensor.Device;
import java.util.List;

/** A compact model's network, and how it is optimized. */
final class CompactLearner implements Learner {
  private static final double MUON_TO_ADAM_RATE = 5;
  // Parts of a batch run side by side; each should hold about this many cells.
  private static final int CELLS_IN_PART = Integer.getInteger("part", 1 << 14);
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
    Optimizer optimizer =
        Optimizer.of(
            network,
            (name, weight) ->
                weight.rank() > 2 && !name.startsWith("head")
                    ? Muon.of(MUON_TO_ADAM_RATE * rate)
                    : Adam.of(rate).withBetas(0.9, 0.99));
    int cells = Axes.cells(blueprint.patch());
    int classes = blueprint.facies().size();
    int part =
        Math.min(
            batch,
            Math.max(
                1,
                Math.max(
                    CELLS_IN_PART / cells,
                    blueprint.axes().rank() == 3 ? Integer.getInteger("part3", 2) : 1)));
    double partBytes =
        4.0
            * part
            * cells
            * (TAPED_WIDTHS * widths[0] / (double) pyramid.blockSize() + 20 * classes);
    Memory.require(partBytes, "training on this patch", "give a smaller --patch");
    CompactExamples examples = new CompactExamples(patches, pyramid, classes, diffusion, device);
    Objective objective =
        Objective.of(optimizer, batch, examples::loss)
            .inParts(part, (int) Math.min(batch, Memory.budget() / partBytes))
            .clippedTo(1)
            .withSchedule(Schedule.trapezoid(30, 0.6));
    return new Trainer(network, steps, blueprint.seed(), List.of(objective)).averaging(0.99);
  }

  @Override
  public Simulator simulator(Request request) {
    return new CompactSimulator(
        request, diffusion, pyramid, blueprint.facies().size(), widths[0], device);
  }
}
