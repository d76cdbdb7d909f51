package dev.varve.geomodel.grid;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * An immutable grid of facies: a training image or a realization. A cell holds the position of its
 * facies in {@link #facies()}, in one byte, so that field-size grids stay small.
 */
public final class Grid implements Serializable {
  private static final long serialVersionUID = 1;

  /** What a cell without data holds. */
  public static final byte NO_DATA = -1;

  /** The most facies that one grid can have. */
  public static final int MAX_FACIES = 127;

  private final GridSpec spec;
  private final List<Facies> facies;
  private final byte[] cells;

  private Grid(GridSpec spec, List<Facies> facies, byte[] cells) {
    this.spec = spec;
    this.facies = facies;
    this.cells = cells;
  }

  /**
   * A grid from a copy of {@code cells}, each a position in {@code facies} or {@link #NO_DATA}. The
   * facies must be in rising order of code; some may be absent from the cells.
   */
  public static Grid of(GridSpec spec, List<Facies> facies, byte[] cells) {
    if (cells.length != spec.cells()) {
      throw new IllegalArgumentException(cells.length + " cells do not fill a grid of " + spec);
    }
    if (facies.size() > MAX_FACIES) {
      throw new IllegalArgumentException(facies.size() + " facies are more than " + MAX_FACIES);
    }
    for (int i = 1; i < facies.size(); i++) {
      if (facies.get(i - 1).code() >= facies.get(i).code()) {
        throw new IllegalArgumentException("facies codes must rise, but are " + facies);
      }
    }
    for (byte cell : cells) {
      if (cell < NO_DATA || cell >= facies.size()) {
        throw new IllegalArgumentException("a cell holds " + cell + ", not one of " + facies);
      }
    }
    return new Grid(spec, List.copyOf(facies), cells.clone());
  }

  /** The grid's size and place. */
  public GridSpec spec() {
    return spec;
  }

  /** The facies that the cells refer to, in rising order of code. */
  public List<Facies> facies() {
    return facies;
  }

  /** The position in {@link #facies()}, or {@link #NO_DATA}, at a {@link GridSpec#index}. */
  public int at(int index) {
    return cells[index];
  }

  /** The user's code at a cell, which must hold data. */
  public int code(int x, int y, int z) {
    int position = cells[spec.index(x, y, z)];
    if (position == NO_DATA) {
      throw new IllegalStateException("the cell " + x + "," + y + "," + z + " holds no data");
    }
    return facies.get(position).code();
  }

  /** The number of cells of each of {@link #facies()}. */
  public long[] counts() {
    long[] counts = new long[facies.size()];
    for (byte cell : cells) {
      if (cell != NO_DATA) {
        counts[cell]++;
      }
    }
    return counts;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Grid that
        && spec.equals(that.spec)
        && facies.equals(that.facies)
        && Arrays.equals(cells, that.cells);
  }

  @Override
  public int hashCode() {
    return Objects.hash(spec, facies, Arrays.hashCode(cells));
  }

  @Override
  public String toString() {
    return "Grid " + spec + " of " + facies.size() + " facies";
  }
}
