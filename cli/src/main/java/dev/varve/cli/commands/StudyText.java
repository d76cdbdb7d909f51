package dev.varve.cli.commands;

import dev.varve.cli.report.PropertyReport;
import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.field.StudyPlan;
import dev.varve.geomodel.field.StudyResult;
import dev.varve.geomodel.field.WellCount;
import dev.varve.geomodel.field.Zone;
import dev.varve.geomodel.field.ZoneSummary;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.properties.PropertyFile;
import dev.varve.geomodel.properties.PropertySummary;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** What {@code varve run} prints of a study, before and after its work. */
final class StudyText {
  private StudyText() {}

  /** The zones, and a table of the wells' samples. */
  static List<String> ofPlan(StudyPlan plan) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "The grid is %s, with the facies %s"
            .formatted(plan.grid(), FaciesNames.listed(plan.facies())));
    plan.zones()
        .forEach(
            zone -> lines.add("Zone " + zone.name() + ": " + String.join("; ", zone.describe())));
    if (!plan.wells().isEmpty()) {
      List<List<Object>> rows = new ArrayList<>();
      rows.add(List.of("well", "used", "outside", "wrong zone", "in conflict"));
      Stream.concat(plan.wells().stream(), Stream.of(WellCount.sum(plan.wells())))
          .forEach(
              one ->
                  rows.add(
                      List.of(
                          one.well(),
                          one.used(),
                          one.outside(),
                          one.wrongZone(),
                          one.inConflict())));
      lines.addAll(table(rows, 1));
    }
    return lines.stream().map(Description::printable).toList();
  }

  /** Each zone's proportions, and the files that were written. */
  static List<String> ofResult(StudyResult result) {
    StudyPlan plan = result.plan();
    List<List<Object>> rows = new ArrayList<>();
    rows.add(List.of("zone", "facies", "wells", "asked", "got"));
    for (Zone zone : plan.zones()) {
      for (ZoneSummary.Shares one : result.summary(zone).shares()) {
        rows.add(
            List.of(
                zone.name(),
                one.facies().name(),
                share(one.wells()),
                share(one.asked()),
                share(one.got().getAverage())));
      }
    }
    List<String> lines = new ArrayList<>(table(rows, 2));
    result.properties().ifPresent(summary -> lines.addAll(ofVolumes(summary)));
    String made = plan.count() + (plan.count() == 1 ? " realization" : " realizations");
    Stream.concat(
            plan.outputs().grids().stream(),
            plan.properties().stream()
                .flatMap(some -> some.files().stream())
                .map(PropertyFile::file))
        .forEach(file -> lines.add("Wrote " + made + " of " + plan.grid() + " to " + file));
    Stream.ofNullable(plan.outputs().maps())
        .forEach(file -> lines.add("Wrote the maps to " + file));
    Stream.ofNullable(plan.outputs().blockedWells())
        .forEach(file -> lines.add("Wrote the blocked wells to " + file));
    return lines.stream().map(Description::printable).toList();
  }

  /** The zones' volumes. */
  static List<String> ofVolumes(PropertySummary summary) {
    List<List<Object>> rows =
        new ArrayList<>(List.of(List.of("zone", "volume", "P10", "P50", "P90")));
    rows.addAll(PropertyReport.volumeRows(summary));
    return table(rows, 2).stream().skip(1).map(Description::printable).toList();
  }

  /** Between blank lines, with so many columns of names on the left and then those of numbers. */
  private static List<String> table(List<List<Object>> rows, int names) {
    StringJoiner format = new StringJoiner("  ");
    for (int i = 0; i < rows.get(0).size(); i++) {
      int column = i;
      int width =
          rows.stream().mapToInt(row -> row.get(column).toString().length()).max().orElseThrow();
      format.add((i < names ? "%-" : "%") + width + "s");
    }
    Stream<String> lines = rows.stream().map(row -> Text.format(format.toString(), row.toArray()));
    return Stream.of(Stream.of(""), lines, Stream.of("")).flatMap(some -> some).toList();
  }

  private static String share(double value) {
    return Double.isNaN(value) ? "-" : Text.format("%.3f", value);
  }
}
