package dev.varve.geomodel.field;

import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.methods.Methods;
import dev.varve.geomodel.methods.spi.MethodType;
import dev.varve.geomodel.properties.PropertySettings;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** The keys that a study file may have, and where. Most are options of train and simulate. */
public final class KeyNames {
  /** Those of the whole field, which stand at the top. */
  public static final List<String> FIELD =
      words(
          "grid like origin cell rotation depth active zones zones-variable realizations n seed out"
              + " maps report blocked-wells blind-realizations porosity permeability"
              + " vertical-permeability keyword fill sand work");

  /** Those that say how a zone's model is trained. */
  public static final List<String> TRAIN =
      with(
          "method steps minutes patch seed grid axes variable no-data no-check resume",
          MethodType::trainingSettings);

  /** Those that say what a zone is, and how it is simulated. */
  public static final List<String> SIMULATE =
      with(
          "image model constant names codes code layers top base zone-log true-scale image-cell"
              + " direction azimuth seed wells column facies collars collar survey well-no-data unit"
              + " probability proportion set known known-at axes no-data denoising",
          MethodType::simulationSettings);

  /** Those that say how the files of a log are read. */
  static final List<String> OF_LOGS = words("wells column collars collar survey well-no-data unit");

  /** Those of a property. */
  public static final List<String> PROPERTY =
      Stream.of(
              PropertySettings.ALL.stream().map(Setting::name),
              OF_LOGS.stream(),
              Stream.of("out", "zone"))
          .flatMap(some -> some)
          .toList();

  /** Options that say where work is done, and so belong to the command that runs a study. */
  public static final List<String> OF_COMMAND =
      words("device threads quiet profile tf32 workspace ptx-only kernels");

  private KeyNames() {}

  /** The names of the settings that any method offers. */
  static List<String> settings(Function<MethodType, List<Setting<?>>> offered) {
    return Methods.ALL.stream()
        .flatMap(method -> offered.apply(method).stream())
        .map(Setting::name)
        .distinct()
        .toList();
  }

  /** Refuses a key that is not among the valid ones of a table, and names the nearest. */
  static void check(Keys keys, List<String> valid, String where) {
    for (String key : keys.entries().keySet()) {
      if (valid.contains(key)) {
        continue;
      }
      String cause = Text.quote(key) + " is not a key " + where;
      if (OF_COMMAND.contains(key)) {
        throw keys.fault(key, cause, "give it as an option of varve run");
      }
      if (FIELD.contains(key)) {
        throw keys.fault(
            key, cause, "move it above the first [table], since it is of the whole field");
      }
      throw keys.fault(key, cause, "the nearest valid key is " + Text.quote(nearest(key, valid)));
    }
  }

  /** The candidate that the fewest typing mistakes turn into a word. */
  static String nearest(String word, List<String> candidates) {
    String typed = word.toLowerCase(Locale.ROOT).replace('_', '-');
    return Collections.min(
        candidates,
        Comparator.comparingInt(
            one -> distance(typed, one.toLowerCase(Locale.ROOT).replace('_', '-'))));
  }

  // Insertions, deletions, replacements and swaps of neighbours.
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], 1 + cost[i - 2][j - 2]);
        }
      }
    }
    return cost[a.length()][b.length()];
  }

  private static List<String> with(String own, Function<MethodType, List<Setting<?>>> offered) {
    return Stream.concat(words(own).stream(), settings(offered).stream()).distinct().toList();
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }
}
