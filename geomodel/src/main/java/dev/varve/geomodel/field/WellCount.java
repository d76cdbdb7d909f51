package dev.varve.geomodel.field;

import java.util.List;

/**
 * What became of one well's samples of facies. Each counts once.
 *
 * @param used those whose facies a cell of theirs has
 * @param outside those in no cell of any zone
 * @param wrongZone those whose zone log disagrees with the grid
 * @param inConflict those whose cells all went to other facies
 */
public record WellCount(String well, int used, int outside, int wrongZone, int inConflict) {
  /** The totals of some wells. */
  public static WellCount sum(List<WellCount> counts) {
    return new WellCount(
        "all",
        counts.stream().mapToInt(WellCount::used).sum(),
        counts.stream().mapToInt(WellCount::outside).sum(),
        counts.stream().mapToInt(WellCount::wrongZone).sum(),
        counts.stream().mapToInt(WellCount::inConflict).sum());
  }
}
