package dev.varve.geomodel.metrics;

import dev.varve.geomodel.blocking.WellsAccess;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.EvaluationResult.CrossValidation;
import dev.varve.geomodel.metrics.statistics.Geobodies;
import dev.varve.geomodel.metrics.statistics.Window;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cross-validation: each well is predicted from the wells of the other folds. */
public final class BlindWells {
  private static final int MOST_FOLDS = 5;

  /** Simulates without some of the wells. */
  @FunctionalInterface
  public interface Predictor {
    /** Realizations that know only {@code others}, each as the position of a cell's facies. */
    Stream<IntUnaryOperator> simulate(int fold, KnownCells others);
  }

  /** A forecast that knows none of a fold's wells. */
  @FunctionalInterface
  public interface Prior {
    /** The probabilities of a cell's facies. */
    double[] at(int fold, int cell);
  }

  /** The score of all wells together, and that of each. */
  public record Scores(CrossValidation all, List<CrossValidation> ofWells) {}

  private final KnownCells known;
  private final int[] wellOf;
  private final int wells;

  /** For known cells that each belong to a well. The wells are numbered from 0, without gaps. */
  public BlindWells(KnownCells known, int[] wellOf) {
    this.known = known;
    this.wellOf = wellOf.clone();
    wells = Arrays.stream(wellOf).max().orElse(-1) + 1;
  }

  /** Columns within two cells count as one well, so that no well is predicted from itself. */
  public static BlindWells byPosition(GridSpec spec, KnownCells known) {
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
    return new BlindWells(
        known, Arrays.stream(columns).map(column -> bodies.labels()[column] - 1).toArray());
  }

  /** The number of wells. */
  public int wells() {
    return wells;
  }

  /** The well of a known cell, by its number among them. */
  public int wellOf(int index) {
    return wellOf[index];
  }

  /** The number of groups of wells, each of which is left out once. */
  public int folds() {
    return Math.min(MOST_FOLDS, wells);
  }

  /** Scores the predictions, and beside them the prior. */
  public Scores validate(Predictor predictor, Prior prior) {
    BrierScore all = new BrierScore();
    List<BrierScore> ofWells = Stream.generate(BrierScore::new).limit(wells).toList();
    for (int next = 0; next < folds(); next++) {
      int fold = next;
      int[] blind =
          IntStream.range(0, known.size()).filter(i -> wellOf[i] % folds() == fold).toArray();
      int[][] hits = new int[blind.length][prior.at(fold, known.cell(0)).length];
      predictor
          .simulate(fold, without(fold))
          .forEachOrdered(
              facies -> {
                for (int i = 0; i < blind.length; i++) {
                  hits[i][facies.applyAsInt(known.cell(blind[i]))]++;
                }
              });
      for (int i = 0; i < blind.length; i++) {
        for (BrierScore score : List.of(all, ofWells.get(wellOf[blind[i]]))) {
          score.add(hits[i], prior.at(fold, known.cell(blind[i])), known.facies(blind[i]));
        }
      }
    }
    return new Scores(
        all.result(wells, folds()), ofWells.stream().map(one -> one.result(1, 1)).toList());
  }

  /** The cells of the other folds. */
  public KnownCells without(int fold) {
    int[] kept =
        IntStream.range(0, known.size()).filter(i -> wellOf[i] % folds() != fold).toArray();
    return WellsAccess.of(Wells.class, KnownCells.class)
        .known(
            Arrays.stream(kept).map(known::cell).toArray(),
            Arrays.stream(kept).map(known::facies).toArray());
  }
}
