package dev.varve.geomodel.geostatistics;

import dev.varve.geomodel.grid.Point;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the nearest of some points that come before a given one in their list. */
final class KdTree {
  private final double[][] coordinates;
  // The middle of each range splits it, along the axis in which it is widest.
  private final int[] order;
  private final byte[] axes;

  KdTree(List<Point> points) {
    coordinates =
        Stream.<ToDoubleFunction<Point>>of(Point::x, Point::y, Point::z)
            .map(axis -> points.stream().mapToDouble(axis).toArray())
            .toArray(double[][]::new);
    order = IntStream.range(0, points.size()).toArray();
    axes = new byte[order.length];
    split(0, order.length);
  }

  /** Up to {@code count} points with a lower number than {@code point}, the nearest first. */
  int[] nearestBefore(int point, int count) {
    int[] found = new int[Math.min(count, point)];
    double[] squares = new double[found.length];
    Arrays.fill(squares, Double.POSITIVE_INFINITY);
    if (found.length > 0) {
      search(point, 0, order.length, found, squares);
    }
    return found;
  }

  private void split(int from, int to) {
    if (to - from < 2) {
      return;
    }
    int axis =
        IntStream.range(0, 3)
            .boxed()
            .max(Comparator.comparingDouble(one -> width(one, from, to)))
            .orElseThrow();
    int[] sorted =
        Arrays.stream(order, from, to)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> coordinates[axis][i]))
            .mapToInt(Integer::intValue)
            .toArray();
    System.arraycopy(sorted, 0, order, from, sorted.length);
    int middle = (from + to) >>> 1;
    axes[middle] = (byte) axis;
    split(from, middle);
    split(middle + 1, to);
  }

  private double width(int axis, int from, int to) {
    DoubleSummaryStatistics all =
        Arrays.stream(order, from, to).mapToDouble(i -> coordinates[axis][i]).summaryStatistics();
    return all.getMax() - all.getMin();
  }

  private void search(int point, int from, int to, int[] found, double[] squares) {
    if (from >= to) {
      return;
    }
    int middle = (from + to) >>> 1;
    int other = order[middle];
    if (other < point) {
      double square = 0;
      for (double[] along : coordinates) {
        square += (along[other] - along[point]) * (along[other] - along[point]);
      }
      for (int i = found.length - 1; i >= 0 && square < squares[i]; i--) {
        boolean movesOn = i > 0 && square < squares[i - 1];
        found[i] = movesOn ? found[i - 1] : other;
        squares[i] = movesOn ? squares[i - 1] : square;
      }
    }
    double beyond = coordinates[axes[middle]][point] - coordinates[axes[middle]][other];
    search(point, beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to, found, squares);
    if (beyond * beyond < squares[found.length - 1]) {
      search(point, beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle, found, squares);
    }
  }
}
