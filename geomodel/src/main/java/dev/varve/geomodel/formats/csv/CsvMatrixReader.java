package dev.varve.geomodel.formats.csv;

import dev.varve.geomodel.formats.input.DecimalMark;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.ArrayCursor;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.GridSpec;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a map saved as rows of numbers, the highest y first, as a spreadsheet shows it. This is the
 * last reader to be asked, so it refuses numbers that may be labels, a header or points.
 */
public final class CsvMatrixReader implements GridReader {
  private static final String ROWS_ARE_Y = "(?i)|(y|north(ing)?)(\\h*[\\\\/]\\h*(x|east(ing)?))?";

  /** What a first pass over the rows finds. */
  private static final class Shape {
    String corner = "";
    int rows;
    int fields;
    int columns;

    void add(InputFile file, long line, List<String> row) {
      if (rows++ == 0) {
        corner = row.get(0);
      } else if (row.size() != fields) {
        throw file.fault(
            line,
            "this row has " + row.size() + " values, and the first has " + fields,
            "give every row of the matrix the same length");
      }
      fields = row.size();
      for (int column = columns; column < fields; column++) {
        columns = row.get(column).isEmpty() ? columns : column + 1;
      }
    }
  }

  /** The numbers of rows and of columns that hold labels: 0 or 1. */
  private record Labels(int rows, int columns) {}

  @Override
  public boolean recognizes(InputFile file) {
    return MatrixStart.of(file).filter(start -> start.whyNot().isEmpty()).isPresent();
  }

  /** Why rows of numbers that this reader does not recognize are no matrix. */
  public static Optional<String> whyNot(InputFile file) {
    return MatrixStart.of(file).flatMap(MatrixStart::whyNot);
  }

  @Override
  public boolean mayBeWells(InputFile file) {
    return MatrixStart.of(file).orElseThrow().mayBeWells(file);
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    MatrixStart start = MatrixStart.of(file).orElseThrow();
    Rows rows = Delimited.rows(file, start.line(), start.separator());
    DecimalMark mark = rows.decimalMark(file, start.separator());
    Shape shape = new Shape();
    MatrixEdges edges = new MatrixEdges(mark);
    rows.forEach(
        (line, row) -> {
          shape.add(file, line, row);
          edges.add(row);
        });
    if (shape.rows == 0) {
      throw file.fault("there are no rows of numbers", "export it again");
    }
    GridSpec given = settings.size();
    if (given != null && given.cells() == (long) shape.rows * shape.fields) {
      shape.columns = shape.fields;
    } else if (shape.columns < shape.fields) {
      builder.warn(
          "the empty columns at the right are left out; give the size as `grid` to keep them");
    }
    edges.finish(shape.columns);
    Labels labels = labelsOf(file, start, shape, edges, given, builder);
    int height = shape.rows - labels.rows();
    ArrayCursor cursor;
    if (labels.equals(new Labels(1, 1))
        && edges.areEven()
        && (!edges.areCounts() || (!shape.corner.isEmpty() && shape.corner.matches(ROWS_ARE_Y)))) {
      cursor = startAtCoordinates(file, settings, shape.corner, edges, builder);
    } else {
      cursor = ArrayCursor.ofPages(file, settings, 1, height, shape.columns - labels.columns());
      builder.start(cursor.spec(), cursor.count());
    }
    int[] toSkip = {labels.rows()};
    rows.forEach(
        (line, fields) -> {
          if (toSkip[0]-- > 0) {
            return;
          }
          for (String field : fields.subList(labels.columns(), shape.columns)) {
            double value = mark.parse(field);
            if (Double.isNaN(value) && !Numbers.isMissing(field)) {
              throw file.fault(
                  line,
                  Text.quote(field) + " is not a number",
                  "give each cell a facies code, or leave it empty");
            }
            builder.put(cursor.grid(), cursor.cell(), value, line);
            cursor.advance();
          }
        });
  }

  private static Labels labelsOf(
      InputFile file,
      MatrixStart start,
      Shape shape,
      MatrixEdges edges,
      @Nullable GridSpec given,
      GridBuilder builder) {
    int numbered = start.numberedColumns();
    if (numbered > 0) {
      if (numbered != shape.columns
          && (numbered != shape.columns - 1 || !MatrixEdges.isCount(edges.firstColumn()))) {
        throw file.fault(
            start.line(),
            "the columns are labelled, but the rows are not numbered from 0 or 1",
            "save the matrix without labels");
      }
      return new Labels(0, shape.columns - numbered);
    }
    if (given != null && given.cells() == (long) shape.rows * shape.columns) {
      return new Labels(0, 0);
    }
    boolean isCorner =
        shape.corner.isEmpty() || (start.hasNamedCorner() && !Numbers.isMissing(shape.corner));
    if (isCorner && edges.areEven()) {
      return new Labels(1, 1);
    }
    String doubt = edges.doubt().orElse(null);
    if (doubt == null) {
      if (edges.mayCount()) {
        builder.warn("the first row or column counts 0, 1, 2 as labels do, but is taken as cells");
      }
      return new Labels(0, 0);
    }
    throw file.fault(
        start.line(),
        doubt,
        Text.format(
            "save a matrix without labels, or give points a header such as x,y,z,facies; if all"
                + " these numbers are cells, give their size as `grid`, such as %dx%d",
            shape.columns, shape.rows));
  }

  /** Starts a map that has the x of its cells' centres along the top, and their y at the left. */
  private static ArrayCursor startAtCoordinates(
      InputFile file,
      ReadSettings settings,
      String corner,
      MatrixEdges edges,
      GridBuilder builder) {
    if (!corner.matches(ROWS_ARE_Y) || (settings.axes() != null && !settings.axes().equals("yx"))) {
      throw file.fault(
          "the first row and column hold coordinates, which can only be x along the top and y",
          "write y in the corner if they are, or else save the matrix without them");
    }
    if (corner.isEmpty()) {
      builder.warn("the first row is taken as the cells' x, and the first column as their y");
    }
    double[] top = edges.top();
    double[] left = edges.left();
    Lattice.Axis x = Lattice.Axis.of(top).orElseThrow();
    Lattice.Axis y = Lattice.Axis.of(left).orElseThrow();
    ArrayCursor cursor =
        new ArrayCursor(file, "yx", List.of((long) left.length, (long) top.length), false);
    if (x.index(top[0]) > 0) {
      cursor.reverse('x');
    }
    if (y.index(left[0]) > 0) {
      cursor.reverse('y');
    }
    builder.start(
        cursor
            .spec()
            .withCell(Numbers.tidy(x.step()), Numbers.tidy(y.step()), 1)
            .withOrigin(Numbers.tidy(x.edge()), Numbers.tidy(y.edge()), 0),
        1);
    return cursor;
  }
}
