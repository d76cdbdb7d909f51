package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;

/** A grid of extents {@code whole} in pieces of extents {@code piece}, smaller at the far ends. */
public record Cuts(int[] whole, int[] piece) {
  /**
   * The fewest pieces of at most about {@code mostCells}, as near to cubes as can be, with edges on
   * multiples of {@code unit}.
   */
  public static Cuts of(int[] whole, int[] unit, double mostCells) {
    int[] piece = whole.clone();
    while (Axes.cellsAsDouble(piece) > mostCells) {
      int longest = -1;
      for (int axis = 0; axis < piece.length; axis++) {
        if (piece[axis] > unit[axis] && (longest < 0 || piece[axis] > piece[longest])) {
          longest = axis;
        }
      }
      if (longest < 0) {
        break;
      }
      int units = divide(whole[longest], unit[longest]);
      int count = divide(units, divide(piece[longest], unit[longest]) - 1);
      piece[longest] = divide(units, count) * unit[longest];
    }
    return new Cuts(whole.clone(), piece);
  }

  /** The number of pieces along each axis. */
  public int[] counts() {
    return Boxes.each(whole, piece, Cuts::divide);
  }

  /** The number of pieces. */
  public int count() {
    return Axes.cells(counts());
  }

  /** The first cell of a piece. */
  public int[] corner(int index) {
    return Boxes.times(Boxes.coordinates(counts(), index), piece);
  }

  /** The extents of a piece. */
  public int[] size(int index) {
    return Boxes.least(piece, Boxes.minus(whole, corner(index)));
  }

  private static int divide(int count, int by) {
    return (count + by - 1) / by;
  }
}
