package dev.varve.geomodel.conditioning;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Volume;
import java.io.Serializable;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A volume on a grid: stretched along its axes of one cell, and read in the model's order. */
record PlacedVolume(Volume volume, GridSpec grid) implements Serializable {
  PlacedVolume {
    GridSpec own = volume.spec();
    if (!(fits(own.nx(), grid.nx()) && fits(own.ny(), grid.ny()) && fits(own.nz(), grid.nz()))) {
      throw fault(
          volume,
          "the values have the size " + own + ", and the grid " + grid,
          "give the grid's size, or 1 along the axes on which the values do not change");
    }
  }

  static InputException fault(Volume volume, String cause, String remedy) {
    return new InputException(
        volume.source().isEmpty() ? cause : volume.source() + ": " + cause, remedy);
  }

  /** The value at a cell, with layer 0 at the bottom. A map's inactive cells hold only filler. */
  float at(int cell) {
    GridSpec own = volume.spec();
    if (own.nx() * own.ny() > 1 && !grid.isActive(LayerOrder.cell(grid, cell))) {
      return Float.NaN;
    }
    int row = cell / grid.nx();
    int layer = row / grid.ny() % own.nz();

    int z = LayerOrder.layer(LayerOrder.isTopFirst(own, grid), own.nz(), layer);
    return volume.at(
        (z * own.ny() + row % grid.ny() % own.ny()) * own.nx() + cell % grid.nx() % own.nx());
  }

  /** The values that are no gaps. */
  DoubleStream given() {
    return IntStream.range(0, volume.spec().cells() == 1 ? 1 : grid.cells())
        .mapToDouble(this::at)
        .filter(value -> !Double.isNaN(value));
  }

  private static boolean fits(int own, int whole) {
    return own == 1 || own == whole;
  }
}
