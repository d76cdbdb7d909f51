package dev.varve.geomodel.formats.csv;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.formats.spi.ScratchFile;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Writes a table with a row for each cell's centre. In a .csv file, a single map or vertical
 * section is a matrix instead, with north or the top in the first row.
 */
public final class CsvWriter implements GridWriter {
  private final boolean isCsv;

  /** A writer of .csv files, or else of .xyz files, which have blanks between their columns. */
  public CsvWriter(boolean isCsv) {
    this.isCsv = isCsv;
  }

  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) throws IOException {
    GridSpec spec = stack.spec();
    Writer text = GridWriter.text(out);
    if (!isCsv || is3d(spec) || stack.properties().size() > 1) {
      String gap = isCsv ? "," : " ";
      List<String> names = stack.properties().stream().map(Property::name).toList();
      text.write(
          String.join(gap, "x", "y", spec.isDepth() ? "depth" : "z", String.join(gap, names))
              + "\n");
      ScratchFile.writeRows(
          stack, file, text, cell -> centre(spec, cell, gap) + gap, gap.charAt(0), "NaN");
      return;
    }
    boolean section = spec.nz() > 1;
    int rows = section ? spec.nz() : spec.ny();
    int columns = spec.cells() / rows;
    IntToDoubleFunction values = stack.next();
    for (int row = rows - 1; row >= 0; row--) {
      int first = (section ? LayerOrder.layer(spec, row) : row) * columns;
      for (int column = 0; column < columns; column++) {
        text.write(stack.first().type().format(values.applyAsDouble(first + column), "NaN"));
        text.write(column == columns - 1 ? '\n' : ',');
      }
    }
    text.flush();
  }

  private static boolean is3d(GridSpec spec) {
    return spec.nx() > 1 && spec.ny() > 1 && spec.nz() > 1;
  }

  private static String centre(GridSpec spec, int cell, String gap) {
    Point at = Points.mean(Points.corners(spec, cell));
    return GridWriter.join(
        new Point(Numbers.tidy(at.x()), Numbers.tidy(at.y()), Numbers.tidy(at.z())), gap);
  }
}
