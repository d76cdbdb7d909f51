package dev.varve.nn.unet;

import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.Arrays;

/**
 * Space-to-depth and back: converts between a grid {@code [n, cells..., c]} and its blocks {@code
 * [n, blocks..., b, c]}, where b counts the cells of a block, last axis fastest.
 */
public final class Blocks {
  private Blocks() {}

  /** The cells in a block with so many along each axis. */
  public static int size(int[] block) {
    return Arrays.stream(block).reduce(1, (a, b) -> a * b);
  }

  /** Gathers each block's cells; the grid's extents must be multiples of the block's. */
  public static Tensor spaceToDepth(Tensor grid, int[] block) {
    int rank = block.length;
    int[] order = new int[2 * rank + 2];
    int[] packed = Arrays.copyOf(grid.shape(), rank + 3);
    for (int axis = 0; axis < rank; axis++) {
      packed[1 + axis] /= block[axis];
      order[1 + axis] = 1 + 2 * axis;
      order[1 + rank + axis] = 2 + 2 * axis;
    }
    order[2 * rank + 1] = 2 * rank + 1;
    packed[rank + 1] = size(block);
    packed[rank + 2] = grid.size(-1);
    return grid.reshape(split(grid.shape(), block)).permute(order).reshape(packed);
  }

  /** Undoes {@link #spaceToDepth}. The last two axes may come merged into one. */
  public static Tensor depthToSpace(Tensor blocks, int[] block) {
    int[] grid = Arrays.copyOf(blocks.shape(), block.length + 2);
    for (int axis = 0; axis < block.length; axis++) {
      grid[1 + axis] *= block[axis];
    }
    grid[block.length + 1] = -1;
    return interleaved(blocks, block).reshape(grid);
  }

  /** A grid plus the {@link #depthToSpace} of some blocks, in one pass. */
  public static Tensor plusDepthToSpace(Tensor grid, Tensor blocks, int[] block) {
    Tensor cells = interleaved(blocks, block);
    return cells.add(grid.reshape(cells.shape())).reshape(grid.shape());
  }

  // A view in the grid's order, with each axis split into blocks and their cells.
  private static Tensor interleaved(Tensor blocks, int[] block) {
    int rank = block.length;
    int[] split = Arrays.copyOf(blocks.shape(), 2 * rank + 2);
    int[] order = new int[2 * rank + 2];
    for (int axis = 0; axis < rank; axis++) {
      split[1 + rank + axis] = block[axis];
      order[1 + 2 * axis] = 1 + axis;
      order[2 + 2 * axis] = 1 + rank + axis;
    }
    split[2 * rank + 1] = -1;
    order[2 * rank + 1] = 2 * rank + 1;
    return blocks.reshape(split).permute(order);
  }

  /** The last two axes of blocks as one, so that a block's cells are channels. */
  public static Tensor merged(Tensor blocks) {
    int[] shape = Arrays.copyOf(blocks.shape(), blocks.rank() - 1);
    shape[shape.length - 1] = -1;
    return blocks.reshape(shape);
  }

  /** Undoes {@link #merged}, for cells of so many channels. */
  public static Tensor separated(Tensor merged, int channels) {
    int[] shape = Arrays.copyOf(merged.shape(), merged.rank() + 1);
    shape[shape.length - 2] = -1;
    shape[shape.length - 1] = channels;
    return merged.reshape(shape);
  }

  /** Makes each cell a whole block: upsampling by the nearest neighbour. */
  public static Tensor upsample(Tensor grid, int[] block) {
    int[] result = grid.shape();
    for (int axis = 0; axis < block.length; axis++) {
      result[1 + axis] *= block[axis];
    }
    return spread(grid).broadcast(split(result, block)).reshape(result);
  }

  /** A grid plus the {@link #upsample} of a coarse one, in one pass. */
  public static Tensor plusUpsampled(Tensor grid, Tensor coarse, int[] block) {
    return grid.reshape(split(grid.shape(), block)).add(spread(coarse)).reshape(grid.shape());
  }

  /** The mean of each block. */
  public static Tensor means(Tensor grid, int[] block) {
    int[] result = grid.shape();
    int[] inBlock = new int[block.length];
    for (int axis = 0; axis < block.length; axis++) {
      result[1 + axis] /= block[axis];
      inBlock[axis] = 2 + 2 * axis;
    }
    return Scope.compute(
        () -> grid.reshape(split(grid.shape(), block)).mean(inBlock).reshape(result));
  }

  // Each cell as a block of one.
  private static Tensor spread(Tensor grid) {
    int[] ones = new int[grid.rank() - 2];
    Arrays.fill(ones, 1);
    return grid.reshape(split(grid.shape(), ones));
  }

  // A grid's extents, with each axis split into its blocks and their cells.
  private static int[] split(int[] shape, int[] block) {
    int[] split = new int[2 * block.length + 2];
    split[0] = shape[0];
    for (int axis = 0; axis < block.length; axis++) {
      split[1 + 2 * axis] = shape[1 + axis] / block[axis];
      split[2 + 2 * axis] = block[axis];
    }
    split[split.length - 1] = shape[shape.length - 1];
    return split;
  }
}
