package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.Sampler;
import dev.varve.diffusion.models.CategoricalDiffusion;
import dev.varve.geomodel.guides.Guides;
import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Boxes;
import dev.varve.geomodel.learning.Memory;
import dev.varve.geomodel.learning.Pyramid;
import dev.varve.geomodel.learning.Request;
import dev.varve.geomodel.learning.Simulator;
import dev.varve.geomodel.methods.sampling.DiffusionSimulator;
import dev.varve.geomodel.methods.sampling.Sampling;
import dev.varve.nn.unet.Blocks;
import dev.varve.nn.unet.Stages;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.util.Arrays;

/** What sampling one request of a compact model needs, whether in one piece or in many. */
final class CompactSampling {
  // Beyond this, touching fresh memory costs more than the margins of pieces do.
  private static final double MOST_WORKING_BYTES = 6e8;
  private static final double WORKING_SHARE = 0.45;

  final Request request;
  final CategoricalDiffusion diffusion;
  final Pyramid pyramid;
  final Device device;
  final Sampler sampler;
  final double[] sigmas;

  /** The extents of the padded grid, in blocks. */
  final int[] blocks;

  /** The channels of the sampler's x. */
  final int channels;

  /** The channels at the network's first level. */
  final int width;

  /** The memory to plan on. */
  final double budget;

  private final int classes;
  private final Emphasis emphasis;
  private final Guides guides;

  CompactSampling(
      Request request,
      Blueprint blueprint,
      CategoricalDiffusion diffusion,
      Pyramid pyramid,
      Device device) {
    this.request = request;
    this.diffusion = diffusion;
    this.pyramid = pyramid;
    this.device = device;
    classes = blueprint.facies().size();
    width = CompactRecipe.widths(blueprint.settings())[0];
    guides = new Guides(blueprint);
    emphasis = new Emphasis(request, blueprint.axes());
    Sampling sampling = Sampling.of(request.settings(), "dpm++", 10, 200, 10_000);
    sampler = sampling.sampler();
    sigmas = CategoricalDiffusion.sigmas(sampling.steps());
    blocks = pyramid.blocks(pyramid.padded(request.shape()));
    channels = pyramid.blockSize() * classes;
    budget =
        Math.min(
            (double) Memory.budget(),
            1e9 * request.settings().orElse("memory", 1e6).number("memory", 1e-6, 1e6));
  }

  Simulator simulator() {
    return blockCount() * bytesForBlock() > workingBytes() ? new PiecewiseSimulator(this) : whole();
  }

  DiffusionSimulator whole() {
    Tensor known = known(new int[blocks.length], blocks);
    return new DiffusionSimulator(
        sampler,
        sigmas,
        (x, sigma) ->
            diffusion.estimate(diffusion.probabilities(Stages.WHOLE, x, sigma, known), known),
        Axes.batched(1, blocks, channels),
        this::decode,
        request.shape(),
        device,
        Simulator.Load.of(
            request,
            pyramid.padded(request.shape()),
            bytesForBlock() / pyramid.blockSize(),
            budget,
            device));
  }

  /** The part of the budget for the tensors that are being computed. */
  double workingBytes() {
    return Math.min(MOST_WORKING_BYTES, WORKING_SHARE * budget);
  }

  double blockCount() {
    return Arrays.stream(blocks).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** The likeliest facies of each cell, from blocks of x. */
  Tensor decode(Tensor x) {
    return Blocks.unpack(diffusion.classes(x), pyramid.block());
  }

  /** What the wells and the other conditions say in a box of blocks. */
  Tensor known(int[] corner, int[] size) {
    int[] block = pyramid.block();
    int[] cells = pyramid.cells(size);
    float[] values = new float[Axes.cells(cells) * (classes + 1)];
    for (int i = 0; i < request.known().size(); i++) {
      int[] cell = Boxes.coordinates(request.shape(), request.known().cell(i));
      boolean inside = true;
      for (int axis = 0; axis < cell.length; axis++) {
        cell[axis] -= corner[axis] * block[axis];
        inside &= cell[axis] >= 0 && cell[axis] < cells[axis];
      }
      if (inside) {
        diffusion.markKnown(
            values,
            pyramid.packedIndex(cells, cell),
            request.known().facies(i),
            emphasis.of(request.known().cell(i)));
      }
    }
    Tensor known =
        device.tensor(values, Axes.batched(1, size, pyramid.blockSize() * (classes + 1)));
    if (guides.channels() == 0) {
      return known;
    }
    return CategoricalDiffusion.withHints(
        known,
        guides.encode(guides.inBox(request, pyramid.cells(corner), cells), cells, block, device));
  }

  private double bytesForBlock() {
    return Float.BYTES * (14.0 * channels + 10.0 * width + 4.0 * guides.channels());
  }
}
