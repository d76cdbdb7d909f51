package dev.varve.geomodel.methods.gan;

import dev.varve.gan.networks.Resolutions;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.conditioning.Conditions;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.methods.common.TrainingBatches;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.methods.spi.SimulationRequest;
import dev.varve.geomodel.methods.spi.Simulator;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What the four GANs share: their levels, their batches, and how a generator simulates. */
abstract class GanLearner<S extends GanSettings> implements Learner {
  final S settings;
  final ModelConfig config;
  final Device device;
  final Resolutions levels;
  final Conditions conditions;

  GanLearner(S settings, ModelConfig config, Device device) {
    this.settings = settings;
    this.config = config;
    this.device = device;
    levels = settings.resolutions(config);
    conditions = new Conditions(config);
  }

  final TrainingBatches batches(Patches patches) {
    return new TrainingBatches(patches, config, settings::addWells, device);
  }

  /** The shape of the latent grid from which a convolutional generator makes these extents. */
  final int[] latentShape(int[] extents) {
    return levels.shape(0, 1, extents, settings.latentChannels());
  }

  /** A request's extents, padded to what every level can halve. */
  final int[] padded(SimulationRequest request) {
    return Boxes.padded(request.shape(), levels.block(0));
  }

  /** Refuses a grid that does not fit in memory. */
  final Simulator.Batching batching(SimulationRequest request, int[] padded) {
    return Simulator.Batching.of(request, padded, bytesForCell(), device);
  }

  /** The channels of a request's soft data, for blocks of any extents. */
  final Function<int[], Tensor> softData(SimulationRequest request, int[] padded) {
    float[] values =
        conditions.inBox(request.softData(), request.shape(), new int[padded.length], padded);
    return block -> conditions.encode(values, padded, block, device);
  }

  /** About the memory that one pass needs for each cell. */
  final double bytesForCell() {
    return IntStream.rangeClosed(0, levels.finest())
        .mapToDouble(
            i -> 40.0 * (levels.widths()[i] + 2 * levels.classes()) / Axes.cells(levels.block(i)))
        .sum();
  }
}
