package dev.varve.cli.commands;

import com.google.gson.GsonBuilder;
import dev.varve.geomodel.falsification.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What {@code falsify} prints. */
final class VerdictText {
  private VerdictText() {}

  /** The conclusions, the most important first. */
  static List<String> sentences(Verdict verdict) {
    List<String> falsified = verdict.falsified();
    return List.of(
        verdict.falsifiesPrior()
            ? "The data falsify the prior: they are unlike every scenario, so the posterior means little"
            : falsified.isEmpty()
                ? "No scenario is falsified"
                : "Falsified: " + String.join(", ", falsified),
        String.format(
            Locale.ROOT,
            "%.0f%% of the samples are at least as unusual as the data.",
            100 * verdict.typicality()),
        String.format(
            Locale.ROOT,
            "With each sample in turn as the truth, its scenario gets a mean posterior of %.2f, and is wrongly falsified in %.0f%%.",
            verdict.skill().meanPosterior(),
            100 * verdict.skill().wronglyFalsified()));
  }

  static String table(Verdict verdict) {
    int longest = verdict.data().stream().mapToInt(one -> one.name().length()).max().orElse(0);
    String label = "%-" + Math.max(longest, "posterior".length()) + "s";
    List<String> lines = new ArrayList<>();
    StringBuilder head = new StringBuilder(label.formatted(""));
    verdict.scenarios().forEach(name -> head.append("  %5s".formatted(name)));
    lines.add(head + "  KL (bits)");
    for (Verdict.Datum datum : verdict.data()) {
      String name = label.formatted(Description.printable(datum.name()));
      String divergence = String.format(Locale.ROOT, "  %9.2f", datum.divergence());
      lines.add(name + columns(verdict, datum.posterior()) + divergence);
    }
    if (!verdict.wells().isEmpty()) {
      String tau = String.format(Locale.ROOT, "  with tau %.1f", verdict.tau());
      lines.add(label.formatted("wells") + columns(verdict, verdict.ofWells()) + tau);
    }
    lines.add(label.formatted("posterior") + columns(verdict, verdict.posterior()));
    lines.add("");
    lines.addAll(sentences(verdict));
    return String.join(System.lineSeparator(), lines);
  }

  private static String columns(Verdict verdict, double[] posterior) {
    StringBuilder row = new StringBuilder();
    for (int k = 0; k < posterior.length; k++) {
      int width = Math.max(5, verdict.scenarios().get(k).length());
      row.append(String.format(Locale.ROOT, "  %" + width + ".2f", posterior[k]));
    }
    return row.toString();
  }

  static String json(Verdict verdict) {
    Map<String, Object> fields = new LinkedHashMap<>();
    Verdict.Datum cube = verdict.seismic();
    boolean hasWells = !verdict.wells().isEmpty();
    fields.put("kind", "verdict");
    fields.put("posterior", byName(verdict, verdict.posterior()));
    fields.put("falsified", verdict.falsified());
    fields.put("prior_falsified", verdict.falsifiesPrior());
    fields.put("typicality", verdict.typicality());
    fields.put("wells", verdict.wells().stream().map(one -> fieldsOf(verdict, one)).toList());
    fields.put("wells_posterior", hasWells ? byName(verdict, verdict.ofWells()) : null);
    fields.put("tau", hasWells ? verdict.tau() : null);
    fields.put("seismic", cube == null ? null : fieldsOf(verdict, cube));
    fields.put("mean_true_posterior", verdict.skill().meanPosterior());
    fields.put("wrongly_falsified", verdict.skill().wronglyFalsified());
    return new GsonBuilder().serializeNulls().create().toJson(fields);
  }

  private static Map<String, Object> fieldsOf(Verdict verdict, Verdict.Datum datum) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", datum.name());
    fields.put("posterior", byName(verdict, datum.posterior()));
    fields.put("divergence", datum.divergence());
    fields.put("typicality", datum.typicality());
    return fields;
  }

  private static Map<String, Double> byName(Verdict verdict, double[] values) {
    Map<String, Double> byName = new LinkedHashMap<>();
    verdict.scenarios().forEach(name -> byName.put(name, values[byName.size()]));
    return byName;
  }
}
