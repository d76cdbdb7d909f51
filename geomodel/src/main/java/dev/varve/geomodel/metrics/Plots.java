package dev.varve.geomodel.metrics;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.metrics.Findings.Band;
import dev.varve.geomodel.metrics.Findings.Curve;
import dev.varve.geomodel.metrics.Findings.Histogram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The curves and histograms of an ensemble, beside the reference's. */
record Plots(List<Facies> facies, Summary ensemble, @Nullable Summary reference) {
  private interface Statistic {
    double at(Summary.Window window, int point);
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
      all.add(
          histogram(
              "proportion",
              facies.get(k),
              "Proportion of " + name(facies.get(k)),
              "proportion",
              summary -> summary.over(window -> Distribution.shares(window.counts())[k])));
      all.add(
          histogram(
              "body_size",
              facies.get(k),
              "Bodies of " + name(facies.get(k)) + ", by volume",
              "log10 of cells",
              summary -> summary.bodySizes(k).log10()));
    }
    if (channel >= 0) {
      all.add(
          histogram(
              "channel_length",
              facies.get(channel),
              "Length of the longest channel",
              "cells",
              summary -> summary.over(window -> window.channel().length())));
      all.add(
          histogram(
              "channel_sinuosity",
              facies.get(channel),
              "Sinuosity of the longest channel",
              "sinuosity",
              summary -> summary.over(window -> window.channel().sinuosity())));
      all.add(
          histogram(
              "channel_width",
              facies.get(channel),
              "Width of the longest channel",
              "cells",
              summary -> summary.over(window -> window.channel().width())));
    }
    return all.stream().flatMap(Optional::stream).toList();
  }

  /** A facies in a sentence. */
  static String name(Facies one) {
    return one.equals(Facies.of(one.code())) ? "facies " + one.code() : one.name();
  }

  private List<Curve> along(String direction, int k) {
    List<Lag> lags = ensemble.lags();
    int[] chosen =
        IntStream.range(0, lags.size())
            .filter(i -> lags.get(i).direction().equals(direction))
            .toArray();
    double[] x = Arrays.stream(chosen).mapToDouble(i -> lags.get(i).length()).toArray();
    Statistic variogram =
        (window, point) -> {
          Lag.Pairs pairs = window.pairs().get(chosen[point]);
          return 0.5 * pairs.mixed()[k] / pairs.all();
        };
    Statistic connectivity =
        (window, point) -> {
          Lag.Pairs pairs = window.pairs().get(chosen[point]);
          return (double) pairs.joined()[k] / pairs.same()[k];
        };
    String of = " of " + name(facies.get(k)) + ", " + direction;
    return List.of(
        new Curve(
            "variogram",
            facies.get(k),
            direction,
            "Variogram" + of,
            "lag (cells)",
            "semivariance",
            x,
            band(ensemble, x.length, variogram),
            referenceBand(x.length, variogram)),
        new Curve(
            "connectivity",
            facies.get(k),
            direction,
            "Connectivity" + of,
            "lag (cells)",
            "share of pairs connected",
            x,
            band(ensemble, x.length, connectivity),
            referenceBand(x.length, connectivity)));
  }

  private Curve verticalProportion(int k, int layers) {
    Statistic share = (window, z) -> window.layers().get(z)[k];
    return new Curve(
        "vertical_proportion",
        facies.get(k),
        "vertical",
        "Vertical proportion of " + name(facies.get(k)),
        "layer from the bottom",
        "proportion",
        IntStream.range(0, layers).asDoubleStream().toArray(),
        band(ensemble, layers, share),
        referenceBand(layers, share));
  }

  private @Nullable Band referenceBand(int points, Statistic statistic) {
    return reference == null ? null : band(reference, points, statistic);
  }

  private static Band band(Summary summary, int points, Statistic statistic) {
    List<Distribution> all =
        IntStream.range(0, points)
            .mapToObj(point -> summary.over(window -> statistic.at(window, point)))
            .toList();
    return new Band(
        all.stream().mapToDouble(Distribution::mean).toArray(),
        all.stream().mapToDouble(one -> one.quantile(0.1)).toArray(),
        all.stream().mapToDouble(one -> one.quantile(0.9)).toArray());
  }

  private Optional<Histogram> histogram(
      String kind, Facies of, String title, String label, Function<Summary, Distribution> values) {
    return values
        .apply(ensemble)
        .histogram(kind, of, title, label, reference == null ? null : values.apply(reference));
  }
}
