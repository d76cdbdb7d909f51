package dev.varve.geomodel.methods.common;

import dev.varve.diffusion.Denoiser;
import dev.varve.diffusion.Sampler;
import dev.varve.diffusion.models.Noise;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.methods.spi.Simulator;
import dev.varve.geomodel.methods.spi.Simulator.Frame;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Simulates by any sampler and any denoiser, on a padded grid that is cropped afterwards.
 *
 * @param state the shape of one sample of the sampler's x
 * @param decode from x, or its clean estimate, to facies positions {@code [n, padded cells..., 1]}
 * @param shape the extents of the grid that was asked for
 */
public record DiffusionSimulator(
    Sampler sampler,
    double[] sigmas,
    Denoiser denoiser,
    int[] state,
    UnaryOperator<Tensor> decode,
    int[] shape,
    Device device,
    Batching batching)
    implements Simulator {

  @Override
  public List<byte[]> simulate(List<RandomStream> streams, DoubleConsumer progress) {
    Denoiser reporting =
        (x, sigma) -> {
          progress.accept(1.0 / sigmas.length);
          return denoiser.denoise(x, sigma);
        };
    return cells(sample(streams, reporting));
  }

  @Override
  public List<Frame> frames(RandomStream stream, int count) {
    List<Frame> frames = new ArrayList<>();
    int[] step = {0};
    sample(
        List.of(stream),
        (x, sigma) -> {
          Tensor estimate = denoiser.denoise(x, sigma);
          if (Frame.isDue(step[0], sigmas.length, frames.size(), count)) {
            frames.add(
                new Frame(step[0] + 1, sigmas.length, cells(x).get(0), cells(estimate).get(0)));
          }
          step[0]++;
          return estimate;
        });
    return frames;
  }

  private Tensor sample(List<RandomStream> streams, Denoiser observed) {
    return sampler.sample(
        observed, sigmas, step -> Noise.normal(Noise.split(streams, step), device, state));
  }

  private List<byte[]> cells(Tensor x) {
    return cropped(decode.apply(x), shape);
  }

  /** The cells of each sample of facies positions, within these extents. */
  public static List<byte[]> cropped(Tensor positions, int[] shape) {
    List<byte[]> grids =
        IntStream.range(0, positions.size(0)).mapToObj(i -> new byte[Axes.cells(shape)]).toList();
    store(positions, shape, new int[shape.length], shape, grids);
    return grids;
  }

  /** Rounds the first {@code size} cells of each sample into a box of that sample's grid. */
  public static void store(
      Tensor positions, int[] shape, int[] corner, int[] size, List<byte[]> grids) {
    Tensor cropped = Boxes.slice(positions, new int[size.length], size);
    for (int sample = 0; sample < grids.size(); sample++) {
      byte[] cells = grids.get(sample);
      float[] values = cropped.slice(0, sample, sample + 1).toArray();
      Boxes.forRows(
          shape,
          corner,
          size,
          (to, from, length) -> {
            for (int i = 0; i < length; i++) {
              cells[(int) to + i] = (byte) (values[from + i] + 0.5f);
            }
          });
    }
  }
}
