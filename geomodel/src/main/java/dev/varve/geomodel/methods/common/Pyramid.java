package dev.varve.geomodel.methods.common;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.grid.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Which axes are halved on the way to each level of the network. An axis is halved as often as the
 * patch allows, and a thin one only at the deepest levels, so that it keeps its detail.
 *
 * @param halvings for each level, 2 or 1 for each axis; the first gives the blocks of the input
 */
public record Pyramid(List<int[]> halvings) {
  /** The halvings of a patch, for so many levels. */
  public static Pyramid of(int[] patch, int levels) {
    List<int[]> halvings = new ArrayList<>();
    for (int level = 0; level < levels; level++) {
      int unit = 1 << (levels - level);
      halvings.add(Arrays.stream(patch).map(extent -> extent % unit == 0 ? 2 : 1).toArray());
    }
    return new Pyramid(halvings);
  }

  /** The same, with a first halving along no other axes than those where {@code stem} is 2. */
  public static Pyramid of(int[] patch, int levels, int[] stem) {
    int[] block = Boxes.least(stem, of(patch, levels).block());
    List<int[]> halvings = new ArrayList<>(of(Boxes.divided(patch, block), levels - 1).halvings());
    halvings.add(0, block);
    return new Pyramid(halvings);
  }

  /** Each extent, cut by at most a quarter to one that can be halved as often as possible. */
  public static int[] fit(int[] wanted, int levels) {
    int[] fitted = wanted.clone();
    for (int axis = 0; axis < wanted.length; axis++) {
      int unit = 1 << levels;
      while (4 * (wanted[axis] % unit) > wanted[axis]) {
        unit /= 2;
      }
      fitted[axis] -= wanted[axis] % unit;
    }
    return fitted;
  }

  /** Each extent, cut to whole units, for a U-Net that halves every axis as a setting says. */
  public static int[] fitWhole(int[] wanted, int unit, String setting) {
    if (Arrays.stream(wanted).anyMatch(extent -> extent < unit)) {
      throw new InputException(
          "with these `%s`, the U-Net needs at least %d cells along each axis"
              .formatted(setting, unit),
          "give fewer " + setting + ", or use `method` compact");
    }
    return Arrays.stream(wanted).map(extent -> extent - extent % unit).toArray();
  }

  /** The first halving. */
  public int[] block() {
    return halvings.get(0);
  }

  /** The smallest extents, at least {@code shape}, that every level can halve. */
  public int[] padded(int[] shape) {
    return Boxes.padded(shape, cells(blocksInDeepest(1)));
  }

  /** The blocks along each axis of a padded grid. */
  public int[] blocks(int[] padded) {
    return Boxes.divided(padded, block());
  }

  /** The cells along each axis in so many blocks. */
  public int[] cells(int[] blocks) {
    return Boxes.times(blocks, block());
  }

  /** The blocks along each axis in so many cells of the deepest level. */
  public int[] blocksInDeepest(int cells) {
    return halvings.stream().skip(1).reduce(Boxes.cube(block().length, cells), Boxes::times);
  }

  /** The cells in a block of the first halving. */
  public int blockSize() {
    return Axes.cells(block());
  }

  /** Where a cell lies once a padded grid is packed: its block's index, and its place in that. */
  public int packedIndex(int[] padded, int[] cell) {
    int[] block = block();
    int outer = 0;
    int inner = 0;
    for (int axis = 0; axis < cell.length; axis++) {
      outer = outer * (padded[axis] / block[axis]) + cell[axis] / block[axis];
      inner = inner * block[axis] + cell[axis] % block[axis];
    }
    return outer * blockSize() + inner;
  }
}
