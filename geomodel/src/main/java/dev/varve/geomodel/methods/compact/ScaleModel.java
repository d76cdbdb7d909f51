package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.models.CategoricalDiffusion;
import dev.varve.geomodel.guides.Guides;
import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Boxes;
import dev.varve.geomodel.learning.Pyramid;
import dev.varve.nn.Initializer;
import dev.varve.nn.unet.CompactNet;
import dev.varve.tensor.Device;
import java.util.Arrays;

/** The denoiser of one scale, and the layout of what it is told. */
final class ScaleModel {
  final Blueprint blueprint;
  final Scale scale;
  final Device device;
  final int classes;
  final float[] proportions;
  final Guides guides;
  final CompactNet network;
  final CategoricalDiffusion diffusion;

  ScaleModel(Blueprint blueprint, Scale scale, long seed, Device device) {
    this.blueprint = blueprint;
    this.scale = scale;
    this.device = device;
    classes = blueprint.facies().size();
    guides = new Guides(blueprint);
    Pyramid pyramid = scale.pyramid();
    network =
        new CompactNet(
            blueprint.axes().rank(),
            CategoricalDiffusion.inputs(classes, pyramid.blockSize()) + hintChannels(),
            channels(),
            scale.widths(),
            scale.depths(),
            pyramid.halvings().subList(1, scale.widths().length),
            Initializer.uniform(seed));
    network.moveTo(device);
    proportions = new float[classes];
    for (int i = 0; i < classes; i++) {
      proportions[i] = blueprint.proportions().get(i).floatValue();
    }
    diffusion = new CategoricalDiffusion(network, proportions, pyramid.blockSize(), device);
  }

  /** The channels of x at each site. */
  int channels() {
    return classes * scale.pyramid().blockSize();
  }

  /** The channels of soft data at each site: of all its cells together, or of each coarse block. */
  int hintChannels() {
    return guides.channels() * (scale.isFinest() ? 1 : scale.pyramid().blockSize());
  }

  /** Those channels, from the soft data on a lattice with so many points in each block. */
  float[] hints(float[] values, int[] lattice, int[] inBlock) {
    if (scale.isFinest()) {
      return guides.encode(values, lattice, scale.pyramid().block());
    }
    float[] ofBlocks = guides.encode(values, lattice, inBlock);
    float[] packed = new float[ofBlocks.length];
    int[] order = packedOrder(Boxes.divided(lattice, inBlock));
    int width = guides.channels();
    for (int block = 0; block < order.length; block++) {
      System.arraycopy(ofBlocks, block * width, packed, order[block] * width, width);
    }
    return packed;
  }

  /** Where each block of a box lies once the stem has gathered them into sites. */
  int[] packedOrder(int[] blocks) {
    int[] order = new int[Axes.cells(blocks)];
    Arrays.setAll(order, i -> scale.pyramid().packedIndex(blocks, Boxes.coordinates(blocks, i)));
    return order;
  }
}
