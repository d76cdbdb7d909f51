package dev.varve.geomodel.metrics.statistics;

import java.util.ArrayList;
import java.util.List;

/** The connected components of a window: regions of one facies whose cells share faces. */
public final class Geobodies {
  private static final int SIDES = 0b1111;

  /**
   * One region.
   *
   * @param faces two bits for each axis, set if it reaches the window's low or high face
   * @param isAtGap whether a cell without data lies beside it in a layer
   */
  public record Body(int facies, int size, int faces, boolean isAtGap) {
    /** Whether it reaches fewer than two of the window's four sides, and no gap. */
    public boolean isBroken() {
      return !isAtGap && Integer.bitCount(faces & SIDES) < 2;
    }

    /** Whether it reaches both ends of the window along an axis. */
    public boolean crosses(int axis) {
      return ((faces >> (2 * axis)) & 0b11) == 0b11;
    }
  }

  private final int[] labels;
  private final List<Body> list = new ArrayList<>();

  /** Labels all bodies. */
  public Geobodies(Window window) {
    byte[] cells = window.cells();
    labels = new int[cells.length];
    int[] queue = new int[cells.length];
    for (int seed = 0; seed < cells.length; seed++) {
      if (cells[seed] >= 0 && labels[seed] == 0) {
        list.add(flood(window, seed, queue));
      }
    }
  }

  /** Each cell's body, counted from 1. */
  public int[] labels() {
    return labels;
  }

  /** The bodies, in the order of their labels. */
  public List<Body> list() {
    return list;
  }

  private Body flood(Window window, int seed, int[] queue) {
    byte[] cells = window.cells();
    int[] extents = window.extents();
    int[] strides = {1, window.nx(), window.nx() * window.ny()};
    int faces = 0;
    boolean isAtGap = false;
    int size = 1;
    queue[0] = seed;
    labels[seed] = list.size() + 1;
    for (int head = 0; head < size; head++) {
      int cell = queue[head];
      int rest = cell;
      for (int axis = 0; axis < 3; axis++) {
        int at = rest % extents[axis];
        rest /= extents[axis];
        for (int up = 0; up < 2; up++) {
          int next = cell + (2 * up - 1) * strides[axis];
          if (at == up * (extents[axis] - 1)) {
            faces |= 1 << (2 * axis + up);
          } else if (cells[next] < 0) {
            isAtGap |= axis < 2;
          } else if (cells[next] == cells[seed] && labels[next] == 0) {
            labels[next] = labels[seed];
            queue[size++] = next;
          }
        }
      }
    }
    return new Body(cells[seed], size, faces, isAtGap);
  }
}
