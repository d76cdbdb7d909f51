package dev.varve.geomodel.evaluation;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.metrics.EvaluationInputs;
import dev.varve.geomodel.metrics.EvaluationJson;
import dev.varve.geomodel.metrics.EvaluationResult;
import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.metrics.Evaluator;
import dev.varve.geomodel.wells.Wells;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** How an ensemble compares with its reference and its wells. Immutable. */
public final class Evaluation {
  private final EvaluationResult result;

  private Evaluation(
      List<Grid> realizations, List<Grid> references, Wells wells, @Nullable Model model) {
    if (realizations.isEmpty()) {
      throw new InputException("there are no realizations to evaluate", "give at least one");
    }
    result =
        Evaluator.evaluate(
            EvaluationInputs.of(realizations, references, wells, model, EvaluationInputs.NO_HINTS));
  }

  /** Evaluates realizations of one size. There may be no references, and {@link Wells#none}. */
  public static Evaluation of(List<Grid> realizations, List<Grid> references, Wells wells) {
    return new Evaluation(realizations, references, wells, null);
  }

  /** The same, and cross-validates the model at the wells, which takes new simulations. */
  public static Evaluation of(
      List<Grid> realizations, List<Grid> references, Wells wells, Model model) {
    return new Evaluation(realizations, references, wells, model);
  }

  /** The figures that these inputs define, by names such as {@code variogram}. */
  public Map<String, Double> figures() {
    return byName(Figure::value);
  }

  /** What the reference itself scores, for the figures where that is defined. */
  public Map<String, Double> referenceFigures() {
    return byName(Figure::reference);
  }

  /** The figures, curves and histograms, as {@code varve evaluate --json} prints them. */
  public String toJson() {
    return EvaluationJson.of(result);
  }

  private Map<String, Double> byName(ToDoubleFunction<Figure> part) {
    Map<String, Double> values = new LinkedHashMap<>();
    result.figures().forEach(figure -> values.put(figure.name(), part.applyAsDouble(figure)));
    values.values().removeIf(value -> value.isNaN());
    return Collections.unmodifiableMap(values);
  }
}
