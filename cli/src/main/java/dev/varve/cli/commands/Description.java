package dev.varve.cli.commands;

import com.google.gson.Gson;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Provenance;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What {@code inspect} says of a file: lines for people, and JSON fields that never change. */
final class Description {
  private final List<String> lines = new ArrayList<>();
  private final Map<String, Object> fields = new LinkedHashMap<>();

  Description(String kind) {
    both("kind", kind);
  }

  static Description ofModel(Model model) {
    Provenance made = model.provenance();
    GridSpec patch = made.patch();
    Description description =
        new Description("model")
            .both("method", made.method())
            .line("settings", made.settings().toString().replaceAll("^.|.$", ""))
            .field("settings", made.settings())
            .field("ranges", made.ranges())
            .both("weights", made.weightCount())
            .line("patch", patch.toString())
            .field("patch", List.of(patch.nx(), patch.ny(), patch.nz()))
            .line("steps", made.losses().length + " of " + made.steps())
            .field("steps", made.steps())
            .field("steps_done", made.losses().length)
            .both("seed", made.seed())
            .both("images", made.images())
            .line("checksum", made.checksum())
            .field("data_sha256", made.checksum())
            .both("version", made.version());
    for (Map.Entry<String, List<Double>> range : made.ranges().entrySet()) {
      List<Double> ends = range.getValue();
      description.line("range", printable(range.getKey()) + " " + ends.get(0) + ".." + ends.get(1));
    }
    if (made.testLoss().isPresent()) {
      float loss = (float) made.testLoss().getAsDouble();
      description.line("test loss", Float.toString(loss)).field("test_loss", loss);
    }
    Map<Integer, String> names = new TreeMap<>();
    Map<Integer, Double> shares = new TreeMap<>();
    for (Facies facies : model.facies()) {
      double share = made.proportions().get(names.size());
      names.put(facies.code(), facies.name());
      shares.put(facies.code(), share);
      String name = facies.equals(Facies.of(facies.code())) ? "" : "  " + facies.name();
      description.line(
          "facies " + facies.code(), String.format(Locale.ROOT, "%5.1f%%%s", 100 * share, name));
    }
    return description.field("facies", names).field("proportions", shares);
  }

  /** Adds a value to the text and to the JSON. */
  Description both(String name, Object value) {
    return line(name, value.toString()).field(name, value);
  }

  Description line(String label, String value) {
    lines.add(String.format(Locale.ROOT, "%-10s %s", label, value));
    return this;
  }

  /** Adds a number, string, list or map to the JSON. */
  Description field(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  String text() {
    return String.join(System.lineSeparator(), lines);
  }

  String json() {
    return new Gson().toJson(fields);
  }

  /** Adds a table of the count and the share of each code. */
  Description faciesTable(String unit, Map<Integer, ? extends Number> counts) {
    lines.add("");
    line("facies", String.format(Locale.ROOT, "%12s %7s", unit, "share"));
    proportions(counts).forEach((code, share) -> faciesRow(code, counts.get(code), 100 * share));
    return this;
  }

  void faciesRow(Object facies, @Nullable Number count, double percent) {
    line(printable(facies.toString()), String.format(Locale.ROOT, "%12s %6.1f%%", count, percent));
  }

  /** The share of each code. */
  static SortedMap<Integer, Double> proportions(Map<Integer, ? extends Number> counts) {
    double total = counts.values().stream().mapToDouble(Number::doubleValue).sum();
    SortedMap<Integer, Double> proportions = new TreeMap<>();
    counts.forEach((code, count) -> proportions.put(code, count.doubleValue() / total));
    return proportions;
  }

  /** A text from a file, without the characters that steer a terminal. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }
}
