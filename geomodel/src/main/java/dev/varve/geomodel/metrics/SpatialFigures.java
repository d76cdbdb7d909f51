package dev.varve.geomodel.metrics;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.metrics.EvaluationResult.Verdict;
import dev.varve.geomodel.metrics.statistics.Distribution;
import dev.varve.geomodel.metrics.statistics.LongestChannel.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The figures that compare the ensemble's spatial statistics with the reference's.
 *
 * @param replicates further samples of the reference, each as large as the ensemble, which show the
 *     sampling error of a figure
 */
record SpatialFigures(
    SpatialStatistics ensemble,
    @Nullable SpatialStatistics reference,
    List<SpatialStatistics> replicates) {
  // Misses beyond these are poor, however large the sampling error is.
  private static final double GROSS_SHARE_OF_FACIES = 0.4;
  private static final double GROSS_VARIOGRAM_ERROR = 1 / 3.0;

  /** A negative {@code channel} leaves the channels' figures out. */
  List<Figure> list(List<Facies> facies, int channel) {
    List<Figure> figures = new ArrayList<>();
    SpatialStatistics target = reference;
    if (target != null) {
      Figure proportion = error(Metric.PROPORTION, one -> one.proportionError(target), 1);
      figures.add(poorIf(missesGrossly(ensemble.proportions(), target.proportions()), proportion));
      Figure variogram = error(Metric.VARIOGRAM, one -> one.variogramError(target), 1);
      figures.add(poorIf(variogram.value() > GROSS_VARIOGRAM_ERROR, variogram));
      figures.add(error(Metric.CONNECTIVITY, one -> one.connectivityError(target), 1));
      figures.add(error(Metric.PATTERNS, one -> one.patternError(target), 1));
      figures.add(matching(Metric.BODIES, one -> one.bodiesRatio(target)));
      for (int position = 0; position < facies.size(); position++) {
        int k = position;
        Distribution sizes = target.bodySizes(k);
        Metric metric = Metric.BODY_SIZE.of(facies.get(k).code(), PlotData.name(facies.get(k)));
        figures.add(error(metric, one -> one.bodySizes(k).wasserstein(sizes), sizes.mean()));
      }
    }
    if (channel >= 0) {
      String asRatio = "as its length over the distance between its ends";
      figures.add(shape("length", "in cells", Shape::length));
      figures.add(shape("sinuosity", asRatio, Shape::sinuosity));
      figures.add(shape("width", "in cells", Shape::width));
      figures.add(matching(Metric.BROKEN_CHANNELS, SpatialStatistics::brokenShare));
    }
    return figures;
  }

  /** A common facies is held against all the others, which may be the sand in several codes. */
  private static boolean missesGrossly(double[] found, double[] target) {
    for (int k = 0; k < found.length; k++) {
      double gross = GROSS_SHARE_OF_FACIES * Math.min(target[k], 1 - target[k]);
      if (Math.abs(found[k] - target[k]) > Math.max(Metric.PROPORTION.absolute(), gross)) {
        return true;
      }
    }
    return false;
  }

  private static Figure poorIf(boolean isGross, Figure one) {
    Verdict verdict = isGross ? Verdict.POOR : one.verdict();
    return new Figure(
        one.name(), one.title(), one.meaning(), one.value(), one.reference(), verdict);
  }

  private Figure shape(String what, String unit, ToDoubleFunction<Shape> measure) {
    return matching(Metric.CHANNEL_SHAPE.of(what, unit), one -> one.channels(measure).mean());
  }

  private Figure error(Metric metric, ToDoubleFunction<SpatialStatistics> distance, double scale) {
    return metric.error(distance.applyAsDouble(ensemble), meanOfReplicates(distance), scale);
  }

  private Figure matching(Metric metric, ToDoubleFunction<SpatialStatistics> property) {
    double target = reference == null ? Double.NaN : property.applyAsDouble(reference);
    double samplingError = meanOfReplicates(one -> Math.abs(property.applyAsDouble(one) - target));
    return metric.matching(property.applyAsDouble(ensemble), target, samplingError);
  }

  private double meanOfReplicates(ToDoubleFunction<SpatialStatistics> figure) {
    return Distribution.of(replicates.stream().mapToDouble(figure)).mean();
  }
}
