package dev.varve.geomodel.properties;

import dev.varve.geomodel.blocking.Blocking;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.metrics.Declustering;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A log's value in one cell.
 *
 * @param value the mean by length, in logarithms if the property is logarithmic
 * @param weight the number of cells that it stands for in a histogram
 * @param facies a position among the field's, or negative if it is not known
 */
public record BlockedLog(int cell, double value, double weight, int facies) {
  /**
   * The cells that a log crosses in a zone, in rising order. Points count only where no length
   * does.
   */
  static List<BlockedLog> of(List<Sample> samples, PropertyKind kind, PropertyZone zone) {
    Blocking blocking = new Blocking(zone.grid(), List.of());
    // For each cell: the length and its sum, then the points and theirs.
    SortedMap<Integer, double[]> sums = new TreeMap<>();
    for (Sample sample : samples.stream().filter(zone.admits()).toList()) {
      blocking
          .lengthsOf(sample)
          .forEach(
              (cell, length) -> {
                double[] own = sums.computeIfAbsent(cell, unused -> new double[4]);
                int at = length > 0 ? 0 : 2;
                own[at] += length > 0 ? length : 1;
                own[at + 1] += (length > 0 ? length : 1) * kind.transformed(sample.value());
              });
    }
    double[] weights =
        Declustering.weights(
            sums.keySet().stream().mapToInt(Integer::intValue).toArray(), zone.grid());
    List<BlockedLog> cells = new ArrayList<>();
    sums.forEach(
        (cell, own) ->
            cells.add(
                new BlockedLog(
                    cell,
                    own[0] > 0 ? own[1] / own[0] : own[3] / own[2],
                    weights[cells.size()],
                    zone.faciesAt().applyAsInt(cell))));
    return cells;
  }
}
