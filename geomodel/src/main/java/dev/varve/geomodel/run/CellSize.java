package dev.varve.geomodel.run;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.modelfile.Manifest;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model draws bodies in cells, so on cells of another size they come out scaled. */
public final class CellSize {
  private static final Point UNSTATED = new Point(1, 1, 1);
  private static final double TOLERANCE = 0.05;

  private CellSize() {}

  /** The size of the training images' cells, if they all state the same. */
  public static @Nullable Point of(List<Grid> images) {
    List<Point> sizes = images.stream().map(image -> image.spec().cell()).distinct().toList();
    return sizes.size() == 1 && !sizes.get(0).equals(UNSTATED) ? sizes.get(0) : null;
  }

  /** A warning if a grid's cells differ from the images' along an axis that the model learned. */
  public static Optional<String> warning(Manifest model, GridSpec grid) {
    Point learned = model.cell();
    if (learned == null) {
      return Optional.empty();
    }
    String axes = model.config().axes().names();
    double[] from = along(axes, learned);
    double[] to = along(axes, grid.cell());
    if (IntStream.range(0, from.length).allMatch(i -> Math.abs(to[i] / from[i] - 1) <= TOLERANCE)) {
      return Optional.empty();
    }
    return Optional.of(
        "the cell size is %s, but the training image's is %s, so bodies will be scaled with it"
            .formatted(format(to), format(from)));
  }

  private static double[] along(String axes, Point size) {
    return "xyz"
        .chars()
        .filter(axis -> axes.indexOf(axis) >= 0)
        .mapToDouble(axis -> axis == 'x' ? size.x() : axis == 'y' ? size.y() : size.z())
        .toArray();
  }

  private static String format(double[] sizes) {
    return Arrays.stream(sizes).mapToObj(Numbers::format).collect(Collectors.joining(" by "));
  }
}
