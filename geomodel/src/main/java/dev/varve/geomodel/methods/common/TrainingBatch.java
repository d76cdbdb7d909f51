package dev.varve.geomodel.methods.common;

import dev.varve.diffusion.models.Noise;
import dev.varve.geomodel.conditioning.Conditions;
import dev.varve.nn.train.Batch;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some samples of a training step.
 *
 * @param real the facies indicators of the patches
 * @param wells the same in the wells' cells, and zeros elsewhere
 * @param softData for each sample, the {@link Conditions#values} of its cells
 */
public record TrainingBatch(
    Batch batch, Tensor real, Tensor wells, Conditions conditions, List<float[]> softData) {

  /** Generated grids with the gaps of the real ones, which would else give those away. */
  public static Tensor withGapsOf(Tensor real, Tensor generated) {
    return generated.multiply(real.sum(-1));
  }

  /** The channels of the soft data, for blocks of these extents. */
  public Tensor encodedSoftData(int[] block) {
    int[] shape = Arrays.copyOfRange(real.shape(), 1, real.rank() - 1);
    return Tensor.concat(
        0,
        softData.stream().map(one -> conditions.encode(one, shape, block, real.device())).toList());
  }

  /** The probabilities that were drawn for each cell, or zeros. */
  public Tensor probabilities() {
    int classes = real.size(-1);
    int width = conditions.values();
    float[] cubes = new float[real.size()];
    int size = cubes.length / batch.size();
    for (int i = 0; i < cubes.length; i++) {
      float value = softData.get(i / size)[i % size / classes * width + i % classes];
      cubes[i] = Float.isNaN(value) ? 0 : value;
    }
    return real.device().tensor(cubes, real.shape());
  }

  /** A stream for each sample, which differs for each draw from 1 on. */
  public List<RandomStream> streams(int draw) {
    return IntStream.range(0, batch.size()).mapToObj(i -> batch.random(i).split(draw)).toList();
  }

  /** Normal numbers of a shape whose first extent is ignored. */
  public Tensor noise(int draw, int... shape) {
    return Noise.normal(streams(draw), real.device(), shape);
  }
}
