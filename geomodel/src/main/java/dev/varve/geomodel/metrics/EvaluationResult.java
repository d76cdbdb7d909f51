package dev.varve.geomodel.metrics;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.wells.KnownCells;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * All that an evaluation finds. NaN means "not defined here". Titles and labels may hold the user's
 * facies names. Arrays are shared, and must not be changed.
 *
 * @param spec the grid of the realizations, the maps and the known cells
 * @param count the number of realizations
 * @param facies the facies of realizations and reference together; every grid here has this list
 * @param figures the numbers, in the order of the table
 * @param curves variograms, connectivity functions and vertical proportion curves
 * @param histograms proportions, channel shapes, body sizes and distances to the nearest patch
 * @param maps frequency of each facies, variance, entropy and Jensen-Shannon divergence
 * @param mds the MDS plot; empty without a reference or with too few realizations
 * @param crossValidation null without a model
 * @param realizations the first few
 * @param reference the first reference image, whole, if there is one
 * @param known the cells that wells fix, if any were given; their facies are positions in facies
 * @param notes sentences on what was sampled or left out
 */
public record EvaluationResult(
    GridSpec spec,
    int count,
    List<Facies> facies,
    List<Figure> figures,
    List<Curve> curves,
    List<Histogram> histograms,
    List<CellMap> maps,
    List<MdsPoint> mds,
    @Nullable CrossValidation crossValidation,
    List<Grid> realizations,
    @Nullable Grid reference,
    @Nullable KnownCells known,
    List<String> notes) {

  /** How a figure compares with what the reference scores. */
  public enum Verdict {
    GOOD,
    FAIR,
    POOR,
    /** The figure only describes, or there is nothing to compare it with. */
    NONE;

    /** The verdict as tables and JSON spell it. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One number.
   *
   * @param name its key in JSON, such as {@code variogram}
   * @param title a few words for a table
   * @param meaning a sentence that says what it measures, and what is good
   * @param reference what the reference itself scores, or NaN
   */
  public record Figure(
      String name, String title, String meaning, double value, double reference, Verdict verdict) {}

  /** The mean, P10 and P90 over grids, at each x of a curve. */
  public record Band(double[] mean, double[] p10, double[] p90) {}

  /**
   * A statistic of one facies along one direction.
   *
   * @param kind {@code variogram}, {@code connectivity} or {@code vertical_proportion}
   * @param direction 0°, 45°, 90° or 135° anticlockwise from the x axis, or {@code vertical}
   * @param x lags in cells, or layers counted from the bottom
   */
  public record Curve(
      String kind,
      Facies facies,
      String direction,
      String title,
      String xLabel,
      String yLabel,
      double[] x,
      Band ensemble,
      @Nullable Band reference) {}

  /**
   * The shares of values in bins. There is one more edge than there are bins.
   *
   * @param kind {@code proportion}, {@code body_size}, {@code channel_length}, {@code
   *     channel_sinuosity}, {@code channel_width} or {@code nearest_patch}
   * @param facies null if the values are of no single one
   */
  public record Histogram(
      String kind,
      @Nullable Facies facies,
      String title,
      String xLabel,
      double[] edges,
      double[] ensemble,
      double @Nullable [] reference) {}

  /**
   * A value from 0 to {@code max} at each {@link GridSpec#index}, or NaN without data.
   *
   * @param name {@code frequency_CODE}, {@code variance}, {@code entropy} or {@code jensen_shannon}
   */
  public record CellMap(String name, String title, double max, float[] values) {}

  /** A group of realizations, or of reference windows, in the plane of the MDS plot. */
  public record MdsPoint(boolean isReference, double x, double y) {}

  /**
   * How well a model predicts wells that it was not given.
   *
   * @param wells the number of wells, each left out in one of the folds
   * @param brier the Brier score: 0 is perfect, 2 the worst
   * @param baseline the Brier score of always predicting the training proportions
   * @param reliability the diagram's bins that are not empty, by rising probability
   */
  public record CrossValidation(
      int wells, int folds, double brier, double baseline, List<Bin> reliability) {}

  /** Forecasts of about one probability: their mean, how often they came true, and their number. */
  public record Bin(double predicted, double observed, int count) {}
}
