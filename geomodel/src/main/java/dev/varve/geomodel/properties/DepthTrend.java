package dev.varve.geomodel.properties;

import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A straight change of a property with depth, which is taken out before simulating and put back
 * after.
 *
 * @param slope for each unit of depth
 * @param reference the depth at which it is 0: the middle of the field
 */
record DepthTrend(GridSpec grid, double slope, double reference) {
  private static final int DEPTHS_SAMPLED = 10_007;

  /**
   * The trend that the settings ask for. One from the wells is fitted within each zone and facies.
   *
   * @param logs those of each zone
   * @param otherwise the slope if they ask for none
   */
  static DepthTrend of(
      Settings settings, GridSpec field, List<List<BlockedLog>> logs, double otherwise) {
    DepthTrend unit = new DepthTrend(field, 1, 0);
    double reference =
        IntStream.range(0, field.cells())
            .filter(
                cell ->
                    cell % (field.activeCells() / DEPTHS_SAMPLED * 2 + 1) == 0
                        && field.isActive(cell))
            .mapToDouble(unit::at)
            .average()
            .orElse(0);
    double slope =
        settings
            .find(PropertySettings.TREND)
            .map(asked -> asked.equals("wells") ? regression(logs, unit::at) : Numbers.parse(asked))
            .orElse(otherwise);
    if (Double.isNaN(slope)) {
      throw new InputException(
          "`trend` is to be fitted, but no facies has logs at two depths", "give it as a number");
    }
    return new DepthTrend(field, slope, reference);
  }

  /** How much of a leader's trend its follower has: the slope of its logs on the leader's. */
  static double share(List<List<BlockedLog>> own, Stream<BlockedLog> leader) {
    Map<Integer, Double> led = new HashMap<>();
    leader.forEach(one -> led.put(one.cell(), one.value()));
    List<List<BlockedLog>> pairs =
        own.stream()
            .map(zone -> zone.stream().filter(one -> led.containsKey(one.cell())).toList())
            .toList();
    double slope = regression(pairs, cell -> led.getOrDefault(cell, 0.0));
    return pairs.stream().mapToInt(List::size).sum() < FaciesHistogram.FEWEST_CELLS
            || Double.isNaN(slope)
        ? 0
        : slope;
  }

  double at(int cell) {
    return slope == 0
        ? 0
        : slope * ((grid.isDepth() ? 1 : -1) * Points.centre(grid, cell).z() - reference);
  }

  /** The slope on a value of the logs' cells, within zones and facies; NaN if it never varies. */
  private static double regression(List<List<BlockedLog>> logs, IntToDoubleFunction value) {
    double squares = 0;
    double products = 0;
    for (List<BlockedLog> own : logs.stream().flatMap(BlockedLog::byFacies).toList()) {
      double mean =
          own.stream().mapToDouble(one -> value.applyAsDouble(one.cell())).average().orElseThrow();
      for (BlockedLog one : own) {
        squares += Math.pow(value.applyAsDouble(one.cell()) - mean, 2);
        products += (value.applyAsDouble(one.cell()) - mean) * one.value();
      }
    }
    return squares < 1e-9 ? Double.NaN : products / squares;
  }
}
