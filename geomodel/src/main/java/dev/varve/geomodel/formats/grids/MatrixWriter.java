package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** Writes a map or a vertical section as a CSV matrix, with north or the top in the first row. */
final class MatrixWriter implements GridWriter {
  @Override
  public List<String> extensions() {
    return List.of("csv");
  }

  @Override
  public void check(Path file, GridSpec spec, int count) {
    if (spec.nx() > 1 && spec.ny() > 1 && spec.nz() > 1) {
      throw new InputException(
          file, "a matrix cannot hold a 3D grid of " + spec, "write .gslib, .npy or .vti");
    }
    GridWriter.checkSingle(file, count);
  }

  @Override
  public void write(GridStack stack, OutputStream out, Path file) throws IOException {
    GridSpec spec = stack.spec();
    boolean section = spec.nz() > 1;
    int rows = section ? spec.nz() : spec.ny();
    int columns = spec.cells() / rows;
    int[] codes = stack.codes();
    byte[] cells = stack.next();
    Writer text = GridWriter.text(out);
    for (int row = 0; row < rows; row++) {
      int first = (section && spec.isDepth() ? row : rows - 1 - row) * columns;
      for (int column = 0; column < columns; column++) {
        text.write(codes[cells[first + column]] + (column == columns - 1 ? "\n" : ","));
      }
    }
    text.flush();
  }
}
