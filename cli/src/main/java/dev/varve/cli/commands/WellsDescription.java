package dev.varve.cli.commands;

import dev.varve.cli.console.StandardError;
import dev.varve.cli.options.WellFileOptions;
import dev.varve.geomodel.formats.wells.TableSummary;
import dev.varve.geomodel.wells.Wells;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What {@code inspect} says of wells, collars and surveys. */
final class WellsDescription {
  private WellsDescription() {}

  /** Describes a file, and prints the warnings from reading it. */
  static Description of(Path file, WellFileOptions options) {
    Optional<TableSummary> other =
        options.areGiven() ? Optional.empty() : TableSummary.withoutFacies(file);
    return other.map(WellsDescription::of).orElseGet(() -> of(options.read(file)));
  }

  private static Description of(Wells wells) {
    wells.warnings().forEach(StandardError::warn);
    Map<String, Integer> counts = new LinkedHashMap<>();
    wells.counts().forEach((code, count) -> counts.put(code.toString(), count));
    counts.putAll(wells.countsByName());
    Description description = new Description("wells").field("counts", counts);
    if (!wells.names().isEmpty()) {
      description.line("wells", String.valueOf(wells.names().size()));
    }
    wells.notes().forEach(note -> description.line("taken", Description.printable(note)));
    description
        .line("samples", String.valueOf(wells.size()))
        .line("facies", String.format(Locale.ROOT, "%12s %7s", "samples", "share"));
    counts.forEach(
        (facies, count) -> description.faciesRow(facies, count, 100.0 * count / wells.size()));
    return description;
  }

  private static Description of(TableSummary table) {
    table.warnings().forEach(StandardError::warn);
    return new Description(table.kind())
        .line("rows", String.valueOf(table.rows()))
        .field("rows", table.rows())
        .line("columns", Description.printable(String.join("; ", table.columns())))
        .field("columns", table.columns());
  }
}
