package dev.varve.cli.commands;

import dev.varve.geomodel.metrics.EvaluationResult;
import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.metrics.EvaluationResult.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The worst grade among a new model's figures, and one line that gives it with advice. */
record CheckVerdict(Verdict grade, String line) {
  private static final int MOST_NAMED = 3;

  /** Judges a model that was trained for so many steps. */
  static CheckVerdict of(EvaluationResult result, int steps) {
    Verdict grade =
        result.figures().stream()
            .map(Figure::verdict)
            .filter(verdict -> verdict != Verdict.NONE)
            .max(Comparator.naturalOrder())
            .orElse(Verdict.NONE);
    List<Figure> worst = result.figures().stream().filter(f -> f.verdict() == grade).toList();
    String misses =
        worst.stream().limit(MOST_NAMED).map(CheckVerdict::miss).collect(Collectors.joining(", "));
    String advice =
        switch (grade) {
          case GOOD ->
              "proportions, variograms and continuity match the image's, so go on to varve simulate";
          case FAIR ->
              misses + "; if the picture shows it too, train longer, with --steps " + 2L * steps;
          case POOR ->
              "%s; train longer, with --steps %s, and if bodies still break up, give a larger --patch"
                  .formatted(misses, 4L * steps);
          case NONE -> "no figure could be compared, so judge by the picture";
        };
    String count = result.count() + (result.count() == 1 ? " realization" : " realizations");
    return new CheckVerdict(
        grade,
        "Verdict on %s of %s: %s: %s.".formatted(count, result.spec(), grade.word(), advice));
  }

  private static String miss(Figure figure) {
    String title = figure.title().toLowerCase(Locale.ROOT);
    return String.format(
        Locale.ROOT, "%s %.2f (image %.2f)", title, figure.value(), figure.reference());
  }
}
