package dev.varve.geomodel.metrics;

import dev.varve.geomodel.metrics.Findings.Figure;
import dev.varve.geomodel.metrics.Findings.Verdict;
import dev.varve.geomodel.wells.KnownCells;
import java.util.List;

/** Whether realizations hold the wells' facies, and whether as bodies or as specks. */
final class WellChecks {
  private WellChecks() {}

  static List<Figure> figures(
      List<Source> realizations, List<Source> references, KnownCells known) {
    long withData = 0;
    long honoured = 0;
    long isolated = 0;
    for (Source realization : realizations) {
      for (int i = 0; i < known.size(); i++) {
        int at = realization.at(known.cell(i));
        if (at >= 0) {
          withData++;
          honoured += at == known.facies(i) ? 1 : 0;
          isolated += isIsolated(realization, known.cell(i), known.facies(i)) ? 1 : 0;
        }
      }
    }
    double share = (double) isolated / withData;
    double natural = isolatedShare(references);
    return List.of(
        new Figure(
            "wells_honoured",
            "Wells honoured",
            "The share of well cells that hold the well's facies; it should be 1.",
            (double) honoured / withData,
            1,
            honoured == withData ? Verdict.GOOD : Verdict.POOR),
        new Figure(
            "wells_isolated",
            "Wells isolated",
            "The share of well cells with no lateral neighbour of their facies; lower is better.",
            share,
            natural,
            Scores.verdict(share - natural, 0.01)));
  }

  private static double isolatedShare(List<Source> references) {
    long withData = 0;
    long isolated = 0;
    for (Source reference : references) {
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

  private static boolean isIsolated(Source grid, int cell, int facies) {
    int nx = grid.spec().nx();
    int x = cell % nx;
    int y = cell / nx % grid.spec().ny();
    return !((x > 0 && grid.at(cell - 1) == facies)
        || (x + 1 < nx && grid.at(cell + 1) == facies)
        || (y > 0 && grid.at(cell - nx) == facies)
        || (y + 1 < grid.spec().ny() && grid.at(cell + nx) == facies));
  }
}
