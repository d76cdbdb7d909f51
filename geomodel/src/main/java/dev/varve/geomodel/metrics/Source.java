package dev.varve.geomodel.metrics;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.util.List;

/** A grid, read in the facies that all inputs have between them. Inactive cells have no data. */
final class Source {
  private final Grid grid;
  private final GridSpec spec;
  private final int[] positions;

  Source(Grid grid, GridSpec spec, List<Facies> facies) {
    this.grid = grid;
    this.spec = spec;
    List<Integer> codes = facies.stream().map(Facies::code).toList();
    positions = grid.facies().stream().mapToInt(one -> codes.indexOf(one.code())).toArray();
  }

  GridSpec spec() {
    return spec;
  }

  /** The facies' position at a {@link GridSpec#index}, or a negative number without data. */
  int at(int index) {
    int own = grid.at(index);
    return own == Grid.NO_DATA || !spec.isActive(index) ? Grid.NO_DATA : positions[own];
  }

  /** The same, with z counted from the bottom. */
  int at(int x, int y, int z) {
    return at(spec.index(x, y, spec.isDepth() ? spec.nz() - 1 - z : z));
  }

  Block cut(int x0, int y0, int z0, GridSpec size) {
    byte[] cells = new byte[size.cells()];
    int next = 0;
    for (int z = 0; z < size.nz(); z++) {
      for (int y = 0; y < size.ny(); y++) {
        for (int x = 0; x < size.nx(); x++) {
          cells[next++] = (byte) at(x0 + x, y0 + y, z0 + z);
        }
      }
    }
    return new Block(size.nx(), size.ny(), size.nz(), cells);
  }

  Grid toGrid(List<Facies> facies) {
    byte[] cells = new byte[spec.cells()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) at(i);
    }
    return Grid.of(spec, facies, cells);
  }

  /** The share of each facies among the cells with data; NaN if there are none. */
  static double[] proportions(List<Source> sources, int facies) {
    double[] counts = new double[facies];
    for (Source source : sources) {
      for (int i = 0; i < source.spec.cells(); i++) {
        int at = source.at(i);
        if (at >= 0) {
          counts[at]++;
        }
      }
    }
    return Distribution.shares(counts);
  }
}
