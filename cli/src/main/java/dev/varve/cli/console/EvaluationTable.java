package dev.varve.cli.console;

import dev.varve.geomodel.metrics.EvaluationResult;
import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.metrics.EvaluationResult.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** An evaluation's figures and notes, for a terminal. */
public final class EvaluationTable {
  private EvaluationTable() {}

  /** The table, and below it the notes. */
  public static String of(EvaluationResult result) {
    int width = result.figures().stream().mapToInt(one -> one.name().length()).max().orElse(1);
    String row = "%-" + Math.max("figure".length(), width) + "s  %9s  %9s  %s";
    List<String> lines = new ArrayList<>();
    lines.add(row.formatted("figure", "ensemble", "reference", "verdict"));
    for (Figure figure : result.figures()) {
      String verdict = figure.verdict() == Verdict.NONE ? "" : figure.verdict().word();
      lines.add(
          row.formatted(figure.name(), number(figure.value()), number(figure.reference()), verdict)
              .stripTrailing());
    }
    lines.add("");
    // Facies names come from files, and must not steer the terminal.
    result.notes().forEach(note -> lines.add(Description.printable(note)));
    return String.join(System.lineSeparator(), lines);
  }

  private static String number(double value) {
    return Double.isNaN(value)
        ? "-"
        : String.format(Locale.ROOT, Math.abs(value) < 10 ? "%.4f" : "%.1f", value);
  }
}
