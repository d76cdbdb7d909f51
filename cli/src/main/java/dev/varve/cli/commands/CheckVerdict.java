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
              misses
                  + "; train longer, with --steps "
                  + 4L * steps
                  + ", and if bodies still break up, give a larger --patch";
          case NONE -> "no figure could be compared, so judge by the picture";
        };
    String line =
        "Verdict on %d realization%s of %s: %s: %s."
            .formatted(
                result.count(),
                result.count() == 1 ? "" : "s",
                result.spec(),
                grade.word(),
                advice);
    return new CheckVerdict(grade, line);
  }

  private static String miss(Figure figure) {
    return String.format(
        Locale.ROOT,
        "%s %.2f (image %.2f)",
        figure.title().toLowerCase(Locale.ROOT),
        figure.value(),
        figure.reference());
  }
}
