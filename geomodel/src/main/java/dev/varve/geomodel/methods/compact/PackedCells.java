package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.conditioning.HardData;
import dev.varve.geomodel.methods.common.Pyramid;
import dev.varve.nn.unet.Strips.Strip;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The known cells in one piece of the finest scale, in packed order, to be taken strip by strip.
 */
final class PackedCells {
  /** Writes one of the hard data to its place among a strip's cells. */
  @FunctionalInterface
  private interface Marker {
    void mark(float[] values, int place, int datum);
  }

  private final ScaleModel model;
  private final HardData known;
  private final WellWeights weights;
  // Each cell's place in the piece, above its position in the hard data.
  private final long[] cells;
  private final boolean isOnlyPiece;
  private @Nullable Slot whole;

  PackedCells(ScaleGrid grid, WellWeights weights, int piece) {
    this.weights = weights;
    model = grid.model;
    isOnlyPiece = grid.cuts.count() == 1;
    known = grid.request.known();
    Pyramid pyramid = model.scale.pyramid();
    int[] corner = pyramid.cells(grid.cuts.corner(piece));
    int[] size = pyramid.cells(grid.cuts.size(piece));
    LongStream.Builder inside = LongStream.builder();
    for (int i = 0; i < known.size(); i++) {
      int[] cell = Boxes.minus(Boxes.coordinates(grid.request.shape(), known.cell(i)), corner);
      if (Boxes.contains(size, cell)) {
        inside.add(((long) pyramid.packedIndex(size, cell) << 32) + i);
      }
    }
    cells = inside.build().sorted().toArray();
  }

  boolean meet(Strip strip) {
    return before(strip.firstCell()) < before(strip.firstCell() + sitesOf(strip));
  }

  /** What is known in a strip, for one sample, as the network takes it. */
  Tensor in(Strip strip) {
    return upload(
        strip,
        model.classes + 1,
        (values, place, i) ->
            model.diffusion.markKnown(values, place, known.facies(i), weights.of(known.cell(i))));
  }

  /** What fixes the known cells of a strip when it is added to their logits. */
  Tensor fixing(Strip strip) {
    return isOnlyPiece && strip.isWhole() ? keptFixing(strip) : uploadFixing(strip);
  }

  // Kept, so that a GPU is not sent it at every step.
  private synchronized Tensor keptFixing(Strip strip) {
    if (whole == null) {
      whole = new Slot(uploadFixing(strip));
    }
    return whole.get();
  }

  private Tensor uploadFixing(Strip strip) {
    return upload(
        strip,
        model.classes,
        (values, place, i) -> model.diffusion.markFixed(values, place, known.facies(i)));
  }

  private Tensor upload(Strip strip, int channelsOfCell, Marker marker) {
    int inSite = model.scale.pyramid().blockSize();
    int[] shape = strip.with(inSite * channelsOfCell);
    shape[0] = 1;
    float[] values = new float[Axes.cells(shape)];
    int end = before(strip.firstCell() + sitesOf(strip));
    for (int at = before(strip.firstCell()); at < end; at++) {
      marker.mark(values, (int) (cells[at] >> 32) - strip.firstCell() * inSite, (int) cells[at]);
    }
    return model.device.tensor(values, shape);
  }

  private static int sitesOf(Strip strip) {
    return Axes.cells(strip.shape()) / strip.shape()[0];
  }

  // How many of the cells lie before a site.
  private int before(int site) {
    long place = (long) site * model.scale.pyramid().blockSize();
    return -1 - Arrays.binarySearch(cells, (place << 32) - 1);
  }
}
