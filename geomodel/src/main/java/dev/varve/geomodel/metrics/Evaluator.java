package dev.varve.geomodel.metrics;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.facies.FaciesUnion;
import dev.varve.geomodel.frames.FrameSettings;
import dev.varve.geomodel.frames.ImageOnGrid;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.metrics.EvaluationResult.CellMap;
import dev.varve.geomodel.metrics.EvaluationResult.CrossValidation;
import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Computes every {@link Metric} that the inputs allow. The same inputs always give the same result.
 *
 * <p>{@link SpatialComparison} measures windows of the grids, {@link Variability} compares the
 * realizations cell by cell, and {@link WellFigures} and {@link BlindWells} check the wells.
 */
public final class Evaluator {
  private static final int REALIZATIONS_SHOWN = 6;

  private final EvaluationInputs inputs;
  private final List<Facies> facies;
  private final List<GridView> realizations;
  private final List<GridView> references;
  private final List<String> notes = new ArrayList<>();
  private final SpatialComparison spatial;

  private Evaluator(EvaluationInputs inputs) {
    this.inputs = inputs;
    GridSpec spec = inputs.spec();
    for (Grid grid : inputs.realizations()) {
      if (!Windows.sameSize(grid.spec(), spec)) {
        throw new InputException(
            "a realization of " + grid.spec() + " does not fit the grid of " + spec,
            "give grids of one size");
      }
    }
    facies = commonFacies(inputs);
    realizations =
        inputs.realizations().stream().map(grid -> new GridView(grid, spec, facies)).toList();
    references =
        inputs.references().stream()
            .map(grid -> ImageOnGrid.of(grid, spec, inputs.frame()))
            .map(grid -> new GridView(grid, grid.spec(), facies))
            .toList();
    if (!references.isEmpty() && !inputs.frame().equals(FrameSettings.NONE)) {
      notes.add(
          "The reference is scaled and turned as the realizations were, which leaves %s of the grid's cells."
              .formatted(references.get(0).spec()));
    }
    spatial = new SpatialComparison(realizations, references, facies, inputs.window(), notes);
  }

  /** Evaluates an ensemble. */
  public static EvaluationResult evaluate(EvaluationInputs inputs) {
    return new Evaluator(inputs).everything();
  }

  /** Only the proportion, variogram, crossing and dead ends, which are quick, and no maps. */
  public static EvaluationResult screen(List<Grid> realizations, List<Grid> references) {
    EvaluationInputs inputs =
        EvaluationInputs.of(
            realizations, references, Wells.none(), null, EvaluationInputs.NO_HINTS);
    return new Evaluator(inputs).quickFigures();
  }

  private EvaluationResult quickFigures() {
    Sand sand = Sand.choose(List.of(), facies, checkedProportions(), inputs.hints());
    List<Figure> figures = spatial.statistics(-1, false);
    figures.removeIf(figure -> !List.of("proportion", "variogram").contains(figure.name()));
    figures.addAll(spatial.continuity(sand, false));
    return result(figures, List.of(), null, null);
  }

  private EvaluationResult everything() {
    double[] proportions = checkedProportions();
    int channel = channel(proportions);
    Sand sand = Sand.choose(inputs.sand(), facies, proportions, inputs.hints());
    KnownCells known =
        inputs.wells().size() == 0 ? null : inputs.wells().block(inputs.spec(), facies);
    CrossValidation validation = crossValidate(known);
    List<Figure> figures = spatial.statistics(channel, true);
    figures.addAll(spatial.continuity(sand, true));
    if (references.isEmpty()) {
      notes.add("Without a reference, most figures have nothing to be compared with.");
    } else {
      figures.add(spatial.copying());
    }
    Variability variability = Variability.of(realizations, references, facies, known != null);
    figures.addAll(variability.figures());
    if (known != null) {
      figures.addAll(WellFigures.of(realizations, references, known));
      notes.add("Wells rightly pull an ensemble's statistics away from those of a training image.");
    }
    if (validation != null) {
      figures.add(Metric.BRIER.atMost(validation.brier(), validation.baseline()));
    }
    return result(figures, variability.maps(), validation, known);
  }

