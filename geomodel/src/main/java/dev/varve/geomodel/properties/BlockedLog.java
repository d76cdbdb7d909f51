package dev.varve.geomodel.properties;

import dev.varve.geomodel.blocking.Blocking;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.metrics.Declustering;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
                    rounded(own[0] > 0 ? own[1] / own[0] : own[3] / own[2], kind),
                    weights[cells.size()],
                    zone.faciesAt().applyAsInt(cell))));
    return cells;
  }

  /** Those of each facies, without the cells whose facies is not known. */
  static Stream<List<BlockedLog>> byFacies(List<BlockedLog> logs) {
    return logs.stream()
        .filter(one -> one.facies() >= 0)
        .collect(Collectors.groupingBy(BlockedLog::facies, TreeMap::new, Collectors.toList()))
        .values()
        .stream();
  }

  // The means of a constant log differ in their last bits, which ranks would blow up into scores.
  private static double rounded(double mean, PropertyKind kind) {
    return kind.transformed((float) kind.restored(mean));
  }
}
