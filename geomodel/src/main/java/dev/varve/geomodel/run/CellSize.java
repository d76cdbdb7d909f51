package dev.varve.geomodel.run;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.modelfile.Manifest;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A model draws bodies in cells, so on cells of another size they come out scaled. */
final class CellSize {
  private static final double TOLERANCE = 0.05;

  private CellSize() {}

  /** A warning if a grid's cells differ from the images' along an axis that the model learned. */
  static Optional<String> warning(Manifest model, GridSpec grid) {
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
