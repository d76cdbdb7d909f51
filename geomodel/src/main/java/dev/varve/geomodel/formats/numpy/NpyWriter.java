package dev.varve.geomodel.formats.numpy;

import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.grid.GridSpec;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Writes a NumPy array with the axes [n, z, y, x], in the smallest type that holds the values. */
public final class NpyWriter implements GridWriter {
  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) throws IOException {
    NumberType type = stack.commonType();
    String name = (type.bytes() == 1 ? "|" : "<") + type.kind() + type.bytes();
    GridSpec spec = stack.spec();
    long count = stack.properties().size();
    List<Long> shape = List.of(count, (long) spec.nz(), (long) spec.ny(), (long) spec.nx());
    out.write(new NpyHeader(name, false, shape).toBytes());
    for (int i = 0; i < count; i++) {
      type.write(out, stack.next(), 0, spec.cells());
    }
  }
}
