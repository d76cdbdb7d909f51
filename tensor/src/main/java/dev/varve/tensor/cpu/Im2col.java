package dev.varve.tensor.cpu;

import dev.varve.tensor.spi.ConvGeometry;

/** The indexing of im2col: where each output cell's window lies in the input, as runs of floats. */
final class Im2col {
  /** A run that starts at {@code input} in the input and at {@code window} in the windows' rows. */
  @FunctionalInterface
  interface Run {
    void accept(int input, int window, int length);
  }

  private Im2col() {}

  /** Visits all that is not padding, for output cells counted through the whole batch. */
  static void forRuns(ConvGeometry geometry, int from, int to, Run run) {
    int last = geometry.rank() - 1;
    int channels = geometry.inChannels();
    int across = geometry.output()[last];
    int width = geometry.input()[last];
    int taps = geometry.kernel()[last];
    int lines = geometry.taps() / taps;
    for (int cell = from; cell < to; ) {
      int column = cell % across;
      int count = Math.min(across - column, to - cell);
      for (int line = 0; line < lines; line++) {
        int row = inputRow(geometry, cell / across, line);
        for (int i = 0; row >= 0 && i < count; i++) {
          int left = (column + i) * geometry.stride()[last] - geometry.padding()[last];
          int firstTap = Math.max(0, -left);
          int endTap = Math.min(taps, width - left);
          if (firstTap < endTap) {
            run.accept(
                (row * width + left + firstTap) * channels,
                (((cell + i - from) * lines + line) * taps + firstTap) * channels,
                (endTap - firstTap) * channels);
          }
        }
      }
      cell += count;
    }
  }

  /** The row of the input that one line of the kernel meets for a row of output; -1 in padding. */
  private static int inputRow(ConvGeometry geometry, int outputRow, int line) {
    int row = 0;
    int rowsInside = 1;
    int restOfRow = outputRow;
    int restOfLine = line;
    for (int axis = geometry.rank() - 2; axis >= 0; axis--) {
      int position =
          restOfRow % geometry.output()[axis] * geometry.stride()[axis]
              - geometry.padding()[axis]
              + restOfLine % geometry.kernel()[axis];
      if (position < 0 || position >= geometry.input()[axis]) {
        return -1;
      }
      row += position * rowsInside;
      rowsInside *= geometry.input()[axis];
      restOfRow /= geometry.output()[axis];
      restOfLine /= geometry.kernel()[axis];
    }
    return row + restOfRow * rowsInside;
  }
}
