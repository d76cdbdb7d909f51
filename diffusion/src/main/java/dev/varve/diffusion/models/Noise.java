package dev.varve.diffusion.models;

import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.Arrays;
import java.util.List;

/** Random numbers for a batch whose samples each have a stream of their own. */
public final class Noise {
  private Noise() {}

  /** Normal numbers of the given shape, whose first axis counts the streams. */
  public static Tensor normal(List<RandomStream> streams, Device device, int[] shape) {
    int[] one = shape.clone();
    one[0] = 1;
    return Tensor.concat(0, streams.stream().map(stream -> stream.normal(device, one)).toList());
  }

  /** The same split of each stream. */
  public static List<RandomStream> split(List<RandomStream> streams, long index) {
    return streams.stream().map(stream -> stream.split(index)).toList();
  }

  /** One number for each sample, shaped to broadcast over {@code like}. */
  public static Tensor perSample(float[] values, Tensor like) {
    int[] shape = new int[like.rank()];
    Arrays.fill(shape, 1);
    shape[0] = values.length;
    return like.device().tensor(values, shape);
  }
}
