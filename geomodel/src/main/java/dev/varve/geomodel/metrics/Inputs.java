package dev.varve.geomodel.metrics;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.wells.Wells;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to evaluate.
 *
 * @param spec where the realizations lie, which their file may not say
 * @param references training images or another ensemble; may be empty
 * @param window the size at which to compare, or null to choose one
 * @param channel the code of the channels' facies, or null for the second commonest
 * @param sand the codes or names of the permeable facies; if empty, they are chosen
 * @param blindRealizations how many the model simulates for each fold of cross-validation
 */
public record Inputs(
    List<Grid> realizations,
    GridSpec spec,
    List<Grid> references,
    Wells wells,
    @Nullable Model model,
    @Nullable GridSpec window,
    @Nullable Integer channel,
    List<String> sand,
    int blindRealizations,
    Monitor monitor) {
  /** The usual {@link #blindRealizations}. */
  public static final int BLIND_REALIZATIONS = 32;

  /** One or more realizations, which lie where their grids say, with the usual settings. */
  public static Inputs of(
      List<Grid> realizations, List<Grid> references, Wells wells, @Nullable Model model) {
    return new Inputs(
        realizations,
        realizations.get(0).spec(),
        references,
        wells,
        model,
        null,
        null,
        List.of(),
        BLIND_REALIZATIONS,
        Monitor.SILENT);
  }
}
