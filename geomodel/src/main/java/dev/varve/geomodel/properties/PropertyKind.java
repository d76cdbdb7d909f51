package dev.varve.geomodel.properties;

import java.util.stream.Stream;

/** What a property is, which decides how it is averaged and what values it may have. */
public enum PropertyKind {
  /** A fraction from 0 to 1. */
  POROSITY("(?i).*(poro|phi).*|e?por\\w?"),
  /** In mD, averaged and simulated in logarithms. */
  PERMEABILITY("(?i).*perm.*|k(log|int|air|core).*|k_?[hvxyz](?![a-z]).*"),
  /** Hydraulic conductivity, in the user's unit and likewise in logarithms. */
  CONDUCTIVITY("(?i)h?k(?![a-z0-9]).*|.*conduct.*"),
  /** Any other share from 0 to 1. */
  FRACTION("(?i)(ntg|sw[te]?|swirr?|vsh(ale)?|vcl(ay)?)(?![a-z]).*"),
  /** Any number. */
  OTHER(".*");

  private final String names;

  PropertyKind(String names) {
    this.names = names;
  }

  /** The kind that the first telling one of some names suggests. */
  public static PropertyKind of(String... names) {
    return Stream.of(names)
        .takeWhile(name -> !isOfLogarithms(name))
        .flatMap(
            name -> Stream.of(values()).filter(kind -> kind != OTHER && name.matches(kind.names)))
        .findFirst()
        .orElse(OTHER);
  }

  /** Whether a name says that its values are logarithms already, as LogPerm does. */
  static boolean isOfLogarithms(String name) {
    return name.matches("(?i)(log(10)?|ln)[ _(]?(perm|k).*");
  }

  /** Whether it lies from 0 to 1, and may be given in percent. */
  boolean isFraction() {
    return this == POROSITY || this == FRACTION;
  }

  /** What it is, in words for the user. */
  String describe() {
    return switch (this) {
      case POROSITY -> "a porosity, from 0 to 1";
      case PERMEABILITY -> "a permeability in mD, taken in logarithms";
      case CONDUCTIVITY -> "a hydraulic conductivity, taken in logarithms";
      case FRACTION -> "a fraction, from 0 to 1";
      case OTHER -> "taken as any number; `kind` can say otherwise";
    };
  }

  /** Whether it is averaged and simulated in logarithms. */
  public boolean isLogarithmic() {
    return this == PERMEABILITY || this == CONDUCTIVITY;
  }

  /** A value as it is simulated. */
  public double transformed(double value) {
    return isLogarithmic() ? StrictMath.log10(value) : value;
  }

  /** The reverse, within what the kind allows. */
  double restored(double value) {
    return isLogarithmic()
        ? StrictMath.exp(Math.min(80, value * 2.302585092994046))
        : isFraction() ? Math.max(0, Math.min(1, value)) : value;
  }
}
