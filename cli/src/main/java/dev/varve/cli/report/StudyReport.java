package dev.varve.cli.report;

import dev.varve.geomodel.field.StudyPlan;
import dev.varve.geomodel.field.StudyResult;
import dev.varve.geomodel.field.WellCount;
import dev.varve.geomodel.field.Zone;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.picture.Palette;
import dev.varve.geomodel.picture.WellSection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A study's report: its wells and a section of the field, and then a part for each zone. */
public final class StudyReport {
  private static final int SECTION_HEIGHT = 420;

  private StudyReport() {}

  /** Writes one HTML file that needs no other, atomically. */
  public static void write(Path file, StudyResult result) {
    StudyPlan plan = result.plan();
    Html page = Html.page();
    page.add(
        "<h1>{}: {} of {} cells</h1>",
        String.valueOf(plan.file().getFileName()),
        Html.counted(plan.count(), "realization"),
        plan.grid());
    page.add("<p class=\"legend\">");
    page.facies(plan.facies());
    page.add("</p>");
    Stream.concat(plan.messages().warnings().stream(), result.missedProportions().stream())
        .forEach(one -> page.add("<p><b class=\"badge fair\">warning</b> {}</p>", one));
    Map<String, List<Integer>> wells = new LinkedHashMap<>();
    for (Zone zone : plan.zones()) {
      ZoneReport.wellsOf(zone)
          .forEach(
              (name, cells) ->
                  wells.computeIfAbsent(name, unused -> new ArrayList<>()).addAll(cells));
    }
    wells
        .values()
        .forEach(
            cells ->
                cells.sort(
                    plan.grid().isDepth() ? Comparator.naturalOrder() : Comparator.reverseOrder()));
    List<Grid> shown = result.asList().stream().limit(2).toList();
    if (plan.grid().nz() > 1) {
      page.figure(
          "Realization 0 at its true depths, " + ZoneReport.alongWhat(wells),
          new WellSection(plan.grid(), wells)
              .draw(Palette.colours(shown.get(0)::at), false, SECTION_HEIGHT),
          1);
    }
    if (!plan.wells().isEmpty()) {
      samples(page, plan.wells());
    }
    result.properties().ifPresent(summary -> new PropertyReport(page, summary).volumes());
    plan.zones().forEach(zone -> new ZoneReport(page, result, zone, shown).add());
    page.trusted("</body></html>").write(file);
  }

  private static void samples(Html page, List<WellCount> counts) {
    page.add("<h2>The wells' samples</h2>");
    page.add(
        "<p class=\"note\">{}</p>",
        "A sample is outside if it meets no zone, and in the wrong zone if its zone log disagrees with the grid. It is in conflict if other samples gave its cell another facies.");
    page.heads("Well", "Used", "Outside", "In the wrong zone", "In conflict");
    for (WellCount one :
        Stream.concat(counts.stream(), Stream.of(WellCount.sum(counts))).toList()) {
      page.row(one.well(), one.used(), one.outside(), one.wrongZone(), one.inConflict());
    }
    page.add("</table>");
  }
}
