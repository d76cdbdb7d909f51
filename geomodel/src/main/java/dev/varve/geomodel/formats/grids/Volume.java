package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.grid.GridSpec;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** An immutable grid of continuous values, such as seismic amplitudes or probabilities. */
public final class Volume {
  private final GridSpec spec;
  private final float[] cells;

  Volume(GridSpec spec, float[] cells) {
    this.spec = spec;
    this.cells = cells;
  }

  /** Every variable or realization in a grid file, whole numbers or not. */
  public static List<Volume> readAll(Path file, Layout layout) {
    return InputFile.read(file, in -> GridContent.continuous(in, layout, "").volumes());
  }

  /** The size and place. */
  public GridSpec spec() {
    return spec;
  }

  /** The value at a {@link GridSpec#index}, or NaN without data. */
  public float at(int index) {
    return cells[index];
  }

  /** The count, least, greatest and mean of the cells with data. */
  public DoubleSummaryStatistics statistics() {
    return IntStream.range(0, cells.length)
        .mapToDouble(i -> cells[i])
        .filter(value -> !Double.isNaN(value))
        .summaryStatistics();
  }
}
