package dev.varve.geomodel.metrics;

import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.metrics.EvaluationResult.Verdict;
import dev.varve.geomodel.wells.KnownCells;
import java.util.List;

/** Whether realizations hold the wells' facies, and whether as bodies or as specks. */
final class WellFigures {
  private WellFigures() {}

  static List<Figure> of(List<GridView> realizations, List<GridView> references, KnownCells known) {
    long withData = 0;
    long honoured = 0;
    long isolated = 0;
    for (GridView realization : realizations) {
      for (int i = 0; i < known.size(); i++) {
        int at = realization.at(known.cell(i));
        if (at >= 0) {
          withData++;
          honoured += at == known.facies(i) ? 1 : 0;
          isolated += isIsolated(realization, known.cell(i), known.facies(i)) ? 1 : 0;
        }
      }
    }
    Verdict verdict = honoured == withData ? Verdict.GOOD : Verdict.POOR;
    return List.of(
        Metric.WELLS_HONOURED.figure((double) honoured / withData, 1, verdict),
        Metric.WELLS_ISOLATED.atMost((double) isolated / withData, isolatedShare(references)));
  }

  private static double isolatedShare(List<GridView> references) {
    long withData = 0;
    long isolated = 0;
    for (GridView reference : references) {
      for (int cell = 0; cell < reference.spec().cells(); cell++) {
        int at = reference.at(cell);
        if (at >= 0) {
          withData++;
          isolated += isIsolated(reference, cell, at) ? 1 : 0;
        }
      }
    }
    return (double) isolated / withData;
  }

  private static boolean isIsolated(GridView grid, int cell, int facies) {
    int nx = grid.spec().nx();
    int x = cell % nx;
    int y = cell / nx % grid.spec().ny();
    return !((x > 0 && grid.at(cell - 1) == facies)
        || (x + 1 < nx && grid.at(cell + 1) == facies)
        || (y > 0 && grid.at(cell - nx) == facies)
        || (y + 1 < grid.spec().ny() && grid.at(cell + nx) == facies));
  }
}
