package dev.varve.geomodel.picture;

import dev.varve.geomodel.arrays.ActiveBox;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.grid.GridSpec;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A vertical section that runs from well to well, through every column that they cross. */
public final class WellSection {
  /** More wells than this leave no room for their names. */
  public static final int MOST_WELLS = 12;

  private static final int WIDTH = 1600;
  private static final int MARGIN = 4;

  private final GridSpec spec;
  private final int area;
  private final List<Integer> columns = new ArrayList<>();
  private final Map<String, Integer> starts = new LinkedHashMap<>();
  // By the place along the section, which may pass a column twice.
  private final Map<Integer, Set<Integer>> wellCells = new HashMap<>();

  /** For the cells of each well, from the top down. Without wells, it runs through the middle. */
  public WellSection(GridSpec spec, Map<String, List<Integer>> wells) {
    this.spec = spec;
    area = spec.nx() * spec.ny();
    ActiveBox box = ActiveBox.of(spec);
    List<String> names = inOrder(wells);
    int middle = spec.index(box.x() + box.size().nx() / 2, box.y() + box.size().ny() / 2, 0);
    int first =
        names.isEmpty() ? middle : wells.getOrDefault(names.get(0), List.of()).get(0) % area;
    // It runs on to the zone's edges, along x unless the zone is one cell wide that way.
    boolean isAlongX = box.size().nx() > 1;
    int end = isAlongX ? box.x() + box.size().nx() - 1 : box.y() + box.size().ny() - 1;
    columns.add(moved(first, isAlongX, isAlongX ? box.x() : box.y()));
    for (String name : names) {
      List<Integer> cells = wells.getOrDefault(name, List.of());
      for (int column : cells.stream().map(cell -> cell % area).distinct().toList()) {
        walkTo(column);
        starts.putIfAbsent(name, columns.size() - 1);
        wellCells.computeIfAbsent(columns.size() - 1, unused -> new HashSet<>()).addAll(cells);
      }
    }
    walkTo(moved(columns.get(columns.size() - 1), isAlongX, end));
  }

  /**
   * Draws the active cells, and outlines those of the wells.
   *
   * @param colourAt a cell's colour as 0xRRGGBB, or negative without data
   * @param isFlattened whether the layers are drawn level, and not at their depths
   */
  public LabelledPicture draw(IntUnaryOperator colourAt, boolean isFlattened, int height) {
    DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    for (int column : columns) {
      cellsIn(column)
          .forEach(
              cell ->
                  DoubleStream.of(down(cell, 0, isFlattened), down(cell, 1, isFlattened))
                      .forEach(levels));
    }
    double scale = (height - 2.0 * MARGIN) / (levels.getMax() - levels.getMin());
    double width = (double) WIDTH / columns.size();
    BufferedImage image = new BufferedImage(WIDTH, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = LabelledPicture.blank(image);
    List<Rectangle2D> ofWells = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      for (int cell : cellsIn(columns.get(i)).toArray()) {
        Rectangle2D place = new Rectangle2D.Double();
        place.setFrameFromDiagonal(
            i * width,
            MARGIN + scale * (down(cell, 0, isFlattened) - levels.getMin()),
            (i + 1) * width,
            MARGIN + scale * (down(cell, 1, isFlattened) - levels.getMin()));
        graphics.setColor(new Color(colourAt.applyAsInt(cell)));
        graphics.fill(place);
        if (wellCells.getOrDefault(i, Set.of()).contains(cell)) {
          ofWells.add(place);
        }
      }
    }
    graphics.setColor(Color.BLACK);
    graphics.setStroke(new BasicStroke(1.5f));
    ofWells.forEach(graphics::draw);
    graphics.dispose();
    List<LabelledPicture.Label> labels = new ArrayList<>();
    starts.forEach(
        (name, i) -> labels.add(new LabelledPicture.Label(name, (i + 0.5) / columns.size(), 0)));
    return new LabelledPicture(image, labels);
  }

  private IntStream cellsIn(int column) {
    return IntStream.range(0, spec.nz()).map(z -> z * area + column).filter(spec::isActive);
  }

  /** How far down one of a cell's two faces lies. */
  private double down(int cell, int face, boolean isFlattened) {
    int layer = cell / area;
    double z =
        isFlattened
            ? layer + face
            : IntStream.range(4 * face, 4 * face + 4)
                .mapToDouble(corner -> Points.corner(spec, cell, corner).z() / 4)
                .sum();
    return spec.isDepth() ? z : -z;
  }

  private int moved(int column, boolean isAlongX, int to) {
    return isAlongX ? spec.index(to, column / spec.nx(), 0) : spec.index(column % spec.nx(), to, 0);
  }

  private void walkTo(int column) {
    int from = columns.get(columns.size() - 1);
    int dx = column % spec.nx() - from % spec.nx();
    int dy = column / spec.nx() - from / spec.nx();
    int steps = Math.max(Math.abs(dx), Math.abs(dy));
    for (int step = 1; step <= steps; step++) {
      float share = (float) step / steps;
      columns.add(from + Math.round(share * dy) * spec.nx() + Math.round(share * dx));
    }
  }

  // From the grid's left edge, each time on to the nearest well that is left.
  private List<String> inOrder(Map<String, List<Integer>> wells) {
    Map<String, Integer> left = new LinkedHashMap<>();
    wells.forEach((name, cells) -> left.put(name, cells.get(0) % area));
    List<String> order = new ArrayList<>();
    ToDoubleFunction<Integer> distance = column -> column % spec.nx();
    while (!left.isEmpty() && order.size() < MOST_WELLS) {
      Map.Entry<String, Integer> next =
          Collections.min(
              left.entrySet(), Map.Entry.comparingByValue(Comparator.comparingDouble(distance)));
      int x = next.getValue() % spec.nx();
      int y = next.getValue() / spec.nx();
      distance = column -> Math.hypot(column % spec.nx() - x, Math.floorDiv(column, spec.nx()) - y);
      order.add(next.getKey());
      left.remove(next.getKey());
    }
    return order;
  }
}
