package dev.varve.geomodel.formats.grids;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** The types in which binary formats hold codes, in order of preference. */
enum IntegerType {
  INT8(1, true),
  UINT8(1, false),
  INT16(2, true),
  UINT16(2, false),
  INT32(4, true);

  private static final int CHUNK_BYTES = 1 << 16;

  final int bytes;
  final boolean signed;

  IntegerType(int bytes, boolean signed) {
    this.bytes = bytes;
    this.signed = signed;
  }

  /** The first type that holds all that a stack may write. */
  static IntegerType of(GridStack stack) {
    return Arrays.stream(values()).filter(t -> t.holds(stack.codes())).findFirst().orElseThrow();
  }

  boolean holds(int[] codes) {
    long range = 1L << (8 * bytes);
    long least = signed ? -range / 2 : 0;
    return Arrays.stream(codes).allMatch(code -> least <= code && code < least + range);
  }

  /** Writes the codes of a run of cells, low byte first. */
  void write(OutputStream out, int[] codes, byte[] cells, int from, int to) throws IOException {
    byte[] chunk = new byte[(int) Math.min(CHUNK_BYTES, (long) bytes * (to - from))];
    int used = 0;
    for (int i = from; i < to; i++) {
      for (int b = 0; b < bytes; b++) {
        chunk[used++] = (byte) (codes[cells[i]] >> (8 * b));
      }
      if (used == chunk.length) {
        out.write(chunk);
        used = 0;
      }
    }
    out.write(chunk, 0, used);
  }
}
