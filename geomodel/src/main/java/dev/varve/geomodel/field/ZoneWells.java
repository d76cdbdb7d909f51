package dev.varve.geomodel.field;

import dev.varve.geomodel.blocking.Blocked;
import dev.varve.geomodel.blocking.Blocking;
import dev.varve.geomodel.blocking.WellsAccess;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.metrics.BlindWells;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The wells in one zone.
 *
 * @param known the cells that they fix, with the positions of the zone's facies
 * @param cells those that each well crosses, as numbers among the known ones, from the top down
 */
public record ZoneWells(KnownCells known, Map<String, List<Integer>> cells) {
  /** The zone's known cells, and the samples that were blocked into them. */
  static ZoneWells of(Blocking blocking, Blocked blocked, List<Sample> samples) {
    KnownCells known =
        WellsAccess.of(Wells.class, KnownCells.class).known(blocked.cells(), blocked.facies());
    // Without a name, each sample of a deviated well would be a well, and predict its neighbours.
    BlindWells near = BlindWells.byPosition(blocking.spec(), known);
    Map<Integer, String> unnamed = new HashMap<>();
    Map<String, List<Sample>> byWell = new LinkedHashMap<>();
    for (Sample one : samples) {
      String name = one.well();
      if (name.isEmpty()) {
        int cell = Collections.min(blocking.lengthsOf(one).keySet());
        name =
            unnamed.computeIfAbsent(
                near.wellOf(Arrays.binarySearch(blocked.cells(), cell)),
                unused -> Blocking.wellOf(one));
      }
      byWell.computeIfAbsent(name, unused -> new ArrayList<>()).add(one);
    }
    Comparator<Integer> downwards =
        blocking.spec().isDepth() ? Comparator.naturalOrder() : Comparator.reverseOrder();
    Map<String, List<Integer>> cells = new LinkedHashMap<>();
    byWell.forEach(
        (name, own) ->
            cells.put(
                name,
                IntStream.of(blocking.block(own).cells())
                    .mapToObj(cell -> Arrays.binarySearch(blocked.cells(), cell))
                    .sorted(downwards)
                    .toList()));
    return new ZoneWells(known, cells);
  }

  /** The wells that each come first in some cell, and so can be left out and predicted. */
  Map<String, List<Integer>> apart() {
    Set<Integer> taken = new HashSet<>();
    Map<String, List<Integer>> own = new LinkedHashMap<>();
    cells.forEach((name, all) -> own.put(name, all.stream().filter(taken::add).toList()));
    own.values().removeIf(List::isEmpty);
    return own;
  }
}
