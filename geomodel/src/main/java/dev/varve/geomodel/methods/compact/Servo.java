package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.methods.common.Pyramid;
import dev.varve.geomodel.methods.compact.Pieces.Field;
import dev.varve.geomodel.methods.spi.SimulationRequest;
import dev.varve.nn.unet.Strips;
import dev.varve.nn.unet.Strips.Strip;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Holds each realization to its proportions at one scale. An exact denoiser's mean probability is
 * the same at every step, so at every step the logits are shifted until it is the one wanted. The
 * mean is taken over a fixed sample of the grid's blocks, and so does not depend on the pieces.
 */
final class Servo {
  static final Setting<Boolean> SETTING =
      Setting.flag(
          "servo",
          "Hold each realization to the images' proportions (default: on a grid of three patches or 50,000 cells, without soft data).");

  private static final int MOST_PROBED_VALUES = 1 << 17;
  // Reading one block by itself costs about as much as copying so many floats.
  private static final int FLOATS_FOR_A_READ = 1000;

  /** A block of the sample: its piece, and its place in that once packed. */
  private record Probe(int piece, int place) {}

  private final ScaleGrid grid;
  private final Pyramid pyramid;
  private final int classes;
  // Each with its position in the sample.
  private final SortedMap<Probe, Integer> probes =
      new TreeMap<>(Comparator.comparingInt(Probe::piece).thenComparingInt(Probe::place));
  private final float[] usual;
  private final LogitShifts shifts;

