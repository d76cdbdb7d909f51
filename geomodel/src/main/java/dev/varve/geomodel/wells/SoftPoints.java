package dev.varve.geomodel.wells;

import dev.varve.geomodel.arrays.ActiveBox;
import dev.varve.geomodel.blocking.CellLocator;
import dev.varve.geomodel.formats.wells.ProbabilityTable;
import dev.varve.geomodel.formats.wells.ProbabilityTable.Row;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.grid.Volume;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;

/** Facies probabilities in a table: scattered points, an areal trend, or a vertical curve. */
public final class SoftPoints {
  private final Path file;
  private final GridSpec spec;
  private final ProbabilityTable table;

  private SoftPoints(Path file, GridSpec spec, ProbabilityTable table) {
    this.file = file;
    this.spec = spec;
    this.table = table;
  }

  /**
   * Places a CSV or GeoEAS table on a grid, and gives a volume for each column of probabilities, by
   * its name. The points in one cell are averaged, and those without a z hold for all layers. Rows
   * with only a z are interpolated between; rows with only a layer must cover every layer.
   */
  public static Map<String, Volume> read(Path file, WellOptions options, GridSpec grid) {
    ProbabilityTable table =
        ProbabilityTable.read(file, options.withUnitsOf(grid).settings(), SoftPoints::warn);
    if (Set.copyOf(table.names()).size() < table.names().size()) {
      throw new InputException(
          file, "two columns have the same name", "name each after its facies");
    }
    SoftPoints points = new SoftPoints(file, grid, table);
    return table.rows().stream().allMatch(row -> Double.isNaN(row.at().x()))
        ? points.curve()
        : points.scattered();
  }

  private Map<String, Volume> scattered() {
    boolean areal = table.rows().stream().allMatch(row -> Double.isNaN(row.at().z()));
    GridSpec shape = GridSpec.of(spec.nx(), spec.ny(), areal ? 1 : spec.nz());
    // A column counts even if the one layer in which a point without z is looked up is inactive.
    CellLocator cells =
        CellLocator.of(areal && spec.corners().isEmpty() ? ActiveBox.allActive(spec) : spec);
    Map<Integer, List<Row>> byCell = new HashMap<>();
    for (Row row : table.rows()) {
      int cell = cells.cellOf(new Point(row.at().x(), row.at().y(), heightOf(row)));
      boolean placed = cell != CellLocator.OUTSIDE && (areal || !Double.isNaN(row.at().z()));
      int key = placed ? cell % shape.cells() : CellLocator.OUTSIDE;
      byCell.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
    }
    List<Row> outside = byCell.remove(CellLocator.OUTSIDE);
    if (outside != null) {
      String what =
          "%s of %s points lie outside the grid, which spans %s"
              .formatted(outside.size(), table.rows().size(), cells.extent());
      if (byCell.isEmpty()) {
        throw new InputException(
            file, what, "give the grid's `origin` and `cell` in their coordinates");
      }
      warn(file + ": " + what + "; the first is on line " + outside.get(0).line());
    }
    return volumes(shape, (cell, column) -> mean(byCell.getOrDefault(cell, List.of()), column));
  }

  private static double mean(List<Row> rows, int column) {
    return rows.isEmpty()
        ? Double.NaN
        : rows.stream()
            .mapToDouble(row -> row.values()[column])
            .filter(value -> !Double.isNaN(value))
            .average()
            .orElse(Double.NaN);
  }

  private Map<String, Volume> curve() {
    NavigableMap<Double, Row> rows = new TreeMap<>();
    for (Row row : table.rows()) {
      if (Double.isNaN(row.at().z()) || rows.put(heightOf(row), row) != null) {
        throw new InputException(
            file, row.line(), "the row's level is missing or repeated", "give each row its own");
      }
    }
    // A zone's curve may have a row for each of its own layers only.
    ActiveBox box = ActiveBox.of(spec);
    boolean isOfZone = table.byLayer() && rows.size() == box.size().nz();
    if (table.byLayer()
        ? (rows.size() != spec.nz() && !isOfZone)
            || rows.lastKey() - rows.firstKey() != rows.size() - 1
        : spec.corners().isPresent()) {
      throw new InputException(
          file,
          (table.byLayer()
                  ? "the curve does not fit the grid's "
                  : "corner points give no common level to each of the grid's ")
              + spec.nz()
              + " layers"
              + (box.size().nz() < spec.nz()
                  ? ", nor the " + box.size().nz() + " that are simulated"
                  : ""),
          "give a column named layer, and a row for each");
    }
    double first =
        table.byLayer()
            ? rows.firstKey() - (isOfZone ? box.z() : 0)
            : spec.origin().z() + spec.cell().z() / 2;
    double step = table.byLayer() ? 1 : spec.cell().z();
    if (rows.lastKey() < first - step / 2 || rows.firstKey() > first + step * (spec.nz() - 0.5)) {
      throw new InputException(
          file,
          "the curve lies above or below the grid",
          "give the grid's `origin` and `cell` in its units");
    }
    return volumes(
        GridSpec.of(1, 1, spec.nz()), (z, column) -> interpolate(rows, first + z * step, column));
  }

  // Beyond the first and the last row, the curve stays level.
  private static double interpolate(NavigableMap<Double, Row> rows, double z, int column) {
    Map.Entry<Double, Row> low = Objects.requireNonNullElse(rows.floorEntry(z), rows.firstEntry());
    Map.Entry<Double, Row> high =
        Objects.requireNonNullElse(rows.ceilingEntry(z), rows.lastEntry());
    double share = low.equals(high) ? 0 : (z - low.getKey()) / (high.getKey() - low.getKey());
    return (1 - share) * low.getValue().values()[column] + share * high.getValue().values()[column];
  }

  private double heightOf(Row row) {
    return (table.byLayer() ? 1 : table.vertical().sign(spec.isDepth())) * row.at().z();
  }

  private Map<String, Volume> volumes(GridSpec shape, ToDoubleBiFunction<Integer, Integer> value) {
    Map<String, Volume> volumes = new LinkedHashMap<>();
    for (int column = 0; column < table.names().size(); column++) {
      float[] values = new float[shape.cells()];
      for (int cell = 0; cell < values.length; cell++) {
        values[cell] = (float) value.applyAsDouble(cell, column);
      }
      volumes.put(table.names().get(column), Volume.of(shape, values).from(file.toString()));
    }
    return volumes;
  }

  private static void warn(String message) {
    System.getLogger(SoftPoints.class.getName()).log(System.Logger.Level.WARNING, message);
  }
}
