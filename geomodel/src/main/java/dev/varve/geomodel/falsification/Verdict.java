package dev.varve.geomodel.falsification;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What data say of some scenarios. Each array has a number for each scenario.
 *
 * @param wells the most informative first
 * @param tau the weight of each well in the Tau model
 * @param typicality the share of samples whose wells, or else whose seismic, lie as far from the
 *     other samples as the data do: the lower of the two
 */
public record Verdict(
    List<String> scenarios,
    int[] samples,
    double[] posterior,
    List<Datum> wells,
    double[] ofWells,
    double tau,
    @Nullable Datum seismic,
    double typicality,
    Skill skill) {
  /** A scenario with a lower posterior is falsified. */
  private static final double THRESHOLD = 0.05;

  private static final double ATYPICAL = 0.01;

  /**
   * One well, or the seismic.
   *
   * @param divergence of the prior from the posterior, in bits
   * @param place the datum in MDS space
   * @param points every sample in that space
   */
  public record Datum(
      String name,
      double[] posterior,
      double divergence,
      double typicality,
      double[] place,
      double[][] points) {}

  /** Leave-one-out scores: how the same data would serve if each sample were the truth. */
  public record Skill(double meanPosterior, double wronglyFalsified) {}

  /** The names of the scenarios that the data rule out. */
  public List<String> falsified() {
    return IntStream.range(0, posterior.length)
        .filter(k -> posterior[k] < threshold(posterior.length))
        .mapToObj(scenarios::get)
        .toList();
  }

  /** {@link #THRESHOLD}; but with very many scenarios, a quarter of the prior. */
  static double threshold(int scenarios) {
    return Math.min(THRESHOLD, 0.25 / scenarios);
  }

  /** Whether the data are stranger than 99% of the samples, or than all if they are fewer. */
  public boolean falsifiesPrior() {
    return typicality <= Math.max(ATYPICAL, 1.0 / (IntStream.of(samples).sum() + 1)) + 1e-12;
  }

  /** The wells, and then the seismic. */
  public List<Datum> data() {
    return Stream.concat(wells.stream(), Stream.ofNullable(seismic)).toList();
  }
}
