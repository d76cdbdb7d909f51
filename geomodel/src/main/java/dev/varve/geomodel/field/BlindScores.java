package dev.varve.geomodel.field;

import dev.varve.geomodel.metrics.EvaluationResult.CrossValidation;
import java.util.Map;

/** How well a zone's simulation predicts wells that it was not given: all of them, and each. */
public record BlindScores(CrossValidation all, Map<String, CrossValidation> byWell) {}
