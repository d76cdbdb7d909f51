package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes a GSLIB grid with its size on the first line and one variable for each realization. */
final class GslibWriter implements GridWriter {
  static final List<String> EXTENSIONS = List.of("gslib", "sgems");

  private static final int BLOCK_VALUES = 1 << 20;

  @Override
  public List<String> extensions() {
    return EXTENSIONS;
  }

  @Override
  public Optional<String> loss(GridSpec spec) {
    return GridWriter.lossOfBoxes(spec);
  }

  @Override
  public void write(GridStack stack, OutputStream out, Path file) throws IOException {
    int count = stack.count();
    int cells = stack.spec().cells();
    String[] codes = Arrays.stream(stack.codes()).mapToObj(String::valueOf).toArray(String[]::new);
    int mostRows = Math.min(cells, Math.max(1, BLOCK_VALUES / count));
    byte[] block = new byte[mostRows * count];
    StringBuilder text =
        header(
            stack.spec(), IntStream.range(0, count).mapToObj(stack::name).toList(), stack.facies());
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

  static StringBuilder header(GridSpec spec, List<String> names, List<Facies> facies) {
    int count = names.size();
    StringBuilder text = new StringBuilder(spec.nx() + " " + spec.ny() + " " + spec.nz());
    if (!spec.cell().equals(new Point(1, 1, 1)) || !spec.origin().equals(new Point(0, 0, 0))) {
      for (Point point : List.of(spec.cell(), spec.origin())) {
        text.append(' ').append(GridWriter.words(point));
      }
    }
    text.append('\n').append(count).append('\n');
    for (int g = 0; g < count; g++) {
      text.append(names.get(g)).append(g == 0 ? Label.of(facies, spec).text() : "").append('\n');
    }
    return text;
  }
}
