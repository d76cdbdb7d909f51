package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.models.CategoricalDiffusion;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.conditioning.Conditions;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.methods.common.Pyramid;
import dev.varve.nn.Initializer;
import dev.varve.nn.unet.CompactNet;
import dev.varve.tensor.Device;
import java.util.Arrays;

/** The denoiser of one scale, and the layout of its conditioning input. */
final class ScaleModel {
  final ModelConfig config;
  final Scale scale;
  final Device device;
  final int classes;
  final float[] proportions;
  final Conditions conditions;
  final CompactNet network;
  final CategoricalDiffusion diffusion;

  ScaleModel(ModelConfig config, Scale scale, Initializer weights, Device device) {
    this.config = config;
    this.scale = scale;
    this.device = device;
    classes = config.facies().size();
    conditions = new Conditions(config);
    Pyramid pyramid = scale.pyramid();
    network =
        new CompactNet(
            config.axes().rank(),
            CategoricalDiffusion.inputs(classes, pyramid.blockSize()) + softChannels(),
            channels(),
            scale.settings().widths(),
            scale.depths(),
            pyramid.halvings().subList(1, scale.settings().widths().length),
            weights);
    network.moveTo(device);
    proportions = new float[classes];
    for (int i = 0; i < classes; i++) {
      proportions[i] = config.proportions().get(i).floatValue();
    }
    diffusion = new CategoricalDiffusion(network, proportions, pyramid.blockSize(), device);
  }

  /** The channels of x at each site. */
  int channels() {
    return classes * scale.pyramid().blockSize();
  }

  /** The channels of soft data at each site: of all its cells together, or of each coarse block. */
  int softChannels() {
    return conditions.channels() * (scale.isFinest() ? 1 : scale.pyramid().blockSize());
  }

  /** Those channels, from the soft data on a lattice with so many points in each block. */
  float[] softData(float[] values, int[] lattice, int[] inBlock) {
    if (scale.isFinest()) {
      return conditions.encode(values, lattice, scale.pyramid().block());
    }
    float[] ofBlocks = conditions.encode(values, lattice, inBlock);
    float[] packed = new float[ofBlocks.length];
    int[] order = packedOrder(Boxes.divided(lattice, inBlock));
    int width = conditions.channels();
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
