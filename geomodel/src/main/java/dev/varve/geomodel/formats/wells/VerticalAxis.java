package dev.varve.geomodel.formats.wells;

/** What a sample's z means. */
public enum VerticalAxis {
  /** Whatever the grid's z means. */
  Z,
  DEPTH,
  ELEVATION;

  /** The factor that turns such a z into a depth, or into an elevation. */
  public int sign(boolean toDepth) {
    return this == Z || (this == DEPTH) == toDepth ? 1 : -1;
  }

  static VerticalAxis of(Column height) {
    return switch (height) {
      case Z -> Z;
      case ELEVATION -> ELEVATION;
      default -> DEPTH;
    };
  }
}
