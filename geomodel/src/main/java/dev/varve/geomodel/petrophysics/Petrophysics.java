package dev.varve.geomodel.petrophysics;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.properties.FaciesRealizations;
import dev.varve.geomodel.properties.PropertyModel;
import dev.varve.geomodel.wells.WellOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Continuous properties on realizations of facies, fitted to the wells' logs. Bad input is an
 * {@link dev.varve.geomodel.grid.InputException}.
 *
 * <pre>{@code
 * ContinuousProperty porosity = ContinuousProperty.named("PORO").withLog("Poro");
 * Petrophysics model = Petrophysics.fit(facies, List.of(Path.of("wells.csv")), List.of(porosity));
 * Volume first = model.simulate(0, 1).get("PORO");
 * }</pre>
 */
public final class Petrophysics {
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final FaciesRealizations facies;
  private final PropertyModel model;

  private Petrophysics(
      List<Grid> grids,
      Map<String, GridSpec> zones,
      List<Path> wells,
      WellOptions options,
      List<ContinuousProperty> properties) {
    if (grids.isEmpty()) {
      throw new IllegalArgumentException("there is no realization of facies");
    }
    facies = new FaciesRealizations(grids, grids.get(0).spec(), zones);
    model =
        facies.fit(
            properties.stream().map(one -> one.request).toList(),
            wells,
            options,
            notes::add,
            warnings::add);
  }

  /** Reads the logs, and chooses a histogram for each facies and a variogram. */
  public static Petrophysics fit(
      List<Grid> facies, List<Path> wells, List<ContinuousProperty> properties) {
    return fit(facies, Map.of(), wells, WellOptions.defaults(), properties);
  }

  /**
   * The same for each zone, and for wells files that need options.
   *
   * @param zones for each by name, the grid with only its cells active; they share no cell
   */
  public static Petrophysics fit(
      List<Grid> facies,
      Map<String, GridSpec> zones,
      List<Path> wells,
      WellOptions options,
      List<ContinuousProperty> properties) {
    return new Petrophysics(facies, zones, wells, options, properties);
  }

  /** What was taken from the logs, and what was assumed. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** What was left out, or may not come out as the user expects. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * The properties of one realization by name, with PERMY and PERMZ after PERMX, and K33 after K.
   * They depend only on the index and the seed.
   *
   * @param index counted from 0; after the last realization of facies, the first serves again
   */
  public synchronized Map<String, Volume> simulate(int index, long seed) {
    return model.simulate(facies.get(index), seed, index, () -> {}).volumes();
  }
}