  private EvaluationResult result(
      List<Figure> figures,
      List<CellMap> maps,
      @Nullable CrossValidation validation,
      @Nullable KnownCells known) {
    return new EvaluationResult(
        inputs.spec(),
        realizations.size(),
        facies,
        figures.stream().filter(figure -> Double.isFinite(figure.value())).toList(),
        spatial.curves,
        spatial.histograms,
        maps,
        spatial.mds,
        validation,
        realizations.stream().limit(REALIZATIONS_SHOWN).map(one -> one.toGrid(facies)).toList(),
        references.isEmpty() ? null : references.get(0).toGrid(facies),
        known,
        notes);
  }

  /** The reference's proportions, or without one the ensemble's, once both have proved usable. */
  private double[] checkedProportions() {
    double[] ensemble = GridView.proportions(realizations, facies.size());
    double[] reference =
        references.isEmpty() ? ensemble : GridView.proportions(references, facies.size());
    if (IntStream.range(0, facies.size()).noneMatch(k -> ensemble[k] > 0 && reference[k] > 0)) {
      throw new InputException(
          references.isEmpty()
              ? "the realizations have no cell with data"
              : "the realizations and the reference have no facies in common",
          "check their codes and their value for no data");
    }
    for (int k = 0; k < facies.size(); k++) {
      if ((ensemble[k] > 0) != (reference[k] > 0)) {
        String where = ensemble[k] > 0 ? "realizations" : "reference";
        notes.add("The code " + facies.get(k).code() + " occurs only in the " + where + ".");
      }
    }
    return reference;
  }

  /** The position of the channels' facies, or -1 if there are no channels to measure. */
  private int channel(double[] proportions) {
    String word = inputs.channel();
    int chosen = word == null ? -1 : FaciesNames.require(word, facies);
    if (spatial.size.nx() == 1 || spatial.size.ny() == 1 || facies.size() < 2) {
      notes.add("Channels are measured only in plan view, and among two or more facies.");
      return -1;
    }
    if (chosen >= 0) {
      return chosen;
    }
    int second = Sand.commonestFirst(proportions).get(1);
    String hint = inputs.hints().apply("; `channel` chooses another");
    notes.add(
        "Channels are taken to be %s, the second commonest%s."
            .formatted(PlotData.name(facies.get(second)), hint));
    return second;
  }

  private @Nullable CrossValidation crossValidate(@Nullable KnownCells known) {
    Model model = inputs.model();
    if (model == null) {
      return null;
    }
    BlindWells blind = known == null ? null : BlindWells.byPosition(inputs.spec(), known);
    if (blind == null || blind.wells() < 2) {
      notes.add("There is no cross-validation, which needs two or more wells that lie apart.");
      return null;
    }
    int count = inputs.blindRealizations();
    if (count < 2) {
      throw new InputException(
          "cross-validation cannot work with " + count + " realization", "ask for at least 2");
    }
    notes.add("Cross-validation simulates " + count + " realizations for each fold.");
    ModelPredictor predictor = new ModelPredictor(model, inputs, facies, blind.folds());
    double[] prior = predictor.prior();
    return blind.validate(predictor, (fold, cell) -> prior).all();
  }

  private static List<Facies> commonFacies(EvaluationInputs inputs) {
    Model model = inputs.model();
    Stream<Grid> grids =
        Stream.concat(inputs.realizations().stream(), inputs.references().stream());
    Stream<Facies> ofModel = model == null ? Stream.empty() : model.facies().stream();
    Stream<Facies> ofGrids = grids.flatMap(grid -> grid.facies().stream());
    List<Facies> all = FaciesUnion.of(Stream.concat(ofGrids, ofModel), "input", "");
    if (all.size() > Grid.MAX_FACIES) {
      throw new InputException(
          "the inputs have " + all.size() + " facies between them", "give them the same codes");
    }
    return all;
  }
}
