package dev.varve.cli.console;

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

/** What {@code inspect} says of a file: lines for people, and JSON fields that never change. */
public final class Description {
  private final List<String> lines = new ArrayList<>();
  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** Starts the description of a file of this kind. */
  public Description(String kind) {
    line("kind", kind);
    field("kind", kind);
  }

  /** Says what made a model. */
  public static Description ofModel(Model model) {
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
    made.ranges()
        .forEach(
            (name, ends) ->
                description.line(
                    "range", printable(name) + " " + ends.get(0) + ".." + ends.get(1)));
    made.testLoss()
        .ifPresent(
            loss ->
                description
                    .line("test loss", Float.toString((float) loss))
                    .field("test_loss", (float) loss));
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
  public Description both(String name, Object value) {
    return line(name, value.toString()).field(name, value);
  }

  /** Adds a line to the text. */
  public Description line(String label, String value) {
    lines.add(String.format(Locale.ROOT, "%-10s %s", label, value));
    return this;
  }

  /** Adds a number, string, list or map to the JSON. */
  public Description field(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  /** The lines. */
  public String text() {
    return String.join(System.lineSeparator(), lines);
  }

  /** The fields. */
  public String json() {
    return new Gson().toJson(fields);
  }

  /** Adds a table of the count and the share of each code. */
  public Description faciesTable(String unit, Map<Integer, ? extends Number> counts) {
    lines.add("");
    line("facies", String.format(Locale.ROOT, "%12s %7s", unit, "share"));
    proportions(counts)
        .forEach(
            (code, share) ->
                line(
                    code.toString(),
                    String.format(Locale.ROOT, "%12s %6.1f%%", counts.get(code), 100 * share)));
    return this;
  }

  /** The share of each code. */
  public static SortedMap<Integer, Double> proportions(Map<Integer, ? extends Number> counts) {
    double total = counts.values().stream().mapToDouble(Number::doubleValue).sum();
    SortedMap<Integer, Double> proportions = new TreeMap<>();
    counts.forEach((code, count) -> proportions.put(code, count.doubleValue() / total));
    return proportions;
  }

  /** A text from a file, without the characters that steer a terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }
}
