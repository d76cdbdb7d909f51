package dev.varve.geomodel.grid;

import java.io.Serializable;

/** A place, or a size, in the user's coordinates. */
public record Point(double x, double y, double z) implements Serializable {
  boolean isFinite() {
    return Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z);
  }

  @Override
  public String toString() {
    return x + "," + y + "," + z;
  }
}
