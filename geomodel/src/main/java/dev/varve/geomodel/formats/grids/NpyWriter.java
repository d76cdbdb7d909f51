package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Writes a NumPy array with the axes [n, z, y, x], in the smallest type that holds the codes. */
final class NpyWriter implements GridWriter {
  private static final int CHUNK_BYTES = 1 << 16;

  /** The integer types, in order of preference. */
  private enum Type {
    INT8("|i1", 1, Byte.MIN_VALUE, Byte.MAX_VALUE),
    UINT8("|u1", 1, 0, 0xFF),
    INT16("<i2", 2, Short.MIN_VALUE, Short.MAX_VALUE),
    UINT16("<u2", 2, 0, 0xFFFF),
    INT32("<i4", 4, Integer.MIN_VALUE, Integer.MAX_VALUE);

    private final String numpyName;
    private final int bytes;
    private final int least;
    private final int most;

    Type(String numpyName, int bytes, int least, int most) {
      this.numpyName = numpyName;
      this.bytes = bytes;
      this.least = least;
      this.most = most;
    }

    boolean holds(int[] codes) {
      return Arrays.stream(codes).allMatch(code -> least <= code && code <= most);
    }
  }

  @Override
  public List<String> extensions() {
    return List.of("npy");
  }

  @Override
  public void write(GridStack stack, OutputStream out, Path file) throws IOException {
    int[] codes = stack.facies().stream().mapToInt(Facies::code).toArray();
    Type type = Arrays.stream(Type.values()).filter(t -> t.holds(codes)).findFirst().orElseThrow();
    GridSpec spec = stack.spec();
    List<Long> shape =
        List.of((long) stack.count(), (long) spec.nz(), (long) spec.ny(), (long) spec.nx());
    out.write(new NpyHeader(type.numpyName, false, shape).toBytes());
    byte[] chunk = new byte[CHUNK_BYTES];
    int used = 0;
    for (int g = 0; g < stack.count(); g++) {
      for (byte position : stack.next()) {
        for (int b = 0; b < type.bytes; b++) {
          chunk[used++] = (byte) (codes[position] >> (8 * b));
        }
        if (used == chunk.length) {
          out.write(chunk);
          used = 0;
        }
      }
    }
    out.write(chunk, 0, used);
  }
}
