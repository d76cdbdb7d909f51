package dev.varve.geomodel.conditioning;

import java.util.function.IntUnaryOperator;

/** The soft data of each cell of a simulation, in the model's order of cells. */
@FunctionalInterface
public interface ConditionValues {
  /** Nothing. */
  ConditionValues NONE = (cell, values, at) -> {};

  /** Writes a cell's values from {@code at} on. What is not given is left as it is: NaN. */
  void write(int cell, float[] values, int at);

  /**
   * These values on another grid, whose cells take those of the cells that {@code source} gives.
   */
  default ConditionValues through(IntUnaryOperator source) {
    return equals(NONE) ? NONE : (cell, values, at) -> write(source.applyAsInt(cell), values, at);
  }
}
