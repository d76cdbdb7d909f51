package dev.varve.geomodel.arrays;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The axes along which a model has learned, slowest first: "zyx" for a block, "yx" for a map, "zx"
 * for a vertical section. Leaving out the axes of one cell does not change the order of the cells,
 * so a grid is also a tensor of this rank.
 */
public record Axes(String names) implements Serializable {
  /** Refuses anything but some of z, y and x in that order. */
  public Axes {
    if (names.isEmpty() || !names.matches("z?y?x?")) {
      throw new IllegalArgumentException("'" + names + "' names no axes");
    }
  }

  /** The axes along which a grid has more than one cell. */
  public static Axes of(GridSpec spec) {
    if (spec.cells() == 1) {
      throw new InputException("a single cell has no pattern to learn", "give a larger grid");
    }
    return new Axes(
        (spec.nz() > 1 ? "z" : "") + (spec.ny() > 1 ? "y" : "") + (spec.nx() > 1 ? "x" : ""));
  }

  /** The number of axes. */
  public int rank() {
    return names.length();
  }

  /** Whether a well is a column along the first axis: in a block, or a vertical section. */
  public boolean hasLayers() {
    return hasDepth() && rank() > 1;
  }

  private boolean hasDepth() {
    return names.charAt(0) == 'z';
  }

  /** Refuses a grid that extends along another axis. */
  public void requireAlong(GridSpec spec) {
    if (spec.cells() > 1 && !of(spec).names.chars().allMatch(axis -> names.indexOf(axis) >= 0)) {
      throw new InputException(
          "the size " + spec + " extends along an axis that the training images lack",
          "give it as " + form() + ", or train on images with that axis");
    }
  }

  /** A grid's extents along these axes. */
  public int[] shapeOf(GridSpec spec) {
    requireAlong(spec);
    return names
        .chars()
        .map(axis -> axis == 'z' ? spec.nz() : axis == 'y' ? spec.ny() : spec.nx())
        .toArray();
  }

  /** The grid with these extents. */
  public GridSpec specOf(int[] shape) {
    IntUnaryOperator extent = axis -> names.indexOf(axis) < 0 ? 1 : shape[names.indexOf(axis)];
    return GridSpec.of(extent.applyAsInt('x'), extent.applyAsInt('y'), extent.applyAsInt('z'));
  }

  /** The product of the extents. */
  public static int cells(int[] shape) {
    return Arrays.stream(shape).reduce(1, Math::multiplyExact);
  }

  /** The same product, for extents that may exceed an int. */
  public static double cellsAsDouble(int[] shape) {
    return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** The shape of a tensor of so many samples, with these extents and so many channels. */
  public static int[] batched(int samples, int[] shape, int channels) {
    int[] batched = new int[shape.length + 2];
    batched[0] = samples;
    System.arraycopy(shape, 0, batched, 1, shape.length);
    batched[shape.length + 1] = channels;
    return batched;
  }

  private String form() {
    return (names.contains("x") ? "NX" : "1")
        + (names.contains("y") ? "xNY" : "x1")
        + (hasDepth() ? "xNZ" : "");
  }
}
