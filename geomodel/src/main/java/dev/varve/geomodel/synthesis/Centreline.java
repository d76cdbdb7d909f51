package dev.varve.geomodel.synthesis;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A channel's course as a chain of points, where the middle of cell (i, j) is x = i, y = j. */
record Centreline(double[] x, double[] y) {
  private static final int POINTS_PER_WAVE = 20;

  // The shape of the bends: the first two in units of the amplitude, the last in whole turns.
  private static final double SWELL = 0.45;
  private static final double WANDER = 0.9;
  private static final double JITTER = 0.1;

  // The measured sinuosity of courses whose amplitude is 0, 1, 2... steps of their wavelength.
  private static final double STEPS_PER_WAVE = 200;
  private static final double[] SINUOSITIES =
      IntStream.range(0, 80).mapToDouble(i -> measureSinuosity(i / STEPS_PER_WAVE)).toArray();

  /** The amplitude at which courses are, on average, {@code sinuosity} times their axis long. */
  static double amplitude(double wavelength, double sinuosity) {
    int nearest = 0;
    for (int i = 1; i < SINUOSITIES.length; i++) {
      if (Math.abs(SINUOSITIES[i] - sinuosity) < Math.abs(SINUOSITIES[nearest] - sinuosity)) {
        nearest = i;
      }
    }
    return wavelength * nearest / STEPS_PER_WAVE;
  }

  private static double measureSinuosity(double amplitude) {
    SplittableRandom random = new SplittableRandom(0);
    Valley valley = new Valley(4, 1, 1, 0);
    double length = 0;
    double axis = 0;
    for (int course = 0; course < 64; course++) {
      for (Segment step : meander(valley, 0, 1, amplitude, 0, random).segments()) {
        length += Math.sqrt(step.dx() * step.dx() + step.dy() * step.dy());
        axis += step.dx();
      }
    }
    return length / axis;
  }

  Segment[] segments() {
    Segment[] segments = new Segment[x.length - 1];
    Arrays.setAll(segments, i -> new Segment(x[i], y[i], x[i + 1] - x[i], y[i + 1] - y[i]));
    return segments;
  }

  /** The farthest that a course strays from its axis. */
  static double reach(double amplitude) {
    return amplitude * (1 + SWELL + WANDER);
  }

  /** The approximate length of a course, divided by that of its axis. */
  static double sinuosity(double wavelength, double amplitude) {
    double slope = 2 * Math.PI * amplitude / wavelength;
    return Math.sqrt(1 + slope * slope / 2);
  }

  /**
   * A course about an axis at {@code offset} across the valley, which starts and ends at least
   * {@code margin} beyond the grid. Slower waves vary the bends, so that no two are alike.
   */
  static Centreline meander(
      Valley valley,
      double offset,
      double wavelength,
      double amplitude,
      double margin,
      SplittableRandom random) {
    Wave bends = Wave.draw(wavelength, 0.85, 1.15, random);
    Wave jitter = Wave.draw(wavelength, 1.8, 3.5, random);
    Wave swell = Wave.draw(wavelength, 1.5, 4, random);
    Wave wander = Wave.draw(wavelength, 3, 7, random);
    double step = wavelength / POINTS_PER_WAVE;
    double end = valley.halfLength() + margin + amplitude;
    int points = (int) (2 * end / step) + 3;
    double start = -end - step * random.nextDouble();
    double[] x = new double[points];
    double[] y = new double[points];
    for (int i = 0; i < points; i++) {
      double distance = start + i * step;
      double turns = bends.turnsAt(distance) + JITTER * jitter.at(distance);
      double height = amplitude * (1 + SWELL * swell.at(distance));
      // The second harmonic rounds high bends into loops, and leans them a little upstream.
      double rounding = Math.min(amplitude, 1.3 * height * height / wavelength);
      double along = distance - rounding * Wave.sine(2 * turns - 0.06);
      double across = offset + height * Wave.sine(turns) + WANDER * amplitude * wander.at(distance);
      x[i] = valley.x(along, across);
      y[i] = valley.y(along, across);
    }
    return new Centreline(x, y);
  }
}
