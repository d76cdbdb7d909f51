package dev.varve.geomodel.grid;

import java.io.Serializable;

/** A rock type: the user's integer code for it, and its name. */
public record Facies(int code, String name) implements Serializable {
  /** A facies that has no name but its code. */
  public static Facies of(int code) {
    return new Facies(code, Integer.toString(code));
  }
}
