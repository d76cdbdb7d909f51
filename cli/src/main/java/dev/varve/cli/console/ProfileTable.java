package dev.varve.cli.console;

import dev.varve.tensor.runtime.Profile.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What {@code --profile} prints: the time by operation, then the slowest shapes. */
final class ProfileTable {
  private static final int SHAPES = 20;

  private ProfileTable() {}

  static List<String> lines(List<Row> rows) {
    double total = rows.stream().mapToLong(Row::nanos).sum();
    Map<String, Row> byKernel = new LinkedHashMap<>();
    rows.forEach(row -> byKernel.merge(row.kernel(), row, Row::plus));
    List<String> lines = new ArrayList<>();
    lines.add(
        "Time in kernels, summed over threads, warm-up included. GFLOP/s count the textbook algorithm.");
    lines.add("   seconds  share     calls  GFLOP/s  operation");
    byKernel.values().stream()
        .sorted(Comparator.comparingLong(Row::nanos).reversed())
        .forEach(row -> lines.add(line(row, total, row.kernel())));
    lines.add("The slowest shapes:");
    rows.stream()
        .limit(SHAPES)
        .forEach(row -> lines.add(line(row, total, row.kernel() + " " + row.shape())));
    return lines;
  }

  private static String line(Row row, double total, String name) {
    String speed =
        row.operations() == 0 ? "" : Long.toString(Math.round(row.operations() / row.nanos()));
    return String.format(
        Locale.ROOT,
        "%10.3f %5.1f%% %9d %8s  %s",
        row.nanos() / 1e9,
        100 * row.nanos() / total,
        row.calls(),
        speed,
        name);
  }
}
