package dev.varve.nn.unet;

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
    int[] split = new int[2 * rank + 2];
    int[] order = new int[2 * rank + 2];
    int[] packed = Arrays.copyOf(grid.shape(), rank + 3);
    split[0] = grid.size(0);
    for (int axis = 0; axis < rank; axis++) {
      packed[1 + axis] /= block[axis];
      split[1 + 2 * axis] = packed[1 + axis];
      split[2 + 2 * axis] = block[axis];
      order[1 + axis] = 1 + 2 * axis;
      order[1 + rank + axis] = 2 + 2 * axis;
    }
    split[2 * rank + 1] = grid.size(-1);
    order[2 * rank + 1] = 2 * rank + 1;
    packed[rank + 1] = size(block);
    packed[rank + 2] = grid.size(-1);
    return grid.reshape(split).permute(order).reshape(packed);
  }

  /** Undoes {@link #spaceToDepth}. The last two axes may come merged into one. */
  public static Tensor depthToSpace(Tensor blocks, int[] block) {
    int rank = block.length;
    int[] split = Arrays.copyOf(blocks.shape(), 2 * rank + 2);
    int[] order = new int[2 * rank + 2];
    int[] grid = Arrays.copyOf(blocks.shape(), rank + 2);
    for (int axis = 0; axis < rank; axis++) {
      grid[1 + axis] *= block[axis];
      split[1 + rank + axis] = block[axis];
      order[1 + 2 * axis] = 1 + axis;
      order[2 + 2 * axis] = 1 + rank + axis;
    }
    split[2 * rank + 1] = -1;
    order[2 * rank + 1] = 2 * rank + 1;
    grid[rank + 1] = -1;
    return blocks.reshape(split).permute(order).reshape(grid);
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
    int[] single = new int[2 * block.length + 2];
    Arrays.fill(single, 1);
    int[] repeated = single.clone();
    int[] result = grid.shape();
    for (int axis = 0; axis < block.length; axis++) {
      single[1 + 2 * axis] = grid.size(1 + axis);
      repeated[2 + 2 * axis] = block[axis];
      result[1 + axis] *= block[axis];
    }
    single[0] = grid.size(0);
    single[single.length - 1] = grid.size(-1);
    Arrays.setAll(repeated, axis -> repeated[axis] * single[axis]);
    return grid.reshape(single).broadcast(repeated).reshape(result);
  }
}
