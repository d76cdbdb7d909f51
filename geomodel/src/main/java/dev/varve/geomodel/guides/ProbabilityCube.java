package dev.varve.geomodel.guides;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Upright;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** One source of soft data: volumes for some or all facies, checked and placed on a grid. */
final class ProbabilityCube {
  /** What rounding to two decimals may do to a sum. */
  private static final double TOLERANCE = 0.021;

  private final Map<Integer, Placed> given = new TreeMap<>();
  private final List<Double> usual;

  ProbabilityCube(Map<String, Volume> volumes, GridSpec grid, Blueprint blueprint) {
    usual = blueprint.proportions();
    volumes.forEach(
        (name, volume) -> {
          int facies = FaciesNames.require(name, volume, blueprint.facies());
          if (given.put(facies, new Placed(volume, grid)) != null) {
            throw Placed.fault(
                volume,
                "two values are for the facies " + blueprint.facies().get(facies).name(),
                "give one");
          }
        });
    if (!given.isEmpty()) {
      check(grid);
    }
  }

  /** What is wrong with one cell's probabilities, which may hold NaN, if anything. */
  static Optional<String> fault(float[] values, int classes) {
    double sum = 0;
    int count = 0;
    for (float value : values) {
      if (value < -1e-4 || value > 1 + 1e-4) {
        return Optional.of("a probability is " + TrainedRanges.text(value) + ", outside 0 to 1");
      }
      sum += Float.isNaN(value) ? 0 : value;
      count += Float.isNaN(value) ? 0 : 1;
    }
    return sum > 1 + TOLERANCE || (count >= classes && sum < 1 - TOLERANCE)
        ? Optional.of("the probabilities sum to " + TrainedRanges.text(sum) + ", not 1")
        : Optional.empty();
  }

  /** Scales so many values from {@code at} on to a sum of 1. */
  static void normalize(float[] values, int at, int count) {
    float sum = 0;
    for (int i = at; i < at + count; i++) {
      sum += values[i];
    }
    for (int i = at; i < at + count; i++) {
      values[i] /= sum;
    }
  }

  /**
   * Writes a cell's probabilities, unless it is a gap. Facies that were left out share the rest as
   * they share the training images.
   */
  boolean read(int cell, float[] values) {
    Arrays.fill(values, Float.NaN);
    float rest = 1;
    double restUsual = 1;
    boolean any = false;
    for (Map.Entry<Integer, Placed> one : given.entrySet()) {
      float value = one.getValue().at(cell);
      if (!Float.isNaN(value)) {
        values[one.getKey()] = Math.max(0, value);
        rest -= value;
        restUsual -= usual.get(one.getKey());
        any = true;
      }
    }
    for (int i = 0; i < values.length; i++) {
      if (Float.isNaN(values[i])) {
        values[i] = (float) (Math.max(0, rest) * usual.get(i) / restUsual);
      }
    }
    normalize(values, 0, values.length);
    return any;
  }

  private void check(GridSpec grid) {
    List<Placed> all = List.copyOf(given.values());
    float[] values = new float[all.size()];
    int layer = grid.nx() * grid.ny();
    for (int cell = 0; cell < grid.cells(); cell++) {

      for (int i = 0; i < values.length; i++) {
        values[i] = all.get(i).at(cell);
      }
      Optional<String> fault = fault(values, usual.size());
      if (fault.isPresent()) {
        int z = Upright.cell(grid, cell) / layer;
        String place = cell % grid.nx() + "," + cell % layer / grid.nx() + "," + z;
        throw Placed.fault(
            all.get(0).volume(),
            "in the cell " + place + " (from 0), " + fault.get(),
            "give fractions that sum to 1, not percentages, and NaN or -999 where there are none");
      }
    }
  }
}
