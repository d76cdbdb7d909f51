package dev.varve.geomodel.metrics;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.examples.Proportions;
import dev.varve.geomodel.facies.FaciesUnion;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.statistics.Window;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** A grid, read in the facies that all inputs have between them. Inactive cells have no data. */
record GridView(GridSpec spec, IntUnaryOperator cells) {
  GridView(Grid grid, GridSpec spec, List<Facies> facies) {
    this(spec, FaciesUnion.cellsOf(grid, facies));
  }

  /** The facies' position at a {@link GridSpec#index}, or a negative number without data. */
  int at(int index) {
    return spec.isActive(index) ? cells.applyAsInt(index) : Grid.NO_DATA;
  }

  /** The same, with z counted from the bottom. */
  int at(int x, int y, int z) {
    return at(spec.index(x, y, LayerOrder.layer(spec, z)));
  }

  Window cut(int x0, int y0, int z0, GridSpec size) {
    byte[] window = new byte[size.cells()];
    int next = 0;
    for (int z = 0; z < size.nz(); z++) {
      for (int y = 0; y < size.ny(); y++) {
        for (int x = 0; x < size.nx(); x++) {
          window[next++] = (byte) at(x0 + x, y0 + y, z0 + z);
        }
      }
    }
    return new Window(size.nx(), size.ny(), size.nz(), window);
  }

  Grid toGrid(List<Facies> facies) {
    return Grid.of(spec, facies, toArray());
  }

  /** The share of each facies among the cells with data. */
  static double[] proportions(List<GridView> grids, int facies) {
    return Proportions.of(grids.stream().map(GridView::toArray), facies);
  }

  private byte[] toArray() {
    byte[] all = new byte[spec.cells()];
    for (int i = 0; i < all.length; i++) {
      all[i] = (byte) at(i);
    }
    return all;
  }
}
