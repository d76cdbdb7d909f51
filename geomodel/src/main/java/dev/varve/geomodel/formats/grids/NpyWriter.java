package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.grid.GridSpec;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Writes a NumPy array with the axes [n, z, y, x], in the smallest type that holds the codes. */
final class NpyWriter implements GridWriter {
  @Override
  public List<String> extensions() {
    return List.of("npy");
  }

  @Override
  public void write(GridStack stack, OutputStream out, Path file) throws IOException {
    IntegerType type = IntegerType.of(stack);
    String name = (type.bytes == 1 ? "|" : "<") + (type.signed ? "i" : "u") + type.bytes;
    GridSpec spec = stack.spec();
    List<Long> shape =
        List.of((long) stack.count(), (long) spec.nz(), (long) spec.ny(), (long) spec.nx());
    out.write(new NpyHeader(name, false, shape).toBytes());
    for (int g = 0; g < stack.count(); g++) {
      type.write(out, stack.codes(), stack.next(), 0, spec.cells());
    }
  }
}
