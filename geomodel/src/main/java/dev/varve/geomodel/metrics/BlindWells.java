package dev.varve.geomodel.metrics;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.EvaluationResult.CrossValidation;
import dev.varve.geomodel.metrics.statistics.Geobodies;
import dev.varve.geomodel.metrics.statistics.Window;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Cross-validation: a model predicts each well from the wells of the other folds. */
final class BlindWells {
  private static final int MOST_FOLDS = 5;

  private final GridSpec grid;
  private final KnownCells known;
  private final int[] wellOf;
  private final int wells;

  /** Columns within two cells count as one well, so that no well is predicted from itself. */
  BlindWells(GridSpec spec, KnownCells known) {
    this.known = known;
    grid = GridSpec.of(spec.nx(), spec.ny(), spec.nz()).withDepth(spec.isDepth());
    int layer = spec.nx() * spec.ny();
    // Each column spreads to 2x2 cells, so that diagonal neighbours share a face.
    Window plan =
        new Window(spec.nx() + 1, spec.ny() + 1, 1, new byte[layer + spec.nx() + spec.ny() + 1]);
    Arrays.fill(plan.cells(), Grid.NO_DATA);
    int[] columns =
        IntStream.range(0, known.size())
            .map(i -> plan.index(known.cell(i) % spec.nx(), known.cell(i) % layer / spec.nx(), 0))
            .toArray();
    for (int column : columns) {
      Arrays.fill(plan.cells(), column, column + 2, (byte) 0);
      Arrays.fill(plan.cells(), column + plan.nx(), column + plan.nx() + 2, (byte) 0);
    }
    Geobodies bodies = new Geobodies(plan);
    wellOf = Arrays.stream(columns).map(column -> bodies.labels()[column] - 1).toArray();
    wells = bodies.list().size();
  }

  int wells() {
    return wells;
  }

  /** Simulates {@code count} realizations for each fold. The facies include the model's. */
  CrossValidation validate(Model model, List<Facies> facies, int count, Monitor monitor) {
    int folds = Math.min(MOST_FOLDS, wells);
    double[] prior = new double[facies.size()];
    for (int k = 0; k < model.facies().size(); k++) {
      int position = FaciesNames.byCode(model.facies().get(k).code(), facies).orElseThrow();
      prior[position] = model.provenance().proportions().get(k);
    }
    BrierScore score = new BrierScore();
    for (int next = 0; next < folds; next++) {
      int fold = next;
      monitor.note("Cross-validating, fold " + (fold + 1) + " of " + folds);
      int[] blind =
          IntStream.range(0, known.size()).filter(i -> wellOf[i] % folds == fold).toArray();
      int[][] hits = new int[blind.length][facies.size()];
      Wells others = without(fold, folds, facies);
      Simulation simulation = Simulation.of(grid).withWells(others).withCount(count).withSeed(fold);
      for (Grid realization : model.simulate(simulation)) {
        GridView view = new GridView(realization, grid, facies);
        for (int i = 0; i < blind.length; i++) {
          hits[i][view.at(known.cell(blind[i]))]++;
        }
      }
      for (int i = 0; i < blind.length; i++) {
        score.add(hits[i], prior, known.facies(blind[i]));
      }
    }
    return score.result(wells, folds);
  }

  /** The cells of the other folds, in the coordinates of a grid of unit cells. */
  Wells without(int fold, int folds, List<Facies> facies) {
    Wells.Builder kept = Wells.builder();
    for (int i = 0; i < known.size(); i++) {
      if (wellOf[i] % folds != fold) {
        int row = known.cell(i) / grid.nx();
        int z = row / grid.ny();
        int code = facies.get(known.facies(i)).code();
        kept.add(known.cell(i) % grid.nx() + 0.5, row % grid.ny() + 0.5, z + 0.5, code);
      }
    }
    return kept.build();
  }
}
