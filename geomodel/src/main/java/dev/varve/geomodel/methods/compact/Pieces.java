package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.nn.unet.Stages;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Runs a local network on grids larger than memory. Each stage goes over all pieces before the next
 * starts, so pieces overlap by what one stage reaches and not by the whole network's field of view.
 *
 * <p>Pieces and their margins lie on the edges of the convolutions' tiles, so every cell is
 * computed by the same operations as in one piece, and gets the same bits.
 */
public final class Pieces implements Stages<Pieces.Field>, AutoCloseable {
  /** The cells in a Winograd tile along one axis. Rounding crosses one tile in two convolutions. */
  public static final int TILE = 4;

  /** A grid of values, in pieces. */
  public static final class Field {
    private final List<Piece> pieces = new ArrayList<>();

    private final int[] counts;

    private Field(int[] counts) {
      this.counts = counts;
    }

    /** One whole piece. */
    public Tensor piece(int index) {
      Piece piece = pieces.get(index);
      return piece.read(new int[piece.shape().length], piece.shape());
    }

    /** The box of extents {@code size} at {@code corner}, from however many pieces hold it. */
    public Tensor box(int[] corner, int[] size) {
      return Scope.compute(() -> joined(corner, size, 0));
    }

    // Before this axis, the box lies within one piece.
    private Tensor joined(int[] corner, int[] size, int axis) {
      int[] usual = pieces.get(0).shape();
      if (axis == size.length) {
        return pieces
            .get(Boxes.index(counts, Boxes.divided(corner, usual)))
            .read(Boxes.each(corner, usual, Math::floorMod), size);
      }
      List<Tensor> parts = new ArrayList<>();
      for (int at = corner[axis], end = at + size[axis]; at < end; ) {
        int[] start = corner.clone();
        int[] strip = size.clone();
        start[axis] = at;
        strip[axis] = Math.min(end - at, usual[axis] - at % usual[axis]);
        parts.add(joined(start, strip, axis + 1));
        at += strip[axis];
      }
      return parts.size() == 1 ? parts.get(0) : Tensor.concat(axis + 1, parts);
    }

    private int[] extents() {
      int[] before = Boxes.each(pieces.get(0).shape(), counts, (usual, n) -> usual * (n - 1));
      return Boxes.plus(before, pieces.get(pieces.size() - 1).shape());
    }
  }

  private final Path scratch;
  private final Runnable betweenPieces;
  private final List<Field> fields = new ArrayList<>();
  private long bytesFree;

  /** Pieces stay in memory up to {@code bytes}, and beyond that go to files in {@code scratch}. */
  public Pieces(long bytes, Path scratch, Runnable betweenPieces) {
    this.bytesFree = bytes;
    this.scratch = scratch;
    this.betweenPieces = betweenPieces;
  }

  /** A field from the tensor for each piece. */
  public Field make(Cuts cuts, IntFunction<Tensor> source) {
    return make(cuts.counts(), source);
  }

  private Field make(int[] counts, IntFunction<Tensor> source) {
    Field field = new Field(counts);
    fields.add(field);
    for (int i = 0; i < Axes.cells(counts); i++) {
      int index = i;
      betweenPieces.run();
      Scope.run(
          () -> {
            Piece piece = new Piece(source.apply(index));
            field.pieces.add(piece);
            if (piece.bytesHeld() > bytesFree) {
              piece.spill(scratch);
            }
            bytesFree -= piece.bytesHeld();
          });
    }
    return field;
  }

  @Override
  public Field run(int convolutions, Function<List<Tensor>, Tensor> stage, List<Field> inputs) {
    int margin = (convolutions + 1) / 2 * TILE;
    Field first = inputs.get(0);
    return make(
        first.counts,
        index -> {
          if (margin == 0) {
            return stage.apply(inputs.stream().map(input -> input.piece(index)).toList());
          }
          int[] corner =
              Boxes.times(Boxes.coordinates(first.counts, index), first.pieces.get(0).shape());
          int[] size = first.pieces.get(index).shape();
          // A short axis would get other tiles, so a last piece reaches further back.
          int[] from =
              Boxes.each(corner, size, (at, n) -> Math.max(0, at - margin - (n < TILE ? TILE : 0)));
          int[] to =
              Boxes.least(first.extents(), Boxes.each(corner, size, (at, n) -> at + n + margin));
          int[] wider = Boxes.minus(to, from);
          Tensor result =
              stage.apply(inputs.stream().map(input -> input.box(from, wider)).toList());
          return Boxes.slice(result, Boxes.minus(corner, from), size);
        });
  }

  @Override
  public void discard(Field field) {
    fields.remove(field);
    for (Piece piece : field.pieces) {
      bytesFree += piece.bytesHeld();
      piece.release();
    }
    field.pieces.clear();
  }

  @Override
  public void close() {
    List.copyOf(fields).forEach(this::discard);
  }
}
