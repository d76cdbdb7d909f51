package dev.varve.geomodel.falsification;

import dev.varve.geomodel.metrics.statistics.Distribution;
import java.util.Arrays;
import java.util.List;

/** Journel's (2002) Tau model over equally likely scenarios, and the measures of a posterior. */
final class TauModel {
  private TauModel() {}

  /** Combines posteriors, all with the weight τ, and scales the result to a sum of 1. */
  static double[] combine(List<double[]> posteriors, double tau, int scenarios) {
    double priorOdds = scenarios - 1.0;
    double[] joint = new double[scenarios];
    for (int k = 0; k < scenarios; k++) {
      double logOdds = Math.log(priorOdds);
      for (double[] posterior : posteriors) {
        double p = Math.max(1e-12, Math.min(1 - 1e-12, posterior[k]));
        logOdds += tau * Math.log((1 - p) / p / priorOdds);
      }
      joint[k] = 1 / (1 + Math.exp(Math.min(700, logOdds)));
    }
    return scenarios == 1 ? new double[] {1} : Distribution.shares(joint);
  }

  /** The Kullback-Leibler divergence of the prior from a posterior, in bits. */
  static double divergence(double[] posterior) {
    double prior = 1.0 / posterior.length;
    return Math.max(
        0, Arrays.stream(posterior).map(p -> prior * Math.log(prior / p) / Math.log(2)).sum());
  }
}
