package dev.varve.tensor.cpu;

import dev.varve.tensor.spi.ConvGeometry;

/**
 * How a convolution's output is cut into Winograd tiles, always seen as three axes. The tile's size
 * along an axis depends on that axis alone, never on the batch, so a sample's result does not
 * either.
 */
record WinogradTiling(int batch, Axis z, Axis y, Axis x) {
  /** One axis, whose tiles have {@code m} outputs; m is 1 for an axis that the tensors lack. */
  record Axis(int input, int output, int padding, int m) {
    // Up to here, tiles of two outputs need no more multiplications, and far fewer weights.
    private static final int LONGEST_SHORT_AXIS = 6;

    static Axis of(int input, int output, int padding) {
      return new Axis(input, output, padding, output > LONGEST_SHORT_AXIS ? 4 : 2);
    }

    int taps() {
      return m == 1 ? 1 : 3;
    }

    /** The inputs of a tile, and so the size of its transform. */
    int points() {
      return m + taps() - 1;
    }

    int tiles() {
      return Sizes.blocks(output, m);
    }

    /** The axis of the convolution that gives the input's gradient. */
    Axis reversed() {
      return m == 1 ? this : of(output, input, 2 - padding);
    }

    /** The same tiles, reading the output's cells in place of the input's. */
    Axis overOutput() {
      return new Axis(output, output, 0, m);
    }
  }

  /** Tiles that are neighbours along x, from the tile at the given place. */
  record Run(int sample, int z, int y, int x, int count) {}

  static WinogradTiling of(ConvGeometry g) {
    return new WinogradTiling(
        g.batch(), axis(g, g.rank() - 3), axis(g, g.rank() - 2), axis(g, g.rank() - 1));
  }

  private static Axis axis(ConvGeometry g, int axis) {
    return axis < 0
        ? new Axis(1, 1, 0, 1)
        : Axis.of(g.input()[axis], g.output()[axis], g.padding()[axis]);
  }

  WinogradTiling reversed() {
    return new WinogradTiling(batch, z.reversed(), y.reversed(), x.reversed());
  }

  WinogradTiling overOutput() {
    return new WinogradTiling(batch, z.overOutput(), y.overOutput(), x.overOutput());
  }

  int taps() {
    return z.taps() * y.taps() * x.taps();
  }

  int points() {
    return z.points() * y.points() * x.points();
  }

  int tiles() {
    return batch * z.tiles() * y.tiles() * x.tiles();
  }

  /** The run that starts at a tile, counted through the whole batch, with at most so many tiles. */
  Run run(int tile, int most) {
    int column = tile % x.tiles();
    int row = tile / x.tiles();
    int layer = row / y.tiles();
    return new Run(
        layer / z.tiles(),
        layer % z.tiles(),
        row % y.tiles(),
        column,
        Math.min(most, x.tiles() - column));
  }
}
