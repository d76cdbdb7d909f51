package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.formats.input.Numbers;
import java.io.Serializable;
import java.util.SplittableRandom;

/** A uniform distribution, or a single value if its ends are equal. */
record Range(double low, double high) implements Serializable {
  static Range of(double value) {
    return new Range(value, value);
  }

  /** Takes one random number even for a single value, so that later draws stay the same. */
  double draw(SplittableRandom random) {
    return low + (high - low) * random.nextDouble();
  }

  /** As the command line spells it. */
  @Override
  public String toString() {
    return Numbers.format(low) + (low == high ? "" : ".." + Numbers.format(high));
  }
}
