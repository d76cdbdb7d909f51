package dev.varve.geomodel.seismic;

import dev.varve.geomodel.grid.InputException;

/** The ranges of a facies' properties. Mud has no net-to-gross. */
public record Rock(
    double leastPorosity, double mostPorosity, double leastNetToGross, double mostNetToGross) {
  /** The sandy facies of Song et al. */
  public static final Rock SAND = new Rock(0.1, 0.3, 0.3, 0.9);

  /** Compacted mud. */
  public static final Rock MUD = new Rock(0.11, 0.13, 0, 0);

  /** Refuses what the rock physics cannot take. */
  public Rock {
    if (!(leastPorosity >= 0.01
        && leastPorosity <= mostPorosity
        && mostPorosity <= RockPhysics.CEMENTED_POROSITY)) {
      throw new InputException(
          "a porosity cannot be " + leastPorosity + ".." + mostPorosity,
          "give a rising range within 0.01..0.38");
    }
    if (!(leastNetToGross >= 0 && leastNetToGross <= mostNetToGross && mostNetToGross <= 1)) {
      throw new InputException(
          "a net-to-gross cannot be " + leastNetToGross + ".." + mostNetToGross,
          "give a rising range within 0..1");
    }
  }

  /**
   * The rock whose porosity and net-to-gross have these standard normal scores.
   *
   * @param height above the oil-water contact, as a share of the grid's thickness
   */
  RockPhysics.Elastic at(double porosityScore, double netToGrossScore, double height) {
    double porosity = within(leastPorosity, mostPorosity, porosityScore);
    double netToGross = within(leastNetToGross, mostNetToGross, netToGrossScore);
    return mostNetToGross == 0
        ? RockPhysics.mud(porosity)
        : RockPhysics.sand(porosity, netToGross, RockPhysics.waterSaturation(porosity, height));
  }

  // A range is five standard deviations wide.
  private static double within(double least, double most, double normal) {
    return least + (most - least) * Math.max(0, Math.min(1, 0.5 + normal / 5));
  }
}
