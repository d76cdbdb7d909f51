package dev.varve.geomodel.metrics;

import dev.varve.geomodel.formats.MapFiles;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Volume;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts each facies at each cell of grids that come one at a time, and are not kept. */
public final class FaciesCounts {
  private GridSpec spec = GridSpec.of(1, 1);
  private List<Facies> facies = List.of();
  private int[][] counts = new int[0][];

  /** No counts yet. The first grid sets the geometry and the facies. */
  public FaciesCounts() {}

  /** No counts yet, for grids like this one. */
  public FaciesCounts(Grid like) {
    start(like);
  }

  private void start(Grid like) {
    spec = like.spec();
    facies = like.facies();
    counts = new int[facies.size()][spec.cells()];
  }

  /** About the memory that counting and then writing the maps takes. */
  public static double bytes(GridSpec spec, int facies) {
    return (8.0 * facies + 12) * spec.cells();
  }

  /** Counts one more grid. */
  public void add(Grid grid) {
    if (counts.length == 0) {
      start(grid);
    }
    if (!Windows.sameSize(grid.spec(), spec) || !grid.facies().equals(facies)) {
      throw new InputException(
          "a grid of %s with %s cannot be counted among those of %s with %s"
              .formatted(grid.spec(), grid.facies(), spec, facies),
          "give realizations of one ensemble");
    }
    for (int cell = 0; cell < spec.cells(); cell++) {
      if (grid.at(cell) != Grid.NO_DATA) {
        counts[grid.at(cell)][cell]++;
      }
    }
  }

  /** The count at each cell of the facies at a position; not a copy. */
  public int[] counts(int position) {
    return counts[position];
  }

  /** The share of each facies at each cell, or NaN where no grid has data. */
  public Map<Facies, Volume> frequencies() {
    Frequencies frequencies = new Frequencies(counts);
    Map<Facies, Volume> volumes = new LinkedHashMap<>();
    facies.forEach(one -> volumes.put(one, Volume.of(spec, frequencies.frequency(volumes.size()))));
    return volumes;
  }

  /** Writes the frequency of each facies, then the variance and the entropy, atomically. */
  public void write(Path file) {
    Map<String, float[]> maps = new LinkedHashMap<>();
    Variability.maps(new Frequencies(counts), facies)
        .forEach(map -> maps.put(map.name(), map.values()));
    MapFiles.write(file, spec, maps);
  }
}
