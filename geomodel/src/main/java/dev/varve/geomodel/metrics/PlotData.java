package dev.varve.geomodel.metrics;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.metrics.EvaluationResult.Band;
import dev.varve.geomodel.metrics.EvaluationResult.Curve;
import dev.varve.geomodel.metrics.EvaluationResult.Histogram;
import dev.varve.geomodel.metrics.statistics.Distribution;
import dev.varve.geomodel.metrics.statistics.Lag;
import dev.varve.geomodel.metrics.statistics.LongestChannel.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The curves and histograms of an ensemble, beside the reference's. */
record PlotData(
    List<Facies> facies, SpatialStatistics ensemble, @Nullable SpatialStatistics reference) {
  private static final int BINS = 20;

  /** One window's value at a point of a curve. */
  private interface Statistic {
    double at(SpatialStatistics.Measures window, int point);
  }

  List<Curve> curves(int layers) {
    List<Curve> curves = new ArrayList<>();
    for (int k = 0; k < facies.size(); k++) {
      for (String direction : ensemble.lags().stream().map(Lag::direction).distinct().toList()) {
        curves.addAll(along(direction, k));
      }
      if (layers > 1) {
        curves.add(verticalProportion(k, layers));
      }
    }
    return curves;
  }

  List<Histogram> histograms(int channel) {
    List<Optional<Histogram>> all = new ArrayList<>();
    for (int position = 0; position < facies.size(); position++) {
      int k = position;
      String name = name(facies.get(k));
      Function<SpatialStatistics, Distribution> shares =
          one -> one.over(window -> Distribution.shares(window.counts())[k]);
      Function<SpatialStatistics, Distribution> sizes = one -> one.bodySizes(k).log10();
      all.add(ofBoth("proportion", k, "Proportion of " + name, "proportion", shares));
      all.add(ofBoth("body_size", k, "Bodies of " + name + ", by volume", "log10 of cells", sizes));
    }
    if (channel >= 0) {
      all.add(ofChannels(channel, "Length", "cells", Shape::length));
      all.add(ofChannels(channel, "Sinuosity", "sinuosity", Shape::sinuosity));
      all.add(ofChannels(channel, "Width", "cells", Shape::width));
    }
    return all.stream().flatMap(Optional::stream).toList();
  }

  /** A facies in a sentence. */
  static String name(Facies one) {
    return FaciesNames.isNamed(one) ? one.name() : "facies " + one.code();
  }

  /** Both distributions in common bins; nothing if the ensemble's is empty. */
  static Optional<Histogram> histogram(
      String kind,
      @Nullable Facies facies,
      String title,
      String label,
      Distribution ensemble,
      Distribution reference) {
    if (ensemble.isEmpty()) {
      return Optional.empty();
    }
    Distribution other = reference.isEmpty() ? ensemble : reference;
    double low = Math.min(ensemble.min(), other.min());
    double high = Math.max(ensemble.max(), other.max());
    double width = (high > low ? high - low : 1) / BINS;
    double[] edges = IntStream.rangeClosed(0, BINS).mapToDouble(i -> low + i * width).toArray();
    double[] shares = ensemble.binned(low, width, BINS);
    double[] others = reference.isEmpty() ? null : reference.binned(low, width, BINS);
    return Optional.of(new Histogram(kind, facies, title, label, edges, shares, others));
  }

  private List<Curve> along(String direction, int k) {
    List<Lag> lags = ensemble.lags();
    int[] chosen =
        IntStream.range(0, lags.size())
            .filter(i -> lags.get(i).direction().equals(direction))
            .toArray();
    double[] x = Arrays.stream(chosen).mapToDouble(i -> lags.get(i).length()).toArray();
    Statistic variogram = (window, point) -> window.pairs().get(chosen[point]).semivariance(k);
    Statistic connectivity = (window, point) -> window.pairs().get(chosen[point]).connectivity(k);
    String of = " of " + name(facies.get(k)) + ", " + direction;
    String lag = "lag (cells)";
    String share = "share of pairs connected";
    return List.of(
        curve("variogram", k, direction, "Variogram" + of, lag, "semivariance", x, variogram),
        curve("connectivity", k, direction, "Connectivity" + of, lag, share, x, connectivity));
  }

  private Curve verticalProportion(int k, int layers) {
    String title = "Vertical proportion of " + name(facies.get(k));
    String label = "layer from the bottom";
    double[] x = IntStream.range(0, layers).asDoubleStream().toArray();
    Statistic share = (window, z) -> window.layers().get(z)[k];
    return curve("vertical_proportion", k, "vertical", title, label, "proportion", x, share);
  }

  private Curve curve(
      String kind,
      int k,
      String direction,
      String title,
      String xLabel,
      String yLabel,
      double[] x,
      Statistic statistic) {
    Band own = band(ensemble, x.length, statistic);
    Band other = reference == null ? null : band(reference, x.length, statistic);
    return new Curve(kind, facies.get(k), direction, title, xLabel, yLabel, x, own, other);
  }

  private static Band band(SpatialStatistics sample, int points, Statistic statistic) {
    List<Distribution> all =
        IntStream.range(0, points)
            .mapToObj(point -> sample.over(window -> statistic.at(window, point)))
            .toList();
    return new Band(
        all.stream().mapToDouble(Distribution::mean).toArray(),
        all.stream().mapToDouble(one -> one.quantile(0.1)).toArray(),
        all.stream().mapToDouble(one -> one.quantile(0.9)).toArray());
  }

  private Optional<Histogram> ofChannels(
      int k, String what, String label, ToDoubleFunction<Shape> measure) {
    String kind = "channel_" + what.toLowerCase(Locale.ROOT);
    return ofBoth(kind, k, what + " of the longest channel", label, one -> one.channels(measure));
  }

  private Optional<Histogram> ofBoth(
      String kind,
      int k,
      String title,
      String label,
      Function<SpatialStatistics, Distribution> values) {
    Distribution other = reference == null ? new Distribution() : values.apply(reference);
    return histogram(kind, facies.get(k), title, label, values.apply(ensemble), other);
  }
}
