package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.Denoiser;
import dev.varve.diffusion.models.CategoricalDiffusion;
import dev.varve.diffusion.models.Noise;
import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Boxes;
import dev.varve.geomodel.learning.Memory;
import dev.varve.geomodel.learning.Request;
import dev.varve.geomodel.learning.Simulator;
import dev.varve.geomodel.methods.sampling.Sampling;
import dev.varve.nn.unet.Blocks;
import dev.varve.nn.unet.Stages;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Samples a compact model on a grid that is padded to whole blocks, and cropped afterwards. */
final class CompactSimulator implements Simulator {
  // Enough cells to pay for streaming the weights, and few enough to stay in the cache.
  private static final int CELLS_IN_BATCH = Integer.getInteger("cells", 1 << 15);

  private final Request request;
  private final CategoricalDiffusion diffusion;
  private final Pyramid pyramid;
  private final int classes;
  private final Device device;
  private final Sampling sampling;
  private final int[] padded;
  private final Load load;
  private final Tensor known;

  CompactSimulator(
      Request request,
      CategoricalDiffusion diffusion,
      Pyramid pyramid,
      int classes,
      int width,
      Device device) {
    this.request = request;
    this.diffusion = diffusion;
    this.pyramid = pyramid;
    this.classes = classes;
    this.device = device;
    sampling = Sampling.of(request.settings(), "dpm++", 10, 200, 10_000);
    padded = pyramid.padded(request.shape());
    double cells = Arrays.stream(padded).asDoubleStream().reduce(1, (a, b) -> a * b);
    double bytes = 4 * cells * (14.0 * classes + 8.0 * width / pyramid.blockSize());
    Memory.require(bytes, "the grid " + request.grid(), "simulate a smaller grid");
    int batch = (int) Math.max(1, CELLS_IN_BATCH / cells);
    load =
        new Load(
            batch,
            (int) Math.max(1, Math.min(device.concurrency(), Memory.budget() / (batch * bytes))));
    known = known();
  }

  @Override
  public Load load() {
    return load;
  }

  @Override
  public List<byte[]> simulate(List<RandomStream> streams, DoubleConsumer progress) {
    int[] shape =
        Axes.batched(streams.size(), pyramid.blocks(padded), pyramid.blockSize() * classes);
    Denoiser denoiser =
        (x, sigma) -> {
          progress.accept(1.0 / sampling.steps());
          return diffusion.estimate(diffusion.probabilities(Stages.WHOLE, x, sigma, known), known);
        };
    Tensor estimate =
        sampling
            .sampler()
            .sample(
                denoiser,
                CategoricalDiffusion.sigmas(sampling.steps()),
                step ->
                    Noise.normal(
                        streams.stream().map(stream -> stream.split(step)).toList(),
                        device,
                        shape));
    float[] cells = Blocks.unpack(diffusion.classes(estimate), pyramid.block()).toArray();
    List<byte[]> realizations = new ArrayList<>();
    for (int sample = 0; sample < streams.size(); sample++) {
      int first = sample * Axes.cells(padded);
      byte[] realization = new byte[request.grid().cells()];
      Boxes.forRows(
          padded,
          new int[padded.length],
          request.shape(),
          (from, to, length) -> {
            for (int i = 0; i < length; i++) {
              realization[to + i] = (byte) cells[first + (int) from + i];
            }
          });
      realizations.add(realization);
    }
    return realizations;
  }

  private Tensor known() {
    int block = pyramid.blockSize();
    float[] values = new float[Axes.cells(padded) * (classes + 1)];
    for (int i = 0; i < request.known().size(); i++) {
      int packed =
          (int)
              pyramid.packedIndex(
                  padded, Boxes.coordinates(request.shape(), request.known().cell(i)));
      int start = packed / block * block * (classes + 1);
      values[start + packed % block * classes + request.known().facies(i)] = 1;
      values[start + block * classes + packed % block] = 1;
    }
    return device.tensor(values, Axes.batched(1, pyramid.blocks(padded), block * (classes + 1)));
  }
}
