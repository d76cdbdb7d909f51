package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.Numbers;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which columns, units and datum were taken for one file, and what was doubtful about that. */
final class Choices {
  final Set<String> columns = new LinkedHashSet<>();
  final Set<String> meanings = new LinkedHashSet<>();

  /** For each warning, what follows it the first time; a file of many wells gives it once. */
  final Map<String, String> warnings = new LinkedHashMap<>();

  boolean lacksUnit;

  private final Map<String, DoubleSummaryStatistics> datums = new LinkedHashMap<>();

  void addDatum(String source, double elevation) {
    datums.computeIfAbsent(source, unused -> new DoubleSummaryStatistics()).accept(elevation);
  }

  /** One line for the user. */
  String describe() {
    List<String> parts = new ArrayList<>();
    parts.add(String.join(", ", columns));
    if (!meanings.isEmpty()) {
      parts.add("read as " + String.join(", ", meanings));
    }
    datums.forEach(
        (source, range) -> {
          String low = Numbers.format(Numbers.tidy(range.getMin()));
          String high = Numbers.format(Numbers.tidy(range.getMax()));
          parts.add(
              "counted from " + source + " at " + low + (low.equals(high) ? "" : " to " + high));
        });
    if (lacksUnit) {
      parts.add("lengths without a unit are in the grid's");
    }
    return String.join("; ", parts);
  }
}
