package dev.varve.geomodel.metrics.statistics;

import dev.varve.geomodel.grid.Grid;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Measures the longest channel of a map along its centreline. */
public final class LongestChannel {
  // Chords over this many cells take the grid's staircase out of a length.
  private static final int CHORD = 4;

  /** In cells. Sinuosity is the length over the straight distance between the ends. */
  public record Shape(double length, double sinuosity, double width) {
    /** Of a map without a channel. */
    public static final Shape NONE = new Shape(Double.NaN, Double.NaN, Double.NaN);
  }

  private record Reached(int cell, double cost) {}

  private final Window map;
  private final int facies;
  private final int[] queue;
  private final int[] steps;
  private final int[] visitedBy;
  private int searches;

  private LongestChannel(Window map, int facies) {
    this.map = map;
    this.facies = facies;
    queue = new int[map.cells().length];
    steps = new int[queue.length];
    visitedBy = new int[queue.length];
  }

  /** The shape in the window's layer that has the most of the facies. */
  public static Shape of(Window window, int facies) {
    Window richest =
        IntStream.range(0, window.nz())
            .mapToObj(window::layer)
            .max(Comparator.comparingDouble(layer -> layer.counts(Grid.MAX_FACIES)[facies]))
            .orElseThrow();
    return new LongestChannel(richest, facies).measure();
  }

  private Shape measure() {
    int longest = 0;
    int start = 0;
    int end = 0;
    for (int cell = 0; cell < queue.length; cell++) {
      if (map.cells()[cell] == facies && visitedBy[cell] == 0) {
        int one = farthestFrom(cell);
        int other = farthestFrom(one);
        if (steps[other] > longest) {
          longest = steps[other];
          start = one;
          end = other;
        }
      }
    }
    if (longest == 0) {
      return Shape.NONE;
    }
    double[] toBank = distancesToBank();
    int[] path = centreline(start, end, toBank);
    double length = 0;
    for (int i = 0; i < path.length - 1; i += CHORD) {
      length += distance(path[i], path[Math.min(i + CHORD, path.length - 1)]);
    }
    double half = Distribution.of(Arrays.stream(path).mapToDouble(i -> toBank[i])).quantile(0.5);
    // Twice the distance to a bank cell's centre is the width, plus one if that is odd.
    return new Shape(length, length / distance(start, end), 2 * half - 0.5);
  }

  /** Farthest in a straight line: the longest path would go up one branch and back down another. */
  private int farthestFrom(int seed) {
    visitedBy[seed] = ++searches;
    steps[seed] = 0;
    queue[0] = seed;
    int size = 1;
    int farthest = seed;
    for (int head = 0; head < size; head++) {
      if (distance(seed, queue[head]) > distance(seed, farthest)) {
        farthest = queue[head];
      }
      for (int direction = 1; direction < 9; direction += 2) {
        int next = neighbour(queue[head], direction);
        if (next >= 0 && map.cells()[next] == facies && visitedBy[next] != searches) {
          visitedBy[next] = searches;
          steps[next] = steps[queue[head]] + 1;
          queue[size++] = next;
        }
      }
    }
    return farthest;
  }

  /** A chamfer transform. Neither the map's edge nor a gap is a bank. */
  private double[] distancesToBank() {
    double[] toBank = new double[queue.length];
    double far = Math.min(map.nx(), map.ny());
    Arrays.setAll(toBank, i -> map.cells()[i] == facies || map.cells()[i] < 0 ? far : 0);
    for (int visit = 0; visit < 2 * toBank.length; visit++) {
      boolean forward = visit < toBank.length;
      int cell = forward ? visit : 2 * toBank.length - 1 - visit;
      for (int direction = 0; direction < 4 && toBank[cell] > 0; direction++) {
        int next = neighbour(cell, forward ? direction : 8 - direction);
        if (next >= 0) {
          toBank[cell] = Math.min(toBank[cell], toBank[next] + stepLength(direction));
        }
      }
    }
    return toBank;
  }

  /** The cheapest path, where a step costs more the nearer it is to a bank. */
  private int[] centreline(int start, int end, double[] toBank) {
    double[] costs = new double[queue.length];
    int[] previous = new int[queue.length];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    costs[start] = 0;
    PriorityQueue<Reached> open = new PriorityQueue<>(Comparator.comparingDouble(Reached::cost));
    for (Reached at = new Reached(start, 0); at.cell() != end; at = open.remove()) {
      for (int direction = 0; direction < 9; direction++) {
        int next = neighbour(at.cell(), direction);
        if (next >= 0 && map.cells()[next] == facies) {
          double cost = at.cost() + stepLength(direction) / (toBank[next] * toBank[next]);
          if (cost < costs[next]) {
            costs[next] = cost;
            previous[next] = at.cell();
            open.add(new Reached(next, cost));
          }
        }
      }
    }
    return IntStream.concat(
            IntStream.iterate(end, i -> i != start, i -> previous[i]), IntStream.of(start))
        .toArray();
  }

  /** One of the 3x3 cells around a cell, or -1 outside the map. Odd directions cross a face. */
  private int neighbour(int cell, int direction) {
    int x = cell % map.nx() + direction % 3 - 1;
    int y = cell / map.nx() + direction / 3 - 1;
    return x < 0 || y < 0 || x >= map.nx() || y >= map.ny() ? -1 : map.index(x, y, 0);
  }

  private static double stepLength(int direction) {
    return direction % 2 == 1 ? 1 : Math.sqrt(2);
  }

  private double distance(int a, int b) {
    int rows = a / map.nx() - b / map.nx();
    double columns = a % map.nx() - b % map.nx();
    return Math.sqrt(columns * columns + (double) rows * rows);
  }
}
