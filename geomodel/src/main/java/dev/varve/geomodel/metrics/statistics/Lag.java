package dev.varve.geomodel.metrics.statistics;

import dev.varve.geomodel.grid.GridSpec;
import java.util.ArrayList;
import java.util.List;

/** A separation between two cells: so many steps in a direction. */
public record Lag(String direction, int steps, int dx, int dy, int dz) {
  private static final int[] STEPS = {1, 2, 4, 8, 12, 16, 24, 32, 48, 64};
  private static final int MOST_SCORED_STEPS = 32;

  /**
   * The pairs of cells with data; and by facies, those with it at one end, at both, and in one
   * body.
   */
  public record Pairs(int all, int[] mixed, int[] same, int[] joined) {
    /** The indicator semivariance of a facies. */
    public double semivariance(int facies) {
      return 0.5 * mixed[facies] / all;
    }

    /** The share of a facies' pairs that lie in one body. */
    public double connectivity(int facies) {
      return (double) joined[facies] / same[facies];
    }
  }

  /** The lags that span at most half of a window. */
  public static List<Lag> within(GridSpec size) {
    List<Lag> lags = new ArrayList<>();
    for (int n : STEPS) {
      lags.add(new Lag("0°", n, n, 0, 0));
      lags.add(new Lag("45°", n, n, n, 0));
      lags.add(new Lag("90°", n, 0, n, 0));
      lags.add(new Lag("135°", n, -n, n, 0));
      lags.add(new Lag("vertical", n, 0, 0, n));
    }
    lags.removeIf(
        lag ->
            Math.abs(lag.dx) > size.nx() / 2 || lag.dy > size.ny() / 2 || lag.dz > size.nz() / 2);
    return lags;
  }

  /** In cells. */
  public double length() {
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  /** Whether it counts in the variogram and connectivity errors, and not only in the plots. */
  public boolean isScored() {
    return (dx == 0 || dy == 0) && steps <= MOST_SCORED_STEPS;
  }

  /** Counts the pairs at this lag, given the {@link Geobodies#labels} of the window. */
  public Pairs count(Window window, int[] labels, int facies) {
    byte[] cells = window.cells();
    int[] mixed = new int[facies];
    int[] same = new int[facies];
    int[] joined = new int[facies];
    int all = 0;
    int offset = window.index(dx, dy, dz);
    for (int z = 0; z < window.nz() - dz; z++) {
      for (int y = 0; y < window.ny() - dy; y++) {
        int end = window.index(window.nx() - Math.max(0, dx), y, z);
        for (int i = window.index(Math.max(0, -dx), y, z); i < end; i++) {
          int head = cells[i];
          int tail = cells[i + offset];
          if (head < 0 || tail < 0) {
            continue;
          }
          all++;
          if (head == tail) {
            same[head]++;
            joined[head] += labels[i] == labels[i + offset] ? 1 : 0;
          } else {
            mixed[head]++;
            mixed[tail]++;
          }
        }
      }
    }
    return new Pairs(all, mixed, same, joined);
  }
}
