package dev.varve.geomodel.falsification;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.seismic.SeismicModel;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the data lie, and so what each sample of a scenario is reduced to.
 *
 * @param wells the cells along each well, by its name
 * @param observed the seismic cube, whose length and gaps each sample's is given
 */
public record Observations(
    GridSpec spec,
    List<Facies> facies,
    Map<String, int[]> wells,
    @Nullable SeismicModel seismic,
    @Nullable Volume observed) {
  /** The features of one grid's data, or of the observed data. */
  public static final class Features {
    final List<List<WellPatterns>> wells;
    final List<List<WaveletHistograms>> seismic;

    private Features(List<List<WellPatterns>> wells, List<List<WaveletHistograms>> seismic) {
      this.wells = wells;
      this.seismic = seismic;
    }
  }

  /** Drills a grid and shoots its seismic, whose noise and rock properties depend on the seed. */
  public Features measure(Grid grid, long seed) {
    List<Integer> codes = facies.stream().map(Facies::code).toList();
    int[] positions = grid.facies().stream().mapToInt(one -> codes.indexOf(one.code())).toArray();
    List<int[]> profiles =
        wells.values().stream()
            .map(
                cells ->
                    IntStream.of(cells)
                        .map(grid::at)
                        .map(at -> at == Grid.NO_DATA ? at : positions[at])
                        .toArray())
            .toList();
    return featuresOf(
        profiles,
        seismic == null || observed == null
            ? null
            : withGapsOf(observed, seismic.simulate(grid, spec, observed.spec().nz(), seed)));
  }

  private static Volume withGapsOf(Volume observed, Volume made) {
    float[] cells = new float[made.spec().cells()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = Float.isNaN(observed.at(i)) ? Float.NaN : made.at(i);
    }
    return Volume.of(made.spec(), cells);
  }

  /** From each well's facies positions, in the order of its cells, and the amplitudes. */
  public Features featuresOf(List<int[]> profiles, @Nullable Volume cube) {
    return new Features(
        profiles.stream().map(profile -> WellPatterns.views(profile, facies.size())).toList(),
        cube == null ? List.of() : List.of(WaveletHistograms.views(cube)));
  }
}
