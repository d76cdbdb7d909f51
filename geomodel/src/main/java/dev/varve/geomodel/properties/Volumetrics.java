package dev.varve.geomodel.properties;

import dev.varve.geomodel.arrays.ActiveBox;
import dev.varve.geomodel.formats.input.LengthUnit;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.metrics.Sand;
import dev.varve.geomodel.metrics.statistics.Geobodies;
import dev.varve.geomodel.metrics.statistics.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A zone's volumes in each realization, in the cube of the grid's map unit. Sand is connected
 * through the faces of cells that are neighbours in the zone's layers, so faults are not seen.
 */
public final class Volumetrics {
  private static final double GAUSS_POINT = 0.5 / Math.sqrt(3);

  private final GridSpec grid;
  private final ActiveBox box;
  private final int[] wellCells;
  private final IntToDoubleFunction volumeInBox;
  private final List<Double> pores = new ArrayList<>();
  private final List<Double> sands = new ArrayList<>();
  private final List<Double> connected = new ArrayList<>();

  /** For the active cells of a grid, of which wells cross some. */
  Volumetrics(GridSpec grid, IntStream wellCells) {
    this.grid = grid;
    box = ActiveBox.of(grid);
    this.wellCells = wellCells.map(cell -> box.inBox(grid, cell)).toArray();
    double toMap = LengthUnit.factor(grid.depthUnit(), grid.mapUnit());
    float[] volumes = new float[grid.corners().isPresent() ? box.size().cells() : 1];
    for (int i = 0; i < volumes.length; i++) {
      volumes[i] = (float) (toMap * volume(Points.corners(grid, box.inGrid(grid, i))));
    }
    volumeInBox = i -> volumes[Math.min(i, volumes.length - 1)];
  }

  /** The pore volumes; none without a porosity. */
  public List<Double> pores() {
    return pores;
  }

  /** The bulk volumes of the sand. */
  public List<Double> sands() {
    return sands;
  }

  /** The bulk volumes of the sand bodies that a well meets; none without wells. */
  public List<Double> connected() {
    return connected;
  }

  /** The value that so many percent of some lie below, interpolated as NumPy does. */
  public static double percentile(List<Double> values, double percent) {
    double[] sorted = values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    double place = percent / 100 * (sorted.length - 1);
    double low = sorted[(int) place];
    return low + (place - Math.floor(place)) * (sorted[(int) Math.ceil(place)] - low);
  }

  void add(Grid facies, float @Nullable [] porosity, Sand sand) {
    GridSpec size = box.size();
    byte[] cells = new byte[size.cells()];
    double pore = 0;
    for (int i = 0; i < cells.length; i++) {
      int cell = box.inGrid(grid, i);
      cells[i] = grid.isActive(cell) ? (byte) facies.at(cell) : Grid.NO_DATA;
      pore += cells[i] < 0 || porosity == null ? 0 : porosity[cell] * volumeInBox.applyAsDouble(i);
    }
    Geobodies bodies = new Geobodies(sand.mask(new Window(size.nx(), size.ny(), size.nz(), cells)));
    int[] labels = bodies.labels();
    double[] byBody = new double[bodies.list().size() + 1];
    for (int i = 0; i < labels.length; i++) {
      byBody[labels[i]] += labels[i] == 0 ? 0 : volumeInBox.applyAsDouble(i);
    }
    sands.add(DoubleStream.of(byBody).sum());
    if (porosity != null) {
      pores.add(pore);
    }
    if (wellCells.length > 0) {
      connected.add(
          IntStream.of(wellCells)
              .map(i -> labels[i])
              .distinct()
              .mapToDouble(body -> byBody[body])
              .sum());
    }
  }

  // Two Gauss points along each axis integrate a trilinear cell's Jacobian exactly.
  private static double volume(List<Point> corners) {
    double sum = 0;
    for (int point = 0; point < 8; point++) {
      Point a = tangent(corners, point, 0);
      Point b = tangent(corners, point, 1);
      Point c = tangent(corners, point, 2);
      sum +=
          a.x() * (b.y() * c.z() - b.z() * c.y())
              - a.y() * (b.x() * c.z() - b.z() * c.x())
              + a.z() * (b.x() * c.y() - b.y() * c.x());
    }
    return Math.abs(sum) / 8;
  }

  /** The mean of a cell's four edges along an axis, weighted for the Gauss point near a corner. */
  private static Point tangent(List<Point> corners, int point, int axis) {
    Point sum = new Point(0, 0, 0);
    for (int corner = 0; corner < 8; corner++) {
      if ((corner & (1 << axis)) == 0) {
        int apart = Integer.bitCount((corner ^ point) & ~(1 << axis));
        double weight = Math.pow(0.5 - GAUSS_POINT, apart) * Math.pow(0.5 + GAUSS_POINT, 2 - apart);
        sum =
            Points.sum(
                sum, weight, Points.minus(corners.get(corner | (1 << axis)), corners.get(corner)));
      }
    }
    return sum;
  }
}
