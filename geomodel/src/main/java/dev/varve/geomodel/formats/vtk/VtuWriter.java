package dev.varve.geomodel.formats.vtk;

import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.LongToDoubleFunction;

/** Writes each cell as a VTK hexahedron in elevation, which keeps a corner-point grid's faults. */
public final class VtuWriter implements GridWriter {
  private static final int HEXAHEDRON = 12;
  private static final int MOST_CELLS = 10_000_000;

  // VTK goes round one face, then round the opposite one.
  private static final int[] CORNER_ORDER = {0, 1, 3, 2, 4, 5, 7, 6};

  @Override
  public void check(Path file, GridSpec spec, int discrete, int continuous) {
    if (spec.cells() > MOST_CELLS) {
      throw new InputException(
          file, "a grid of " + spec + " has more than 10,000,000 cells", "write .vti or .grdecl");
    }
  }

  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) throws IOException {
    GridSpec spec = stack.spec();
    long points = 8L * spec.cells();
    int mirror = isLeftHanded(spec) ? 4 : 0;
    VtkXmlOutput xml = new VtkXmlOutput(out);
    xml.open("UnstructuredGrid", "", stack.first().classes(), "");
    xml.line("<Piece NumberOfPoints=\"" + points + "\" NumberOfCells=\"" + spec.cells() + "\">");
    xml.line("<Points>");
    LongToDoubleFunction coordinates =
        i -> {
          Point point = corner(spec, (int) (i / 24), CORNER_ORDER[(int) (i / 3 % 8)] ^ mirror);
          return i % 3 == 0 ? point.x() : i % 3 == 1 ? point.y() : point.z();
        };
    xml.array(NumberType.FLOAT64, "Points", 3, 3 * points, coordinates);
    xml.line("</Points>\n<Cells>");
    xml.array(NumberType.INT32, "connectivity", 1, points, i -> (double) i);
    xml.array(NumberType.INT32, "offsets", 1, spec.cells(), i -> 8.0 * (i + 1));
    xml.array(NumberType.UINT8, "types", 1, spec.cells(), i -> HEXAHEDRON);
    xml.line("</Cells>");
    xml.finish("UnstructuredGrid", stack, true);
  }

  // Hexahedra of the wrong hand have negative volumes.
  private static boolean isLeftHanded(GridSpec spec) {
    Point first = corner(spec, 0, 0);
    Point x = corner(spec, spec.index(spec.nx() - 1, 0, 0), 1);
    Point y = corner(spec, spec.index(0, spec.ny() - 1, 0), 2);
    double turn =
        (x.x() - first.x()) * (y.y() - first.y()) - (x.y() - first.y()) * (y.x() - first.x());
    return (turn < 0) != spec.isDepth();
  }

  private static Point corner(GridSpec spec, int cell, int corner) {
    Point point = Points.corner(spec, cell, corner);
    return spec.isDepth() ? new Point(point.x(), point.y(), -point.z()) : point;
  }
}
