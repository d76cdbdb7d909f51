package dev.varve.geomodel.synthesis;

/**
 * Finds how far apart channels must lie to give a share of sand, allowing for their overlap.
 *
 * @param footprint a channel's area on a map, for a unit length of valley
 * @param belt the width of the strip over which its bends spread that area
 * @param isMap whether there is one layer, rather than storeys of lenses
 */
record ChannelSpacing(double footprint, double belt, boolean isMap) {
  /** The range of a channel's random offset, as a share of the spacing. */
  static final double JITTER = 0.7;

  private static final int PLACES = 12;
  private static final int LEVELS = 4;
  private static final int MOST_CORRECTIONS = 50;

  static ChannelSpacing of(double width, double sinuosity, double amplitude, boolean isMap) {
    // A uniform strip with the variance of the bends and the width together.
    double belt = Math.sqrt(width * width + 10 * amplitude * amplitude);
    return new ChannelSpacing(Math.min(belt, width * sinuosity), belt, isMap);
  }

  /** Corrects a first guess of the spacing until it gives nearly the proportion. */
  double spacingFor(double proportion, double guess) {
    double tolerance = Math.min(0.008, 0.03 * proportion);
    double spacing = guess;
    for (int i = 0; i < MOST_CORRECTIONS; i++) {
      double share = share(spacing);
      if (Math.abs(share - proportion) < tolerance) {
        break;
      }
      spacing *= share / proportion;
    }
    return spacing;
  }

  private double share(double spacing) {
    if (isMap) {
      return 1 - missed(spacing, 1);
    }
    // A layer meets the upper parts of one storey's lenses, and the lower parts of the next's.
    double missed = 0;
    for (int level = 0; level < LEVELS; level++) {
      double depth = (level + 0.5) / LEVELS;
      double upper = (depth * Math.sqrt(1 - depth * depth) + StrictMath.asin(depth)) / 2;
      missed += missed(spacing, upper) * missed(spacing, Math.PI / 4 - upper) / LEVELS;
    }
    return 1 - missed;
  }

  /**
   * The chance that all channels of a storey miss a cell, if they have this part of their width.
   */
  private double missed(double spacing, double part) {
    double jitter = JITTER * spacing;
    double reach = (belt + jitter) / 2;
    double missed = 0;
    for (int place = 0; place < PLACES; place++) {
      double chance = 1;
      for (double away = -reach + spacing * (place + 0.5) / PLACES; away < reach; away += spacing) {
        double inBelt = Math.min(Math.min(belt, jitter), reach - Math.abs(away)) / jitter;
        chance *= 1 - inBelt * part * footprint / belt;
      }
      missed += chance / PLACES;
    }
    return missed;
  }
}
