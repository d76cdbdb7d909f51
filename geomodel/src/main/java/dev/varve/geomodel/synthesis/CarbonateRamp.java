package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Five belts parallel to a coast, from tidal flats to deep water. They build out quickly at the
 * base and ever more steeply upwards, in cycles that each shallow upwards and end in a flooding. A
 * map is the slice at half height.
 *
 * <p>Distances are shares of the basin's length.
 */
final class CarbonateRamp {
  /** The belts' facies from the shore to the deep. */
  private static final byte[] BELTS = {2, 4, 1, 3, 0};

  private static final Parameter SHORELINE =
      new Parameter("shoreline", 0.18, 0.3, "Where the shore is at half height")
          .within(-1, 2, "grid lengths");
  private static final Parameter PROGRADATION =
      new Parameter("progradation", 0.3, 0.5, "The shore's advance over the grid's height")
          .within(-5, 5, "grid lengths");
  private static final Parameter STEEPENING =
      new Parameter("steepening", 0.6, 1, "0 for a straight climb, 1 for one that ends upright")
          .within(0, 1, "");
  private static final Parameter CYCLES =
      new Parameter("cycles", 2, 4, "Shallowing cycles in the grid's height").within(0, 100, "");
  private static final Parameter LAGOON_WIDTH =
      new Parameter("lagoon-width", 0.12, 0.2, "Mean width of the lagoon")
          .within(0, 2, "grid lengths");
  private static final Parameter SHOAL_WIDTH =
      new Parameter("shoal-width", 0.09, 0.15, "Mean width of the shoal")
          .within(0, 2, "grid lengths");
  private static final Parameter SHALLOW_WIDTH =
      new Parameter("shallow-width", 0.16, 0.24, "Mean width of the shallow marine belt")
          .within(0, 2, "grid lengths");
  private static final Parameter AMPLITUDE =
      new Parameter("amplitude", 0.04, 0.1, "Greatest depth of a bay in the coast")
          .within(0, 1, "grid lengths");
  private static final Parameter WAVELENGTH =
      new Parameter("wavelength", 0.6, 1, "Distance from bay to bay")
          .within(0.01, 100, "grid widths");

  /** How much a belt swells and pinches along the coast, relative to its width. */
  private static final double SWELL = 0.5;

  /** How far the coast's bays and headlands drift over the grid's height, in wavelengths. */
  private static final double DRIFT = 0.3;

  /** How far a cycle moves the belts to and fro, and the share of it that the flooding takes. */
  private static final double CYCLE_SWING = 0.12;

  private static final double FLOODING = 0.2;

  static final DepositionalSetting SETTING =
      new DepositionalSetting(
          "carbonate-ramp",
          List.of(
              new Facies(0, "deep marine"),
              new Facies(1, "shoal"),
              new Facies(2, "tidal flat"),
              new Facies(3, "shallow marine"),
              new Facies(4, "lagoon")),
          List.of(
              Parameter.DIRECTION,
              SHORELINE,
              PROGRADATION,
              STEEPENING,
              CYCLES,
              LAGOON_WIDTH,
              SHOAL_WIDTH,
              SHALLOW_WIDTH,
              AMPLITUDE,
              WAVELENGTH),
          CarbonateRamp::deposit);

  private CarbonateRamp() {}

  private static byte[] deposit(
      GridSpec spec, Map<Parameter, Double> values, SplittableRandom random) {
    Basin basin = Basin.of(spec, Parameter.DIRECTION.in(values));
    double wavelength = WAVELENGTH.in(values);
    double amplitude = AMPLITUDE.in(values);
    double[] widths = {LAGOON_WIDTH.in(values), SHOAL_WIDTH.in(values), SHALLOW_WIDTH.in(values)};
    Undulation coast = Undulation.draw(wavelength, random);
    Undulation[] swells = {
      Undulation.draw(wavelength, random),
      Undulation.draw(wavelength / 2, random),
      Undulation.draw(wavelength, random)
    };
    Wave unevenness = Wave.draw(1, 2.2, 3.8, random);
    double firstCycle = random.nextDouble();

    byte[] cells = new byte[spec.cells()];
    for (int z = 0; z < spec.nz(); z++) {
      double height = (z + 0.5) / spec.nz();
      double cycle = firstCycle + CYCLES.in(values) * height;
      double swing = CYCLES.in(values) > 0 ? sawtooth(cycle + 0.2 * unevenness.at(cycle)) : 0;
      double shore = trend(height, values) + CYCLE_SWING * swing;
      double drift = DRIFT * wavelength * height;
      for (int y = 0; y < spec.ny(); y++) {
        for (int x = 0; x < spec.nx(); x++) {
          double strike = basin.strike(x, y);
          double offshore = basin.dip(x, y) - shore - amplitude * coast.at(strike, drift);
          int belt = 0;
          for (; offshore > 0 && belt < widths.length; belt++) {
            offshore -= widths[belt] * (1 + SWELL * swells[belt].at(strike, drift));
          }
          cells[spec.index(x, y, z)] = BELTS[offshore > 0 ? belt + 1 : belt];
        }
      }
    }
    return cells;
  }

  /** Where the shore is at a height from 0 to 1, cycles aside. */
  private static double trend(double height, Map<Parameter, Double> values) {
    double above = height - 0.5;
    return SHORELINE.in(values)
        + PROGRADATION.in(values) * above * (1 - STEEPENING.in(values) * above);
  }

  /** Rises slowly from -0.5 to 0.5 through a cycle, and falls back quickly. */
  private static double sawtooth(double cycle) {
    double part = cycle - Math.floor(cycle);
    return Math.min(part / (1 - FLOODING), (1 - part) / FLOODING) - 0.5;
  }
}
