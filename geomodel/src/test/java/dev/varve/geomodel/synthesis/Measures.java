package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.util.List;
import java.util.stream.IntStream;

/** Measurements of samples that know nothing of how they were made. */
final class Measures {
  private Measures() {}

  static List<Grid> samples(Generator generator, GridSpec spec, int count) {
    return IntStream.range(0, count).mapToObj(i -> generator.sample(spec, 3, i)).toList();
  }

  static double share(List<Grid> grids, int code) {
    return grids.stream()
        .mapToDouble(grid -> (double) grid.counts()[code] / grid.spec().cells())
        .average()
        .orElseThrow();
  }

  /** The share of cells in a facies that is not at the given step from them, or the reverse. */
  static double changes(List<Grid> maps, int code, int dx, int dy) {
    double changes = 0;
    double pairs = 0;
    for (Grid map : maps) {
      for (int y = Math.max(0, -dy); y < map.spec().ny() - Math.max(0, dy); y++) {
        for (int x = Math.max(0, -dx); x < map.spec().nx() - Math.max(0, dx); x++) {
          changes += (map.code(x, y, 0) == code) != (map.code(x + dx, y + dy, 0) == code) ? 1 : 0;
          pairs++;
        }
      }
    }
    return changes / pairs;
  }

  /** The length of a facies' outline per cell, from crossings in eight directions (Crofton). */
  static double outline(List<Grid> maps, int code) {
    int[][] steps = {{1, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 1}, {-1, 2}, {-1, 1}, {-2, 1}};
    double sum = 0;
    for (int[] step : steps) {
      sum += changes(maps, code, step[0], step[1]) / Math.hypot(step[0], step[1]);
    }
    return Math.PI / 2 * sum / steps.length;
  }

  /** The width of a facies that forms ribbons: its area over half its outline. */
  static double width(List<Grid> maps, int code) {
    return 2 * share(maps, code) / outline(maps, code);
  }

  /** The direction, from -90 to 90 degrees, in which a facies changes least over {@code lag}. */
  static double direction(List<Grid> maps, int code, int lag) {
    double east = 0;
    double north = 0;
    for (int degrees = 0; degrees < 180; degrees += 5) {
      double angle = Math.toRadians(degrees);
      int dx = (int) Math.round(lag * Math.cos(angle));
      int dy = (int) Math.round(lag * Math.sin(angle));
      double changes = changes(maps, code, dx, dy);
      east -= changes * Math.cos(2 * angle);
      north -= changes * Math.sin(2 * angle);
    }
    return Math.toDegrees(Math.atan2(north, east)) / 2;
  }
}
