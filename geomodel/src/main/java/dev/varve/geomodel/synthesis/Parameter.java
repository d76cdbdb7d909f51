package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.Serializable;
import java.util.Map;
import java.util.Objects;

/**
 * A number that shapes a sample, with its default range on a map (2D) and in a block (3D), and the
 * limits of what a user may ask for.
 */
record Parameter(String name, Range map, Range block, Range limits, String unit, String meaning)
    implements Serializable {
  private static final Range ANY = new Range(-Double.MAX_VALUE, Double.MAX_VALUE);

  /** Where the flow goes. Every setting that has a direction shares this one. */
  static final Parameter DIRECTION =
      new Parameter("direction", 0, "Direction of flow, anticlockwise from +x")
          .within(-360, 360, "degrees");

  /** With one default value, and a phrase that explains it to users. */
  Parameter(String name, double value, String meaning) {
    this(name, value, value, meaning);
  }

  /** With a default that is drawn from a range. */
  Parameter(String name, double low, double high, String meaning) {
    this(name, new Range(low, high), new Range(low, high), ANY, "", meaning);
  }

  /** This parameter with limits, ends included. A pure number has an empty unit. */
  Parameter within(double low, double high, String unit) {
    return new Parameter(name, map, block, new Range(low, high), unit, meaning);
  }

  /** This parameter with another default in a block. */
  Parameter in3D(Range block) {
    return new Parameter(name, map, block, limits, unit, meaning);
  }

  Range defaultFor(GridSpec spec) {
    return spec.nz() == 1 ? map : block;
  }

  /** This parameter's value among those drawn for a sample. */
  double in(Map<Parameter, Double> values) {
    return Objects.requireNonNull(values.get(this), name);
  }

  /** Refuses a range that a user may not ask for. */
  void check(Range asked) {
    if (!Double.isFinite(asked.low()) || !Double.isFinite(asked.high())) {
      throw new InputException(name + " is not a finite number", "give one such as " + map);
    }
    if (asked.low() > asked.high()) {
      throw new InputException(
          "the range " + name + "=" + asked + " runs backwards", "put the lower end first");
    }
    if (asked.low() < limits.low() || asked.high() > limits.high()) {
      throw new InputException(
          name + "=" + asked + " is out of bounds", ("stay within " + limits + " " + unit).strip());
    }
  }

  /** Two lines for users: the meaning, then the default, unit and limits. */
  String describe() {
    String defaults = map.equals(block) ? map.toString() : map + " (2D) or " + block + " (3D)";
    return "%s: %s\n    default %s, limits %s"
        .formatted(name, meaning, (defaults + " " + unit).strip(), limits);
  }
}
