package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.Sampler;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Boxes;
import dev.varve.geomodel.learning.Memory;
import dev.varve.geomodel.learning.Simulator;
import dev.varve.geomodel.methods.sampling.DiffusionSimulator;
import dev.varve.geomodel.pieces.Cuts;
import dev.varve.geomodel.pieces.Pieces;
import dev.varve.geomodel.pieces.Pieces.Field;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;

/** Samples a compact model on a grid too large for one piece, to the same result. */
final class PiecewiseSimulator implements Simulator {
  // A realization is held as it is made, as a grid, and by whatever writes it.
  private static final int COPIES_OF_RESULT = 3;

  private final CompactSampling sampling;
  private final Cuts cuts;
  private final long storedBytes;
  private final Path scratch;

  PiecewiseSimulator(CompactSampling sampling) {
    this.sampling = sampling;
    double result = (double) COPIES_OF_RESULT * sampling.request.grid().cells();
    String grid = "the grid " + sampling.request.grid();
    Memory.require(result + sampling.workingBytes(), grid, "simulate a smaller grid");
    double bytesForBlock = Float.BYTES * (8.0 * sampling.channels + 6.0 * sampling.width);
    cuts =
        Cuts.of(
            sampling.blocks,
            sampling.pyramid.blocksInDeepest(Pieces.TILE),
            sampling.workingBytes() / bytesForBlock);
    storedBytes = (long) (sampling.budget - sampling.workingBytes() - result);
    scratch =
        Path.of(
            sampling
                .request
                .settings()
                .orElse("scratch", System.getProperty("java.io.tmpdir"))
                .text("scratch"));
    double spilled =
        sampling.blockCount() * Float.BYTES * (5.5 * sampling.channels + 3.0 * sampling.width)
            - storedBytes / 2.0;
    if (spilled > 0
        && !(Files.isWritable(scratch) && scratch.toFile().getUsableSpace() > spilled)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s needs %.1f GB of disk beside its memory, which %s lacks",
              grid,
              spilled / 1e9,
              scratch),
          "name another folder with --scratch, or simulate a smaller grid");
    }
  }

  @Override
  public Load load() {
    return new Load(1, 1);
  }

  @Override
  public List<byte[]> simulate(List<RandomStream> streams, DoubleConsumer progress) {
    return streams.stream().map(stream -> realization(stream, progress)).toList();
  }

  private byte[] realization(RandomStream stream, DoubleConsumer progress) {
    double[] sigmas = sampling.sigmas;
    try (Pieces pieces = new Pieces(cuts, storedBytes, scratch, () -> progress.accept(0))) {
      Field known = pieces.make(i -> sampling.known(cuts.corner(i), cuts.size(i)));
      Field x = pieces.make(i -> noise(stream.split(0), i).multiply((float) sigmas[0]));
      Field previous = x;
      for (int step = 0; ; step++) {
        Field probabilities = sampling.diffusion.probabilities(pieces, x, sigmas[step], known);
        Field estimate =
            pieces.make(i -> sampling.diffusion.estimate(probabilities.piece(i), known.piece(i)));
        pieces.discard(probabilities);
        progress.accept(1.0 / sigmas.length);
        if (step == sigmas.length - 1) {
          return cells(estimate);
        }
        Sampler.Move move = sampling.sampler.move(sigmas, step);
        RandomStream fresh = stream.split(step + 1L);
        List<Field> old = List.of(x, previous);
        x =
            pieces.make(
                i ->
                    move.apply(
                        old.get(0).piece(i),
                        estimate.piece(i),
                        old.get(1).piece(i),
                        () -> noise(fresh, i)));
        old.forEach(pieces::discard);
        previous = estimate;
      }
    }
  }

  // Each row takes the numbers that it would get as part of the whole grid.
  private Tensor noise(RandomStream stream, int index) {
    int channels = sampling.channels;
    int[] size = cuts.size(index);
    List<RandomStream> rows = new ArrayList<>();
    Boxes.forRows(
        sampling.blocks,
        cuts.corner(index),
        size,
        (from, to, length) -> rows.add(stream.skip(from * channels)));
    int length = size[size.length - 1] * channels;
    return Scope.compute(
        () -> {
          List<List<Tensor>> drawn =
              sampling.device.map(
                  rows.size(), row -> List.of(rows.get(row).normal(sampling.device, length)));
          return Tensor.concat(0, drawn.stream().map(row -> row.get(0)).toList())
              .reshape(Axes.batched(1, size, channels));
        });
  }

  private byte[] cells(Field estimate) {
    int[] shape = sampling.request.shape();
    byte[] cells = new byte[Axes.cells(shape)];
    for (int i = 0; i < cuts.count(); i++) {
      int index = i;
      int[] corner = sampling.pyramid.cells(cuts.corner(index));
      int[] size = sampling.pyramid.cells(cuts.size(index));
      Arrays.setAll(size, axis -> Math.min(size[axis], shape[axis] - corner[axis]));
      Scope.run(
          () ->
              DiffusionSimulator.store(
                  sampling.decode(estimate.piece(index)), shape, corner, size, cells));
    }
    return cells;
  }
}
