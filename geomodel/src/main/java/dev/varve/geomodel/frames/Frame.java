package dev.varve.geomodel.frames;

import dev.varve.geomodel.arrays.ActiveBox;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Checksum;
import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.arrays.Memory;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.frames.Stencils.Extent;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.wells.KnownCells;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The image's own frame on a grid: a block of the image's cells, turned to its direction, that
 * covers the grid's active cells. A method simulates that block, and {@link Resampling} brings the
 * result onto the grid. Cells are numbered with the bottom layer first, as in a model.
 */
public final class Frame implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int BYTES_FOR_COLUMN = 200;
  private static final int BYTES_FOR_CELL = 3;
  private static final double MOST_CELLS = 2e9;

  final GridSpec grid;
  final Stencils columns;
  final Stencils layers;
  private final GridSpec block;
  private final Point cellsInCell;
  private final int[] nearestColumns;
  private final int[] nearestLayers;

  /** The frame of an image with these axes. The settings have the image's cell, if they need it. */
  public Frame(GridSpec grid, Axes axes, FrameSettings settings) {
    this.grid = grid;
    ActiveBox active = ActiveBox.of(grid);
    axes.requireAlong(active.size());
    if (settings.direction() != null && !axes.names().endsWith("yx")) {
      throw new InputException(
          "a section cannot be turned on the map", "leave out `direction` and `azimuth`");
    }
    Point given = settings.trueScale() ? settings.imageCell() : null;
    boolean isInCells = given == null && settings.direction() == null;
    SimulationBox box = new SimulationBox(isInCells ? ofUnitCells(grid) : grid);
    Point mean = box.meanCell(active);
    Point cell =
        new Point(
            given != null && axes.names().contains("x") ? given.x() : mean.x(),
            given != null && axes.names().contains("y") ? given.y() : mean.y(),
            given != null && axes.names().contains("z") ? given.z() : Double.NaN);
    double dz = Double.isNaN(cell.z()) ? 1 : mean.z() / cell.z();
    cellsInCell = new Point(mean.x() / cell.x(), mean.y() / cell.y(), dz);
    List<@Nullable Extent> inPlan = inPlan(box, axes, cell, settings.direction());
    requireRoom(inPlan, dz * active.size().nz());
    columns = Stencils.of(inPlan);
    layers = Stencils.of(inSection(box, active, cell.z()));
    nearestColumns = columns.nearestCells();
    nearestLayers = layers.nearestCells();
    block = covered(GridSpec.of(columns.nx(), columns.ny(), layers.nx()));
  }

  /** The block to simulate. Its active cells are those that the grid's active cells draw on. */
  public GridSpec block() {
    return block;
  }

  /** How many of the image's cells a cell of the grid spans along each of its axes, on average. */
  public Point cellsInCell() {
    return cellsInCell;
  }

  /** One line for the user, on the size of the work. */
  public String describe() {
    return Text.format(
        "Simulating %s of the image's cells; a cell of the grid spans %.2f by %.2f by %.2f of them",
        block, cellsInCell.x(), cellsInCell.y(), cellsInCell.z());
  }

  /** The grid's cell that lies nearest to one of the block's. */
  public int nearest(int cell) {
    int area = nearestColumns.length;
    return nearestLayers[cell / area] * columns.size() + nearestColumns[cell % area];
  }

  /**
   * The block's cells that known cells fix: those on the vertical line through each, as a well
   * would show them. Fixing all that lie in it would draw too much of its facies around it. Where
   * several claim one, the nearest wins.
   */
  public SortedMap<Integer, Integer> known(KnownCells known) {
    SortedMap<Integer, Integer> fixed = new TreeMap<>();
    Map<Integer, Float> greatest = new HashMap<>();
    for (int k = 0; k < known.size(); k++) {
      int cell = LayerOrder.cell(grid, known.cell(k));
      int layer = cell / columns.size();
      int centre = columns.centre(cell % columns.size());
      for (int i = layers.starts()[layer]; i < layers.starts()[layer + 1]; i++) {
        int place = layers.places()[i] * nearestColumns.length + columns.places()[centre];
        float weight = layers.weights()[i] * columns.weights()[centre];
        if ((nearestLayers[layers.places()[i]] == layer || i == layers.centre(layer))
            && weight > greatest.getOrDefault(place, 0f)) {
          greatest.put(place, weight);
          fixed.put(place, known.facies(k));
        }
      }
    }
    return fixed;
  }

  /** Adds all that decides a realization to a checksum. */
  public void addTo(Checksum sum) {
    columns.addTo(sum);
    layers.addTo(sum);
  }

  /** Whether the grid's cell of this number, with the bottom layer first, is active. */
  boolean isActive(int cell) {
    return grid.isActive(LayerOrder.cell(grid, cell));
  }

  private static GridSpec ofUnitCells(GridSpec grid) {
    BitSet active = new BitSet();
    IntStream.range(0, grid.cells()).filter(grid::isActive).forEach(active::set);
    return GridSpec.of(grid.nx(), grid.ny(), grid.nz()).withActive(active);
  }

  private List<@Nullable Extent> inPlan(
      SimulationBox box, Axes axes, Point cell, @Nullable Double direction) {
    double angle = Math.toRadians(direction == null ? box.direction() : direction);
    double cos = StrictMath.cos(angle);
    double sin = StrictMath.sin(angle);
    // An image that is not turned has both its axes along the grid's, so it may be mirrored.
    double hasY = !axes.names().contains("y") ? 0 : direction == null ? box.handedness() : 1;
    double hasX = axes.names().contains("x") ? 1 : 0;
    UnaryOperator<Point> inFrame =
        at ->
            new Point(
                hasX * (at.x() * cos + at.y() * sin) / cell.x(),
                hasY * (at.y() * cos - at.x() * sin) / cell.y(),
                0);
    List<@Nullable Extent> extents = new ArrayList<>();
    for (int i = 0; i < grid.nx() * grid.ny(); i++) {
      extents.add(box.column(i).map(column -> extent(column, inFrame)).orElse(null));
    }
    return extents;
  }

  private static Extent extent(SimulationBox.Column column, UnaryOperator<Point> inFrame) {
    Point centre = inFrame.apply(column.centre());
    Point first = inFrame.apply(column.alongX());
    Point second = inFrame.apply(column.alongY());
    double angle = StrictMath.atan2(first.y(), first.x());
    double across = second.y() * StrictMath.cos(angle) - second.x() * StrictMath.sin(angle);
    return new Extent(
        centre.x(), centre.y(), angle, Math.hypot(first.x(), first.y()), Math.abs(across));
  }

  private List<@Nullable Extent> inSection(SimulationBox box, ActiveBox active, double dz) {
    List<@Nullable Extent> extents = new ArrayList<>();
    double base = 0;
    for (int layer = 0; layer < grid.nz(); layer++) {
      int z = LayerOrder.layer(grid, layer);
      double height = Double.isNaN(dz) ? 1 : box.thickness(z) / dz;
      boolean isInside = z >= active.z() && z < active.z() + active.size().nz();
      extents.add(isInside ? new Extent(base + height / 2, 0, 0, height, 0) : null);
      base += isInside ? height : 0;
    }
    return extents;
  }

  // A cell size in the wrong unit asks for millions of times too many cells.
  private static void requireRoom(List<@Nullable Extent> inPlan, double layers) {
    List<Extent> all = inPlan.stream().filter(Objects::nonNull).toList();
    double reach = 2 * all.stream().mapToDouble(Extent::reach).max().orElseThrow();
    DoubleSummaryStatistics x = all.stream().mapToDouble(Extent::x).summaryStatistics();
    DoubleSummaryStatistics y = all.stream().mapToDouble(Extent::y).summaryStatistics();
    double area = (x.getMax() - x.getMin() + reach) * (y.getMax() - y.getMin() + reach);
    double cells = area * Math.max(1, layers);
    String what = Text.format("covering the grid with about %,.0f of the image's cells", cells);
    String remedy = "check that `image-cell` is in the grid's units";
    if (cells > MOST_CELLS) {
      throw new InputException(what + " is too much", remedy);
    }
    Memory.require(BYTES_FOR_COLUMN * area + BYTES_FOR_CELL * cells, what, remedy);
  }

  private GridSpec covered(GridSpec size) {
    BitSet active = new BitSet(size.cells());
    for (int cell = 0; cell < grid.cells(); cell++) {
      int layer = cell / columns.size();
      int column = cell % columns.size();
      for (int i = layers.starts()[layer]; i < layers.starts()[layer + 1] && isActive(cell); i++) {
        for (int j = columns.starts()[column]; j < columns.starts()[column + 1]; j++) {
          active.set(layers.places()[i] * nearestColumns.length + columns.places()[j]);
        }
      }
    }
    return size.withActive(active);
  }
}
