package dev.varve.geomodel.metrics;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.frames.FrameSettings;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.wells.Wells;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What to evaluate.
 *
 * @param spec where the realizations lie, which their file may not say
 * @param references training images or another ensemble; may be empty
 * @param frame how the references and the model lie on the grid
 * @param window the size at which to compare, or null to choose one
 * @param channel the name or code of the channels' facies, or null for the second commonest
 * @param sand the codes or names of the permeable facies; if empty, they are chosen
 * @param blindRealizations how many the model simulates for each fold of cross-validation
 * @param hints rewrites a clause of a note that names a setting, such as "; `sand` chooses others",
 *     into the words of the caller
 */
public record EvaluationInputs(
    List<Grid> realizations,
    GridSpec spec,
    List<Grid> references,
    Wells wells,
    @Nullable Model model,
    FrameSettings frame,
    @Nullable GridSpec window,
    @Nullable String channel,
    List<String> sand,
    int blindRealizations,
    Monitor monitor,
    UnaryOperator<String> hints) {
  /** The usual {@link #blindRealizations}. */
  public static final int BLIND_REALIZATIONS = 32;

  /** The {@link #hints} of a caller who cannot choose the sand or the channels: none. */
  public static final UnaryOperator<String> NO_HINTS = hint -> "";

  /** One or more realizations, which lie where their grids say, with the usual settings. */
  public static EvaluationInputs of(
      List<Grid> realizations,
      List<Grid> references,
      Wells wells,
      @Nullable Model model,
      UnaryOperator<String> hints) {
    return new EvaluationInputs(
        realizations,
        realizations.get(0).spec(),
        references,
        wells,
        model,
        FrameSettings.NONE,
        null,
        null,
        List.of(),
        BLIND_REALIZATIONS,
        Monitor.SILENT,
        hints);
  }
}
