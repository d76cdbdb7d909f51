package dev.varve.geomodel.inputs;

import dev.varve.geomodel.arrays.ActiveBox;
import dev.varve.geomodel.frames.SimulationBox;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.grid.Volume;

/** A map of values with its own place and cell size, read at any point. */
public record MapValues(Volume map) {
  /** Whether a file has given a map a place. One without is laid on a grid cell for cell. */
  public static boolean isPlaced(GridSpec spec) {
    return spec.cell().x() != 1
        || spec.cell().y() != 1
        || spec.origin().x() != 0
        || spec.origin().y() != 0;
  }

  /**
   * A map at the centres of a grid's columns, if it has a place and its cells are not those
   * columns. One of the grid's size that does not cover it stays as it is, with a warning.
   */
  static Volume onGrid(Volume volume, GridSpec grid) {
    GridSpec own = volume.spec();
    if (own.nz() > 1
        || own.nx() == 1
        || own.ny() == 1
        || own.corners().isPresent()
        || !isPlaced(own)
        || !(isPlaced(grid) || grid.corners().isPresent())) {
      return volume;
    }
    MapValues values = new MapValues(volume);
    if (own.nx() == grid.nx() && own.ny() == grid.ny() && values.liesCellForCell(grid)) {
      return volume;
    }
    SimulationBox box = new SimulationBox(grid);
    float[] cells = new float[grid.nx() * grid.ny()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = box.column(i).map(column -> (float) values.at(column.centre())).orElse(Float.NaN);
    }
    Volume placed = Volume.of(GridSpec.of(grid.nx(), grid.ny()), cells).from(volume.source());
    if (placed.statistics().getCount() == 0) {
      throw new InputException(
          volume.source() + ": the map of " + own + " has no data over the grid",
          "give it in the grid's coordinates");
    }
    return placed;
  }

  /** Bilinear between the centres that have data; NaN in a gap, and beyond the map. */
  public double at(Point point) {
    GridSpec own = map.spec();
    Point at = inCells(point);
    if (cellAt(at) < 0 || Float.isNaN(map.at(cellAt(at)))) {
      return Double.NaN;
    }
    double x = at.x();
    double y = at.y();
    double sum = 0;
    double weights = 0;
    for (int corner = 0; corner < 4; corner++) {
      int i = (int) Math.floor(x - 0.5) + (corner & 1);
      int j = (int) Math.floor(y - 0.5) + (corner >> 1);
      double weight = (1 - Math.abs(x - 0.5 - i)) * (1 - Math.abs(y - 0.5 - j));
      boolean isInside = i >= 0 && i < own.nx() && j >= 0 && j < own.ny();
      float value = isInside ? map.at(own.index(i, j, 0)) : Float.NaN;
      sum += Float.isNaN(value) ? 0 : weight * value;
      weights += Float.isNaN(value) ? 0 : weight;
    }
    return sum / weights;
  }

  // All columns count, active or not, so that the zones of a grid take one map alike.
  private boolean liesCellForCell(GridSpec grid) {
    SimulationBox box = new SimulationBox(ActiveBox.allActive(grid));
    boolean isAligned = true;
    for (int i = 0; i < grid.nx() * grid.ny(); i++) {
      int under = box.column(i).map(column -> cellAt(inCells(column.centre()))).orElse(i);
      if (under < 0) {
        System.getLogger(MapValues.class.getName())
            .log(
                System.Logger.Level.WARNING,
                map.source()
                    + ": the map lies elsewhere than the grid, but has its size and is laid on it cell for cell");
        return true;
      }
      isAligned &= under == i;
    }
    return isAligned;
  }

  private Point inCells(Point point) {
    GridSpec own = map.spec();
    double cos = Math.cos(Math.toRadians(own.rotation()));
    double sin = Math.sin(Math.toRadians(own.rotation()));
    double east = point.x() - own.origin().x();
    double north = point.y() - own.origin().y();
    return new Point(
        (east * cos + north * sin) / own.cell().x(),
        (north * cos - east * sin) / own.cell().y(),
        0);
  }

  // Negative beyond the map.
  private int cellAt(Point at) {
    GridSpec own = map.spec();
    boolean isInside = at.x() >= 0 && at.x() < own.nx() && at.y() >= 0 && at.y() < own.ny();
    return isInside ? own.index((int) at.x(), (int) at.y(), 0) : -1;
  }
}
