package dev.varve.geomodel.geostatistics;

import dev.varve.geomodel.grid.Point;

/**
 * A variogram with a sill of 1. Its ranges are practical ones: there the correlation has fallen to
 * 0.05, or for the spherical model to 0.
 *
 * @param range along the direction, across it, and vertically
 * @param direction in degrees anticlockwise from east
 * @param nugget the share of the variance that is not correlated from cell to cell
 */
public record Variogram(Shape shape, Point range, double direction, double nugget) {
  /** How the correlation falls with distance. */
  public enum Shape {
    EXPONENTIAL(2),
    SPHERICAL(1),
    GAUSSIAN(1.4);

    /** In ranges, the distance beyond which the correlation is below 0.003. */
    final double reach;

    Shape(double reach) {
      this.reach = reach;
    }
  }

  // Without a nugget, the Gaussian model's kriging system is singular in single precision.
  private static final double LEAST_GAUSSIAN_NUGGET = 1e-3;

  /** Raises a Gaussian model's nugget to 0.001. */
  public Variogram {
    nugget = shape == Shape.GAUSSIAN ? Math.max(nugget, LEAST_GAUSSIAN_NUGGET) : nugget;
  }

  /** The correlation of two different cells that lie so many ranges apart. */
  public double correlation(double ranges) {
    double h = ranges;
    return (1 - nugget)
        * switch (shape) {
          case EXPONENTIAL -> h > 5 ? 0 : StrictMath.exp(-3 * h);
          case SPHERICAL -> h >= 1 ? 0 : 1 - 1.5 * h + 0.5 * h * h * h;
          case GAUSSIAN -> h > 3 ? 0 : StrictMath.exp(-3 * h * h);
        };
  }

  /** A lag in the grid's units, in ranges along the variogram's own axes. */
  Point inRanges(Point lag) {
    double cos = StrictMath.cos(Math.toRadians(direction));
    double sin = StrictMath.sin(Math.toRadians(direction));
    return new Point(
        (lag.x() * cos + lag.y() * sin) / range.x(),
        (lag.y() * cos - lag.x() * sin) / range.y(),
        lag.z() / range.z());
  }
}
