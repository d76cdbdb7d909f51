package dev.varve.geomodel.grid;

import java.io.Serializable;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * An immutable grid of continuous values, such as probabilities, directions or seismic amplitudes.
 * As a condition it stretches along each axis on which it has one cell: so a map serves all layers,
 * and a column the whole field.
 */
public final class Volume implements Serializable {
  private static final long serialVersionUID = 1;

  private final GridSpec spec;
  private final float[] cells;
  private final String source;

  private Volume(GridSpec spec, float[] cells, String source) {
    this.spec = spec;
    this.cells = cells;
    this.source = source;
  }

  /** A volume from a copy of {@code cells}, in the grid's order, with NaN for no data. */
  public static Volume of(GridSpec spec, float[] cells) {
    if (cells.length != spec.cells()) {
      throw new IllegalArgumentException(cells.length + " cells do not fill a grid of " + spec);
    }
    return new Volume(spec, cells.clone(), "");
  }

  /** One value everywhere. */
  public static Volume of(double value) {
    return of(GridSpec.of(1, 1), new float[] {(float) value});
  }

  /** This volume, with the name of its file or other origin for messages. */
  public Volume from(String origin) {
    return new Volume(spec, cells, origin);
  }

  /** What {@link #from} was given, or an empty text. */
  public String source() {
    return source;
  }

  /** The size and place. */
  public GridSpec spec() {
    return spec;
  }

  /** The value at a {@link GridSpec#index}, or NaN without data. */
  public float at(int index) {
    return cells[index];
  }

  /** The count, least, greatest and mean of the cells with data. */
  public DoubleSummaryStatistics statistics() {
    return IntStream.range(0, cells.length)
        .mapToDouble(i -> cells[i])
        .filter(value -> !Double.isNaN(value))
        .summaryStatistics();
  }
}
