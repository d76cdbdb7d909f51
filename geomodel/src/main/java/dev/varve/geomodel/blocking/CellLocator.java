package dev.varve.geomodel.blocking;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleConsumer;

/**
 * Finds the cells that points and well paths lie in. Points are in the grid's coordinates; a z of
 * NaN does not count.
 */
public interface CellLocator {
  /** The index of no cell. */
  int OUTSIDE = -1;

  /** In cells. It makes 0.3 / 0.1, which rounds to just under 3, count as on the face. */
  double ON_A_FACE = 1e-6;

  /** The cells of a grid of either kind. */
  static CellLocator of(GridSpec spec) {
    return spec.corners().isPresent()
        ? new CornerPointCellLocator(spec)
        : new RegularCellLocator(spec);
  }

  /** The index of the active cell that holds a point, or {@link #OUTSIDE}. */
  int cellOf(Point at);

  /** Gives every fraction of the way from a to b at which the cell changes, and perhaps others. */
  void crossings(Point a, Point b, DoubleConsumer shares);

  /** A measure of the distance from a cell's centre, to compare points by. */
  double offCentre(int cell, Point at);

  /** The grid's extent, for messages. */
  String extent();

  /** A coordinate for messages, without the noise of rounding. */
  static String format(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(12)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
