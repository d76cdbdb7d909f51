package dev.varve.geomodel.metrics;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.access.ModelAccess;
import dev.varve.geomodel.blocking.WellsAccess;
import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.facies.FaciesUnion;
import dev.varve.geomodel.frames.FrameSettings;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Predicts blind wells with a model alone.
 *
 * @param facies those of the known cells, which include the model's
 */
record ModelPredictor(Model model, EvaluationInputs inputs, List<Facies> facies, int folds)
    implements BlindWells.Predictor {
  /** The model's own proportions. */
  double[] prior() {
    double[] prior = new double[facies.size()];
    for (int k = 0; k < model.facies().size(); k++) {
      int position = FaciesNames.byCode(model.facies().get(k).code(), facies).orElseThrow();
      prior[position] = model.provenance().proportions().get(k);
    }
    return prior;
  }

  @Override
  public Stream<IntUnaryOperator> simulate(int fold, KnownCells others) {
    inputs.monitor().note("Cross-validating, fold " + (fold + 1) + " of " + folds);
    GridSpec spec = inputs.spec();
    GridSpec grid =
        inputs.frame().equals(FrameSettings.NONE)
            ? GridSpec.of(spec.nx(), spec.ny(), spec.nz()).withDepth(spec.isDepth())
            : spec;
    Simulation simulation =
        Simulation.of(grid).withCount(inputs.blindRealizations()).withSeed(fold);
    ModelAccess access = ModelAccess.get();
    SimulationJob job = access.plan(model, simulation, inputs.frame(), inModel(others));
    return StreamSupport.stream(access.ensemble(model, job, Monitor.SILENT).spliterator(), false)
        .map(realization -> FaciesUnion.cellsOf(realization, facies));
  }

  private KnownCells inModel(KnownCells known) {
    int[] positions = new int[known.size()];
    Arrays.setAll(
        positions,
        i ->
            FaciesNames.require(
                Integer.toString(facies.get(known.facies(i)).code()), model.facies()));
    return WellsAccess.of(Wells.class, KnownCells.class)
        .known(IntStream.range(0, known.size()).map(known::cell).toArray(), positions);
  }
}
