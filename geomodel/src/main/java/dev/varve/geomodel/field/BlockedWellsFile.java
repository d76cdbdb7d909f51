package dev.varve.geomodel.field;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes a study's blocked wells as CSV, with a row for each cell of each well. */
public final class BlockedWellsFile {
  private BlockedWellsFile() {}

  /** Writes the cells' centres, and their indices from 1. Varve reads the file back as wells. */
  public static void write(Path file, StudyPlan plan) {
    String level = plan.grid().isDepth() ? "tvdss" : "elevation";
    Map<String, List<List<String>>> byWell = new LinkedHashMap<>();
    for (Zone zone : plan.zones()) {
      zone.wells()
          .cells()
          .forEach(
              (well, cells) ->
                  cells.forEach(
                      i ->
                          byWell
                              .computeIfAbsent(well, name -> new ArrayList<>())
                              .add(row(well, zone, i))));
    }
    OutputFile.write(
        file,
        out -> {
          Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
          CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text);
          csv.writeRecord(
              "well", "x", "y", level, "i_index", "j_index", "k_index", "zone", "facies", "label");
          byWell.values().forEach(rows -> rows.forEach(csv::writeRecord));
          csv.flush();
          text.flush();
        });
  }

  private static List<String> row(String well, Zone zone, int known) {
    GridSpec grid = zone.grid();
    int cell = zone.wells().known().cell(known);
    Facies facies = zone.facies().get(zone.wells().known().facies(known));
    Point centre = Points.centre(grid, cell);
    return List.of(
        asText(well),
        rounded(centre.x()),
        rounded(centre.y()),
        rounded(centre.z()),
        Integer.toString(cell % grid.nx() + 1),
        Integer.toString(cell / grid.nx() % grid.ny() + 1),
        Integer.toString(cell / grid.nx() / grid.ny() + 1),
        asText(zone.name()),
        Integer.toString(facies.code()),
        asText(facies.name()));
  }

  private static String rounded(double coordinate) {
    return Numbers.format(Math.round(coordinate * 1e6) / 1e6);
  }

  // A spreadsheet would run a name that starts like a formula.
  private static String asText(String name) {
    return name.matches("(?s)[-=+@\\t\\r].*") && !Numbers.isNumber(name) ? "'" + name : name;
  }
}
