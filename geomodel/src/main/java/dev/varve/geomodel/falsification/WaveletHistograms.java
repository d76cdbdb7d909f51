package dev.varve.geomodel.falsification;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * The texture of a seismic cube: histograms of the sizes of its vertical slices' Haar wavelet
 * coefficients, by level and direction (Scheidt et al., 2015).
 */
record WaveletHistograms(double[] shares) {
  private static final int SLICES = 25;
  private static final int ZONES = 4;
  private static final int LEVELS = 4;
  private static final int BINS = 12;
  // Each bin is an octave wide, and the last starts at this multiple of the cube's amplitude.
  private static final int TOP_OCTAVE = 2;

  /**
   * Those of all slices; then for each direction, of all its slices and of each quarter of them.
   * Amplitudes count relative to their root mean square, since a survey's scale is arbitrary.
   */
  static List<WaveletHistograms> views(Volume cube) {
    GridSpec spec = cube.spec();
    double squares = 0;
    for (int cell = 0; cell < spec.cells(); cell++) {
      squares += Float.isNaN(cube.at(cell)) ? 0 : (double) cube.at(cell) * cube.at(cell);
    }
    double scale = 1 / Math.max(1e-30, Math.sqrt(squares / cube.statistics().getCount()));
    List<WaveletHistograms> views = new ArrayList<>();
    for (boolean alongX : new boolean[] {true, false}) {
      int across = alongX ? spec.ny() : spec.nx();
      int count = Math.min(SLICES, across);
      List<double[][]> slices =
          IntStream.range(0, count)
              .mapToObj(i -> counts(cube, alongX, (2 * i + 1) * across / (2 * count), scale))
              .toList();
      views.add(of(slices));
      for (int zone = 0; zone < ZONES; zone++) {
        views.add(of(slices.subList(zone * count / ZONES, (zone + 1) * count / ZONES)));
      }
    }
    double[] both = MathArrays.concatenate(views.get(0).shares, views.get(1 + ZONES).shares);
    views.add(0, new WaveletHistograms(both));
    return views;
  }

  private static WaveletHistograms of(List<double[][]> slices) {
    double[] shares = new double[3 * LEVELS * BINS];
    for (int band = 0; band < 3 * LEVELS; band++) {
      int which = band;
      double total =
          slices.stream().flatMapToDouble(counts -> DoubleStream.of(counts[which])).sum();
      for (double[][] counts : slices) {
        for (int bin = 0; bin < BINS; bin++) {
          shares[band * BINS + bin] += counts[band][bin] / Math.max(1, total);
        }
      }
    }
    return new WaveletHistograms(shares);
  }

  private static double[][] counts(Volume cube, boolean alongX, int at, double scale) {
    GridSpec spec = cube.spec();
    double[][] image = new double[spec.nz()][alongX ? spec.nx() : spec.ny()];
    for (int z = 0; z < image.length; z++) {
      for (int i = 0; i < image[z].length; i++) {
        image[z][i] = scale * cube.at(alongX ? spec.index(i, at, z) : spec.index(at, i, z));
      }
    }
    double[][] counts = new double[3 * LEVELS][BINS];
    for (int level = 0; level < LEVELS && image.length > 1 && image[0].length > 1; level++) {
      image = halve(image, counts, 3 * level);
    }
    return counts;
  }

  double distance(WaveletHistograms other) {
    return MathArrays.distance(shares, other.shares);
  }

  /** One level of the transform: counts its three details, and returns its means. */
  private static double[][] halve(double[][] image, double[][] counts, int first) {
    double[][] means = new double[image.length / 2][image[0].length / 2];
    for (int row = 0; row < means.length; row++) {
      for (int i = 0; i < means[row].length; i++) {
        double a = image[2 * row][2 * i];
        double b = image[2 * row][2 * i + 1];
        double c = image[2 * row + 1][2 * i];
        double d = image[2 * row + 1][2 * i + 1];
        means[row][i] = (a + b + c + d) / 2;
        count(counts[first], (a - b + c - d) / 2);
        count(counts[first + 1], (a + b - c - d) / 2);
        count(counts[first + 2], (a - b - c + d) / 2);
      }
    }
    return means;
  }

  private static void count(double[] counts, double coefficient) {
    if (!Double.isNaN(coefficient)) {
      int bin = Math.getExponent(coefficient) - TOP_OCTAVE + BINS - 1;
      counts[Math.max(0, Math.min(BINS - 1, bin))]++;
    }
  }
}
