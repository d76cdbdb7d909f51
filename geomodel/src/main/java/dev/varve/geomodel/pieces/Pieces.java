package dev.varve.geomodel.pieces;

import dev.varve.geomodel.learning.Boxes;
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

    private Field() {}

    /** One whole piece. */
    public Tensor piece(int index) {
      Piece piece = pieces.get(index);
      return piece.read(new int[piece.shape().length], piece.shape());
    }
  }

  private final int[] counts;
  private final int count;
  private final Path scratch;
  private final Runnable betweenPieces;
  private final List<Field> fields = new ArrayList<>();
  private long bytesFree;

  /** Pieces stay in memory up to {@code bytes}, and beyond that go to files in {@code scratch}. */
  public Pieces(Cuts cuts, long bytes, Path scratch, Runnable betweenPieces) {
    this.counts = cuts.counts();
    this.count = cuts.count();
    this.bytesFree = bytes;
    this.scratch = scratch;
    this.betweenPieces = betweenPieces;
  }

  /** A field from the tensor for each piece. */
  public Field make(IntFunction<Tensor> source) {
    Field field = new Field();
    fields.add(field);
    for (int i = 0; i < count; i++) {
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
    return make(
        index -> {
          int[] place = Boxes.coordinates(counts, index);
          int[] size = inputs.get(0).pieces.get(index).shape();
          Tensor result =
              stage.apply(
                  inputs.stream()
                      .map(
                          input ->
                              margin == 0
                                  ? input.piece(index)
                                  : Scope.compute(
                                      () ->
                                          around(
                                              input, place, new int[size.length], size, 0, margin)))
                      .toList());
          for (int axis = 0; margin > 0 && axis < size.length; axis++) {
            int before = place[axis] > 0 ? margin : 0;
            result = result.slice(axis + 1, before, before + size[axis]);
          }
          return result;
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

  /** A box of the piece at {@code place}, with margins from its neighbours from {@code axis} on. */
  private Tensor around(Field field, int[] place, int[] corner, int[] size, int axis, int margin) {
    if (axis == place.length) {
      return field.pieces.get(Boxes.index(counts, place)).read(corner, size);
    }
    List<Tensor> parts = new ArrayList<>();
    for (int side = Math.max(-1, -place[axis]);
        side <= 1 && place[axis] + side < counts[axis];
        side++) {
      int[] neighbour = place.clone();
      int[] start = corner.clone();
      int[] strip = size.clone();
      neighbour[axis] += side;
      int extent = field.pieces.get(Boxes.index(counts, neighbour)).shape()[axis];
      strip[axis] = side == 0 ? extent : Math.min(margin, extent);
      start[axis] = side < 0 ? extent - strip[axis] : 0;
      parts.add(around(field, neighbour, start, strip, axis + 1, margin));
    }
    return Tensor.concat(axis + 1, parts);
  }
}
