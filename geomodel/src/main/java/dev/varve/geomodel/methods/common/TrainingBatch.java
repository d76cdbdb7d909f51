package dev.varve.geomodel.methods.common;

import dev.varve.diffusion.models.Noise;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.conditioning.Conditions;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.examples.TrainingImages.Image;
import dev.varve.geomodel.examples.WellMask;
import dev.varve.geomodel.grid.Grid;
import dev.varve.nn.train.Batch;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Some samples of a training step as tensors: patches, wells in them, and other conditions. */
public final class TrainingBatch {
  private final Batch batch;
  private final int[] shape;
  private final Conditions conditions;
  private final Device device;
  private final Tensor real;
  private final Tensor wells;
  private final List<float[]> values = new ArrayList<>();

  /** Draws patches, in which {@code drill} marks the wells. */
  public TrainingBatch(
      Batch batch,
      Patches patches,
      ModelConfig config,
      BiConsumer<WellMask, Random> drill,
      Device device) {
    this.batch = batch;
    this.device = device;
    shape = patches.shape();
    conditions = new Conditions(config);
    int size = Axes.cells(shape);
    byte[] cells = new byte[batch.size() * size];
    byte[] drilled = new byte[cells.length];
    for (int sample = 0; sample < batch.size(); sample++) {
      Random random = batch.random(sample).split(0).generator();
      Image patch = patches.drawImage(random);
      WellMask wellMask = patches.wellMask(random);
      drill.accept(wellMask, random);
      boolean[] known = wellMask.known();
      for (int cell = 0; cell < size; cell++) {
        cells[sample * size + cell] = patch.cells()[cell];
        drilled[sample * size + cell] = known[cell] ? patch.cells()[cell] : Grid.NO_DATA;
      }
      values.add(conditions.draw(patch, random));
    }
    real = Indicators.of(cells, shape, config.facies().size(), device);
    wells = Indicators.of(drilled, shape, config.facies().size(), device);
  }

  /** A fixed batch, as large as is cheap, on which to measure batch statistics. */
  public static Batch reference(ModelConfig config) {
    int size = Math.max(2, Math.min(64, (1 << 18) / Axes.cells(config.patch())));
    return new Batch(0, 0, size, size, RandomStream.of(config.seed()).split(Long.MIN_VALUE));
  }

  /** The patches' indicators. */
  public Tensor real() {
    return real;
  }

  /** The wells' indicators. */
  public Tensor wells() {
    return wells;
  }

  /** Generated grids with the gaps of the real ones, which would else give those away. */
  public static Tensor withGapsOf(Tensor real, Tensor generated) {
    return generated.multiply(real.sum(-1));
  }

  /** The other conditions' channels, for blocks of these extents. */
  public Tensor told(int[] block) {
    return Tensor.concat(
        0, values.stream().map(one -> conditions.encode(one, shape, block, device)).toList());
  }

  /** The probabilities that were drawn for each cell, or zeros. */
  public Tensor probabilities() {
    int classes = real.size(-1);
    int width = conditions.values();
    float[] cubes = new float[real.size()];
    int size = cubes.length / batch.size();
    for (int i = 0; i < cubes.length; i++) {
      float value = values.get(i / size)[i % size / classes * width + i % classes];
      cubes[i] = Float.isNaN(value) ? 0 : value;
    }
    return device.tensor(cubes, real.shape());
  }

  /** A stream for each sample, which differs for each purpose from 1 on. */
  public List<RandomStream> streams(int purpose) {
    return IntStream.range(0, batch.size())
        .mapToObj(sample -> batch.random(sample).split(purpose))
        .toList();
  }

  /** Normal numbers of a shape whose first extent is ignored. */
  public Tensor noise(int purpose, int... ofShape) {
    return Noise.normal(streams(purpose), device, ofShape);
  }
}
