package dev.varve.tensor.spi;

/** A step of a computation, as a tape records it: a {@link Kernel}, or a movement of elements. */
public interface Op {
  /** The same elements in another shape. */
  record Reshape() implements Op {}

  /** The axes in another order. */
  record Permute(int[] order) implements Op {}

  /** A range along one axis. */
  record Slice(int axis, int start) implements Op {}

  /** The input between zeros along one axis. */
  record Pad(int axis, int before) implements Op {}

  /** The input repeated to the output's shape. */
  record Broadcast() implements Op {}

  /** The inputs joined along one axis. */
  record Concat(int axis) implements Op {}

  /** The input on another device. */
  record Transfer() implements Op {}
}
