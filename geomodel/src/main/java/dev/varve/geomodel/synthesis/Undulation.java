package dev.varve.geomodel.synthesis;

import java.util.SplittableRandom;

/** An irregular line between -1 and 1, such as a coast, which may drift as the strata build up. */
record Undulation(Wave broad, Wave middle, Wave fine) {
  static Undulation draw(double wavelength, SplittableRandom random) {
    return new Undulation(
        Wave.draw(wavelength, 0.8, 1.4, random),
        Wave.draw(wavelength, 0.4, 0.65, random),
        Wave.draw(wavelength, 0.18, 0.3, random));
  }

  /** The waves drift opposite ways, so that the line changes shape instead of sliding. */
  double at(double distance, double drift) {
    return 0.55 * broad.at(distance + drift)
        + 0.3 * middle.at(distance - drift)
        + 0.15 * fine.at(distance + drift / 2);
  }
}
