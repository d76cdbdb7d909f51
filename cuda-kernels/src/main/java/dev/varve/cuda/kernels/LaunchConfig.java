package dev.varve.cuda.kernels;

import dev.varve.cuda.kernels.Launcher.Dim;
import dev.varve.tensor.spi.View;
import java.util.Arrays;

/**
 * The grid and block of a launch. Blocks are numbered along x alone, which allows 2³¹ - 1 of them:
 * more than a tensor has elements. The other axes of a grid end at 65,535.
 */
public record LaunchConfig(Dim grid, Dim block) {
  static final int WARP = 32;

  /** The most threads in a block; the kernels' shared arrays have this size. */
  static final int BLOCK = 256;

  // Eight floats fill one 32-byte sector, the least that memory delivers.
  private static final int SECTOR = 8;
  private static final int ELEMENTS_FOR_A_LANE = 4;

  static LaunchConfig of(int blocks, Dim block) {
    return new LaunchConfig(new Dim(blocks, 1, 1), block);
  }

  /** One thread for each of {@code count} items. */
  static LaunchConfig flat(int count) {
    int threads = Math.max(WARP, powerOfTwo(count, BLOCK));
    return of(ceilDiv(count, threads), new Dim(threads, 1, 1));
  }

  /**
   * A team of threads, up to a warp, for each row, in blocks of whole warps. The team's size, and
   * with it the order of a row's sums, does not depend on the number of rows.
   */
  static LaunchConfig teams(int rows, int length) {
    int team =
        Math.max(
            powerOfTwo(length, SECTOR), powerOfTwo(ceilDiv(length, ELEMENTS_FOR_A_LANE), WARP));
    int teams = Math.max(WARP / team, powerOfTwo(rows, BLOCK / team));
    return of(ceilDiv(rows, teams), new Dim(team, teams, 1));
  }

  /** The least power of two that reaches {@code count}, or {@code most} if that is less. */
  static int powerOfTwo(int count, int most) {
    return count >= most ? most : Integer.highestOneBit(2 * count - 1);
  }

  /** How many groups of {@code size} hold {@code count} items. */
  public static int ceilDiv(int count, int size) {
    return (count - 1) / size + 1;
  }

  /** A kernel's tensors followed by its numbers. */
  static Object[] arguments(View[] tensors, Object... numbers) {
    Object[] all = Arrays.copyOf(tensors, tensors.length + numbers.length, Object[].class);
    System.arraycopy(numbers, 0, all, tensors.length, numbers.length);
    return all;
  }

  void launch(Launcher launcher, String ptxName, String entry, Object... arguments) {
    launcher.launch(ptxName, entry, grid, block, arguments);
  }
}
