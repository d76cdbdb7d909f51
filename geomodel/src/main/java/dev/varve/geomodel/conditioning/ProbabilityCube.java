package dev.varve.geomodel.conditioning;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;

/** Probabilities or proportions: volumes for some or all facies, checked and placed on a grid. */
final class ProbabilityCube implements Serializable {
  private static final long serialVersionUID = 1;

  /** What rounding to two decimals may do to a sum. */
  private static final double TOLERANCE = 0.021;

  private final Map<Integer, PlacedVolume> given = new TreeMap<>();
  private final List<Double> usual;

  /** Messages call the values {@code what}, in the plural. */
  ProbabilityCube(String what, Map<String, Volume> volumes, GridSpec grid, ModelConfig config) {
    usual = config.proportions();
    volumes.forEach(
        (name, volume) -> {
          int facies = faciesOf(name, volume, config.facies());
          if (given.put(facies, new PlacedVolume(volume, grid)) != null) {
            String twice = config.facies().get(facies).name();
            throw PlacedVolume.fault(volume, "two values are for the facies " + twice, "give one");
          }
        });
    if (!given.isEmpty()) {
      check(what, grid);
    }
  }

  /** The position of the facies that a volume of this name is about, as in "P SAND" or "prob_1". */
  static int faciesOf(String name, Volume volume, List<Facies> facies) {
    String rest = FaciesNames.withoutPrefix(name);
    OptionalInt found =
        FaciesNames.find(FaciesNames.find(name, facies).isPresent() ? name : rest, facies);
    if (found.isEmpty()) {
      throw PlacedVolume.fault(
          volume,
          Text.quote(name) + " is none of the model's facies " + FaciesNames.listed(facies),
          "give its name or code, or map it with `facies` \"%s=CODE\", or leave it out with `facies` \"%s=none\""
              .formatted(rest, rest));
    }
    return found.getAsInt();
  }

  /** What is wrong with one cell's probabilities, which may hold NaN, if anything. */
  private static Optional<String> fault(String what, float[] values, int classes) {
    double sum = 0;
    int count = 0;
    for (float value : values) {
      if (value < -1e-4 || value > 1 + 1e-4) {
        return Optional.of(
            "one of the " + what + " is " + TrainedRanges.text(value) + ", outside 0 to 1");
      }
      sum += Float.isNaN(value) ? 0 : value;
      count += Float.isNaN(value) ? 0 : 1;
    }
    return sum > 1 + TOLERANCE || (count >= classes && sum < 1 - TOLERANCE)
        ? Optional.of("the " + what + " sum to " + TrainedRanges.text(sum) + ", not 1")
        : Optional.empty();
  }

  /** The volumes, by the position of their facies. */
  Map<Integer, PlacedVolume> byFacies() {
    return given;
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
    for (Map.Entry<Integer, PlacedVolume> one : given.entrySet()) {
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

  private void check(String what, GridSpec grid) {
    List<PlacedVolume> all = List.copyOf(given.values());
    float[] values = new float[all.size()];
    int layer = grid.nx() * grid.ny();
    boolean isUniform = all.stream().allMatch(one -> one.volume().spec().cells() == 1);
    for (int cell = 0; cell < (isUniform ? 1 : grid.cells()); cell++) {
      for (int i = 0; i < values.length; i++) {
        values[i] = all.get(i).at(cell);
      }
      Optional<String> fault = fault(what, values, usual.size());
      if (fault.isPresent()) {
        int z = LayerOrder.cell(grid, cell) / layer;
        String place = cell % grid.nx() + "," + cell % layer / grid.nx() + "," + z;
        throw PlacedVolume.fault(
            all.get(0).volume(),
            (isUniform ? "" : "in the cell " + place + " (from 0), ") + fault.get(),
            "give fractions, not percentages, that sum to 1 or leave the rest to the other facies"
                + (isUniform ? "" : ", and NaN or -999 where there are none"));
      }
    }
  }
}
