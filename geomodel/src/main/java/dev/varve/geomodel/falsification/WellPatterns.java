package dev.varve.geomodel.falsification;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Multi-point histograms of the facies along one well, at several resolutions (Tan et al., 2014).
 */
record WellPatterns(List<Map<Long, Double>> histograms) {
  private static final int TEMPLATE = 4;
  private static final int[] STRIDES = {1, 2, 4};

  /** Those of all facies together, and then of each against the rest. */
  static List<WellPatterns> views(int[] profile, int classes) {
    List<WellPatterns> views = new ArrayList<>(List.of(of(profile)));
    for (int position = 0; classes > 2 && position < classes; position++) {
      int facies = position;
      views.add(of(IntStream.of(profile).map(one -> one == facies ? 1 : 0).toArray()));
    }
    return views;
  }

  /** From facies positions, in their order along the well. */
  static WellPatterns of(int[] profile) {
    List<Map<Long, Double>> histograms = new ArrayList<>();
    int length = Math.min(TEMPLATE, profile.length);
    for (int stride : STRIDES) {
      int count = profile.length - (length - 1) * stride;
      if (count > 0) {
        Map<Long, Double> histogram = new TreeMap<>();
        for (int start = 0; start < count; start++) {
          long pattern = 0;
          for (int i = 0; i < length; i++) {
            pattern = pattern << Byte.SIZE | (profile[start + i * stride] + 1);
          }
          histogram.merge(pattern, 1.0 / count, Double::sum);
        }
        histograms.add(histogram);
      }
    }
    return new WellPatterns(histograms);
  }

  /** The Jensen-Shannon distance, from 0 to 1: the root of the resolutions' mean divergence. */
  double distance(WellPatterns other) {
    double sum = 0;
    for (int i = 0; i < histograms.size(); i++) {
      sum +=
          half(histograms.get(i), other.histograms.get(i))
              + half(other.histograms.get(i), histograms.get(i));
    }
    return Math.sqrt(Math.max(0, sum / histograms.size() / Math.log(2)));
  }

  private static double half(Map<Long, Double> own, Map<Long, Double> other) {
    double sum = 0;
    for (Map.Entry<Long, Double> bin : own.entrySet()) {
      double p = bin.getValue();
      sum += p * Math.log(2 * p / (p + other.getOrDefault(bin.getKey(), 0.0))) / 2;
    }
    return sum;
  }
}
