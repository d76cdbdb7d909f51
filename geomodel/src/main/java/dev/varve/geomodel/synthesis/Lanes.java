package dev.varve.geomodel.synthesis;

/**
 * Finds how far apart channels must lie to give a share of sand, allowing for their overlap.
 *
 * @param footprint a channel's area on a map, for a unit length of valley
 * @param belt the width of the strip over which its bends spread that area
 * @param map whether there is one layer, rather than storeys of lenses
 */
record Lanes(double footprint, double belt, boolean map) {
  /** How much of its lane a channel's axis may lie in. */
  static final double PLAY = 0.7;

  private static final int PLACES = 12;
  private static final int LEVELS = 4;
  private static final int MOST_CORRECTIONS = 50;

  static Lanes of(double width, double sinuosity, double amplitude, boolean map) {
    // A uniform strip with the variance of the bends and the width together.
    double belt = Math.sqrt(width * width + 10 * amplitude * amplitude);
    return new Lanes(Math.min(belt, width * sinuosity), belt, map);
  }

  /** Corrects the width {@code guess} of a lane until it gives nearly the proportion. */
  double widthFor(double proportion, double guess) {
    double tolerance = Math.min(0.008, 0.03 * proportion);
    double lane = guess;
    for (int i = 0; i < MOST_CORRECTIONS; i++) {
      double share = share(lane);
      if (Math.abs(share - proportion) < tolerance) {
        break;
      }
      lane *= share / proportion;
    }
    return lane;
  }

  private double share(double lane) {
    if (map) {
      return 1 - missed(lane, 1);
    }
    // A layer meets the upper parts of one storey's lenses, and the lower parts of the next's.
    double missed = 0;
    for (int level = 0; level < LEVELS; level++) {
      double depth = (level + 0.5) / LEVELS;
      double upper = (depth * Math.sqrt(1 - depth * depth) + StrictMath.asin(depth)) / 2;
      missed += missed(lane, upper) * missed(lane, Math.PI / 4 - upper) / LEVELS;
    }
    return 1 - missed;
  }

  /**
   * The chance that all channels of a storey miss a cell, if they have this part of their width.
   */
  private double missed(double lane, double part) {
    double play = PLAY * lane;
    double reach = (belt + play) / 2;
    double missed = 0;
    for (int place = 0; place < PLACES; place++) {
      double chance = 1;
      for (double away = -reach + lane * (place + 0.5) / PLACES; away < reach; away += lane) {
        double inBelt = Math.min(Math.min(belt, play), reach - Math.abs(away)) / play;
        chance *= 1 - inBelt * part * footprint / belt;
      }
      missed += chance / PLACES;
    }
    return missed;
  }
}
