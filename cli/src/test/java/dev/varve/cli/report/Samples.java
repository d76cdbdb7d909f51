package dev.varve.cli.report;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.EvaluationResult;
import dev.varve.geomodel.metrics.EvaluationResult.Band;
import dev.varve.geomodel.metrics.EvaluationResult.Bin;
import dev.varve.geomodel.metrics.EvaluationResult.CellMap;
import dev.varve.geomodel.metrics.EvaluationResult.CrossValidation;
import dev.varve.geomodel.metrics.EvaluationResult.Curve;
import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.metrics.EvaluationResult.Histogram;
import dev.varve.geomodel.metrics.EvaluationResult.MdsPoint;
import dev.varve.geomodel.metrics.EvaluationResult.Verdict;
import dev.varve.geomodel.wells.Wells;
import java.util.Arrays;
import java.util.List;

/** Findings with one of everything, whose right picture is known. */
final class Samples {
  static final String NAME = "</script><b id=\"x\">{} grès & 砂";

  private Samples() {}

  /**
   * Facies 1 fills the half of layer 0 with low y, and facies 0 the rest. A well has facies 2 in
   * cell (1, 1, 0). The map is at its maximum everywhere.
   */
  static EvaluationResult findings(GridSpec spec) {
    Facies named = new Facies(1, NAME);
    List<Facies> facies = List.of(Facies.of(0), named, Facies.of(2));
    byte[] cells = new byte[spec.cells()];
    Arrays.fill(cells, 0, spec.nx() * spec.ny() / 2, (byte) 1);
    Grid grid = Grid.of(spec, facies, cells);
    float[] values = new float[spec.cells()];
    Arrays.fill(values, 0.5f);
    double[] x = {1, 2, 3};
    double[] y = {0.1, 0.2, Double.NaN};
    Band band = new Band(y, y, y);
    return new EvaluationResult(
        spec,
        1,
        facies,
        List.of(
            new Figure("a", "Of " + NAME, NAME, 0.012345, Double.NaN, Verdict.POOR),
            new Figure("b", "Sound", "", 1, 1, Verdict.GOOD),
            new Figure("c", "Plain", "", 12345, 1, Verdict.NONE)),
        List.of(new Curve("variogram", named, "0°", NAME, NAME, "semivariance", x, band, band)),
        List.of(new Histogram("proportion", null, NAME, NAME, x, new double[] {0.25, 0.75}, null)),
        List.of(new CellMap("entropy", NAME, 0.5, values)),
        List.of(new MdsPoint(false, 0, 1), new MdsPoint(true, 1, 0)),
        new CrossValidation(5, 5, 0.2, 0.4, List.of(new Bin(0.5, 0.4, 5))),
        List.of(grid),
        grid,
        Wells.builder().add(1.5, 1.5, 0.5, 2).build().block(spec, facies),
        List.of(NAME));
  }
}
