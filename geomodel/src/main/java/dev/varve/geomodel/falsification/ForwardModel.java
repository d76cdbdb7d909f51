package dev.varve.geomodel.falsification;

import dev.varve.geomodel.facies.FaciesUnion;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.seismic.SeismicModel;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulates the data that a grid would give, and reduces them to features that can be compared.
 *
 * @param wells the cells along each well, by its name
 * @param observed the seismic cube, whose length and gaps each simulated cube is given
 */
public record ForwardModel(
    GridSpec spec,
    List<Facies> facies,
    Map<String, int[]> wells,
    @Nullable SeismicModel seismic,
    @Nullable Volume observed) {
  /** The features of one grid's data, or of the observed data: by datum, and then by view. */
  public record Features(List<List<WellPatterns>> wells, List<List<WaveletHistograms>> seismic) {}

  /** A grid's wells and seismic. The seismic's noise and rock properties depend on the seed. */
  public Features measure(Grid grid, long seed) {
    IntUnaryOperator faciesAt = FaciesUnion.cellsOf(grid, facies);
    return featuresOf(
        wells.values().stream().map(cells -> IntStream.of(cells).map(faciesAt).toArray()).toList(),
        seismic == null || observed == null
            ? null
            : withGapsOf(observed, seismic.simulate(grid, spec, observed.spec().nz(), seed)));
  }

  private static Volume withGapsOf(Volume observed, Volume simulated) {
    float[] cells = new float[simulated.spec().cells()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = Float.isNaN(observed.at(i)) ? Float.NaN : simulated.at(i);
    }
    return Volume.of(simulated.spec(), cells);
  }

  /** From each well's facies positions, in the order of its cells, and the amplitudes. */
  public Features featuresOf(List<int[]> profiles, @Nullable Volume cube) {
    return new Features(
        profiles.stream().map(profile -> WellPatterns.views(profile, facies.size())).toList(),
        cube == null ? List.of() : List.of(WaveletHistograms.views(cube)));
  }
}
