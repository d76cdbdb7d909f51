package dev.varve.geomodel.methods.common;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Indicators;
import dev.varve.geomodel.conditioning.Conditions;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.examples.TrainingImages.Image;
import dev.varve.geomodel.examples.WellMask;
import dev.varve.geomodel.grid.Grid;
import dev.varve.nn.train.Batch;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;

/**
 * Draws the examples of each training step: patches, random wells in them, and soft data.
 *
 * @param addWells marks the known cells of a patch
 */
public record TrainingBatches(
    Patches patches, ModelConfig config, BiConsumer<WellMask, Random> addWells, Device device) {

  /** The examples for some samples of a step. */
  public TrainingBatch draw(Batch batch) {
    Conditions conditions = new Conditions(config);
    int[] shape = config.patch();
    int size = Axes.cells(shape);
    byte[] cells = new byte[batch.size() * size];
    byte[] wells = new byte[cells.length];
    List<float[]> softData = new ArrayList<>();
    for (int sample = 0; sample < batch.size(); sample++) {
      Random random = batch.random(sample).split(0).generator();
      Image patch = patches.draw(random);
      WellMask mask = new WellMask(config.axes(), shape, random);
      addWells.accept(mask, random);
      boolean[] known = mask.known();
      for (int cell = 0; cell < size; cell++) {
        cells[sample * size + cell] = patch.cells()[cell];
        wells[sample * size + cell] = known[cell] ? patch.cells()[cell] : Grid.NO_DATA;
      }
      softData.add(conditions.draw(patch, random));
    }
    int classes = config.facies().size();
    Tensor real = Indicators.of(cells, shape, classes, device);
    Tensor atWells = Indicators.of(wells, shape, classes, device);
    return new TrainingBatch(batch, real, atWells, conditions, softData);
  }

  /** A fixed batch, as large as is cheap, on which to measure batch statistics. */
  public TrainingBatch reference() {
    int size = Math.max(2, Math.min(64, (1 << 18) / Axes.cells(config.patch())));
    return draw(new Batch(0, 0, size, size, config.fixedRandom()));
  }
}
