package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Writes a GSLIB grid with its size on the first line and one variable for each realization. */
final class GslibWriter implements GridWriter {
  static final List<String> EXTENSIONS = List.of("gslib", "sgems");

  private static final int BLOCK_VALUES = 1 << 20;

  @Override
  public List<String> extensions() {
    return EXTENSIONS;
  }

  @Override
  public void write(GridStack stack, OutputStream out, Path file) throws IOException {
    int count = stack.count();
    int cells = stack.spec().cells();
    String[] codes =
        stack.facies().stream().map(f -> String.valueOf(f.code())).toArray(String[]::new);
    int mostRows = Math.min(cells, Math.max(1, BLOCK_VALUES / count));
    byte[] block = new byte[mostRows * count];
    StringBuilder text = header(stack.spec(), count);
    try (Spill spill = new Spill(file, cells)) {
      spill.fill(stack);
      for (int first = 0; first < cells; first += mostRows) {
        int rows = Math.min(mostRows, cells - first);
        for (int g = 0; g < count; g++) {
          spill.read(g, first, block, g * rows, rows);
        }
        for (int row = 0; row < rows; row++) {
          for (int g = 0; g < count; g++) {
            text.append(codes[block[g * rows + row]]).append(g == count - 1 ? '\n' : ' ');
          }
        }
        out.write(text.toString().getBytes(StandardCharsets.US_ASCII));
        text.setLength(0);
      }
    }
  }

  private static StringBuilder header(GridSpec spec, int count) {
    StringBuilder text = new StringBuilder(spec.nx() + " " + spec.ny() + " " + spec.nz());
    if (!spec.equals(GridSpec.of(spec.nx(), spec.ny(), spec.nz()))) {
      for (Point point : List.of(spec.cell(), spec.origin())) {
        for (double value : new double[] {point.x(), point.y(), point.z()}) {
          text.append(' ').append(Numbers.format(value));
        }
      }
    }
    text.append('\n').append(count).append('\n');
    for (int g = 0; g < count; g++) {
      text.append(count == 1 ? "facies" : "facies_" + g).append('\n');
    }
    return text;
  }
}
