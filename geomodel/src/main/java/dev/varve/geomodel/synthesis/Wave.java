package dev.varve.geomodel.synthesis;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A sine wave of height 1. With a random phase, it favours no place over another. */
record Wave(double frequency, double phase) {
  private static final int STEPS = 1024;

  // A table is quicker than Math.sin, and gives the same bits on every machine.
  private static final double[] SINES =
      IntStream.rangeClosed(0, STEPS)
          .mapToDouble(i -> StrictMath.sin(2 * Math.PI * i / STEPS))
          .toArray();

  /** A wave whose length is between {@code low} and {@code high} times {@code length}. */
  static Wave draw(double length, double low, double high, SplittableRandom random) {
    return new Wave(1 / (length * new Range(low, high).draw(random)), random.nextDouble());
  }

  /** The sine of an angle in whole turns. */
  static double sine(double turns) {
    double position = turns * STEPS;
    double whole = Math.floor(position);
    int step = (int) ((long) whole & (STEPS - 1));
    return SINES[step] + (position - whole) * (SINES[step + 1] - SINES[step]);
  }

  double turnsAt(double distance) {
    return frequency * distance + phase;
  }

  double at(double distance) {
    return sine(turnsAt(distance));
  }
}
