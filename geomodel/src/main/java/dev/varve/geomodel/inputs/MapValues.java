package dev.varve.geomodel.inputs;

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
    SimulationBox box = new SimulationBox(grid);
    MapValues values = new MapValues(volume);
    float[] cells = new float[grid.nx() * grid.ny()];
    boolean covers = true;
    boolean isAligned = true;
    for (int i = 0; i < cells.length; i++) {
      Point centre = box.column(i).map(SimulationBox.Column::centre).orElse(null);
      int under = centre == null ? i : values.cellAt(values.inCells(centre));
      covers &= under >= 0;
      isAligned &= under == i;
      cells[i] = centre == null ? Float.NaN : (float) values.at(centre);
    }
    if (own.nx() == grid.nx() && own.ny() == grid.ny() && (isAligned || !covers)) {
      if (!covers) {
        System.getLogger(MapValues.class.getName())
            .log(
                System.Logger.Level.WARNING,
                volume.source()
                    + ": the map lies elsewhere than the grid, but has its size and is laid on it cell for cell");
      }
      return volume;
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