  /** Proportions that vary over the grid are met at so many values, from least to most. */
  Servo(ScaleGrid grid, int knots) {
    this.grid = grid;
    pyramid = grid.model.scale.pyramid();
    classes = grid.model.classes;
    usual = grid.model.proportions;
    SimulationRequest request = grid.request;
    int[] block = grid.model.scale.block();
    int[] blocks = Boxes.divided(Boxes.padded(request.shape(), block), block);
    long all = Axes.cells(blocks);
    int count = (int) Math.min(all, MOST_PROBED_VALUES / classes);
    Random random = new Random(0);
    List<float[]> wanted = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int first = (int) (i * all / count);
      int[] at =
          Boxes.coordinates(blocks, first + random.nextInt((int) ((i + 1) * all / count) - first));
      int cell = middleCell(at);
      if (request.grid().isActive(LayerOrder.cell(request.grid(), cell))
          && !request.known().contains(cell)) {
        probes.put(probe(at), probes.size());
        wanted.add(wanted(at));
      }
    }
    shifts = new LogitShifts(wanted, classes, knots);
  }

  /** Whether the shifts differ from place to place, and so need {@link #positions}. */
  boolean varies() {
    return shifts.knots() > 1;
  }

  /** For each block of a piece and each facies, where its proportion lies among the knots. */
  Tensor positions(int piece) {
    int[] corner = pyramid.cells(grid.cuts.corner(piece));
    int[] blocks = pyramid.cells(grid.cuts.size(piece));
    float[] positions = new float[Axes.cells(blocks) * classes];
    for (int i = 0; i < positions.length / classes; i++) {
      int[] at = Boxes.coordinates(blocks, i);
      float[] wanted = wanted(Boxes.plus(at, corner));
      int packed = pyramid.packedIndex(blocks, at);
      for (int facies = 0; facies < classes; facies++) {
        positions[packed * classes + facies] = shifts.position(facies, wanted[facies]);
      }
    }
    return grid.model.device.tensor(
        positions, Axes.batched(1, grid.cuts.size(piece), grid.model.channels()));
  }

  /** The shifts {@code [sample][knot][facies]} that give logits the wanted mean probabilities. */
  float[][][] solve(Field logits, int samples) {
    float[][] probed = new float[samples][probes.size() * classes];
    for (int i = 0; i < grid.cuts.count(); i++) {
      int piece = i;
      Scope.run(
          () -> {
            Tensor own = logits.piece(piece).contiguous();
            Strips.of(own).forEach(strip -> gather(strip.of(own), piece, strip, probed));
          });
    }
    return Arrays.stream(probed).map(shifts::solve).toArray(float[][][]::new);
  }

  /** A piece of logits, shifted by what {@link #solve} found. */
  Tensor shifted(Tensor logits, float[][][] found, @Nullable Tensor positions) {
    Tensor sum = logits.add(atKnot(found, 0));
    for (int knot = 1; positions != null && knot < shifts.knots(); knot++) {
      Tensor before = sum;
      Tensor rise = atKnot(found, knot).subtract(atKnot(found, knot - 1));
      float start = knot - 1;
      sum = Scope.compute(() -> before.add(positions.add(-start).clamp(0, 1).multiply(rise)));
    }
    return sum;
  }

  // Copying every logit of a large grid to the host would keep the garbage collector busy.
  private void gather(Tensor logits, int piece, Strip strip, float[][] probed) {
    Tensor flat = logits.reshape(probed.length, -1);
    int first = strip.firstCell() * pyramid.blockSize();
    Probe end = new Probe(piece, first + flat.size(1) / classes);
    SortedMap<Probe, Integer> inStrip = probes.subMap(new Probe(piece, first), end);
    boolean isSparse = !strip.isWhole() && inStrip.size() < flat.size() / FLOATS_FOR_A_READ;
    float[] all = isSparse ? null : flat.toArray();
    inStrip.forEach(
        (probe, i) -> {
          int at = (probe.place() - first) * classes;
          float[] values = all == null ? flat.slice(1, at, at + classes).toArray() : all;
          for (int sample = 0; sample < probed.length; sample++) {
            int from = values.length / probed.length * sample + (all == null ? 0 : at);
            System.arraycopy(values, from, probed[sample], i * classes, classes);
          }
        });
  }

  private Tensor atKnot(float[][][] found, int knot) {
    int channels = grid.model.channels();
    float[] values = new float[found.length * channels];
    for (int i = 0; i < values.length; i++) {
      values[i] = found[i / channels][knot][i % classes];
    }
    int[] everywhere = Boxes.cube(grid.cuts.whole().length, 1);
    return grid.model.device.tensor(values, Axes.batched(found.length, everywhere, channels));
  }

  private Probe probe(int[] block) {
    Cuts cuts = grid.cuts;
    int[] usual = pyramid.cells(cuts.piece());
    int piece = Boxes.index(cuts.counts(), Boxes.divided(block, usual));
    int[] inPiece = Boxes.each(block, usual, Math::floorMod);
    return new Probe(piece, pyramid.packedIndex(pyramid.cells(cuts.size(piece)), inPiece));
  }

  // For a block beyond the grid, the nearest cell.
  private int middleCell(int[] at) {
    int[] shape = grid.request.shape();
    int[] block = grid.model.scale.block();
    int[] cell = new int[at.length];
    Arrays.setAll(
        cell, axis -> Math.min(shape[axis] - 1, at[axis] * block[axis] + block[axis] / 2));
    return Boxes.index(shape, cell);
  }

  // The mean over a block's layers, since a curve may change sharply. Where nothing is asked, the
  // images' proportions stand.
  private float[] wanted(int[] at) {
    int[] shape = grid.request.shape();
    int layer = Axes.cells(shape) / shape[0];
    int column = middleCell(at) % layer;
    int layers = grid.model.scale.block()[0];
    float[] mean = new float[classes];
    float[] shares = new float[classes];
    for (int z = at[0] * layers; z < (at[0] + 1) * layers; z++) {
      System.arraycopy(usual, 0, shares, 0, classes);
      grid.request.proportions().write(Math.min(z, shape[0] - 1) * layer + column, shares, 0);
      for (int facies = 0; facies < classes; facies++) {
        mean[facies] += shares[facies] / layers;
      }
    }
    return mean;
  }
}
