package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.arrays.Parallel;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Finds what to add to some places' logits, so that their probabilities have the wanted means. A
 * facies' shift is a piecewise linear function of the proportion wanted at the place, and the mean
 * is met around each knot of that function.
 */
final class LogitShifts {
  // A larger shift would make specks of a facies that the layout has no room for.
  private static final double LARGEST_SHIFT = 4;
  private static final int MOST_ROUNDS = 24;
  private static final double SETTLED = 2e-3;
  // Positions between two knots are rounded to so many, so that their exponentials fit in a table.
  private static final int BETWEEN_KNOTS = 16;
  private static final int VALUES_IN_PART = 1 << 12;

  /** Those of some places' probabilities, and of their slopes, by level and facies. */
  private record Sums(double[][] means, double[][] slopes) {}

  private final int classes;
  private final int knots;
  private final float[] least;
  private final float[] most;
  private final int[] levels;
  private final double[][] wanted;

  /** For places with these proportions; if all have the same, there is one knot. */
  LogitShifts(List<float[]> proportions, int classes, int mostKnots) {
    this.classes = classes;
    least = new float[classes];
    most = new float[classes];
    Arrays.fill(least, proportions.isEmpty() ? 0 : 1);
    for (float[] shares : proportions) {
      for (int facies = 0; facies < classes; facies++) {
        least[facies] = Math.min(least[facies], shares[facies]);
        most[facies] = Math.max(most[facies], shares[facies]);
      }
    }
    knots = Arrays.equals(least, most) ? 1 : mostKnots;
    levels = new int[proportions.size() * classes];
    double[][] sums = table();
    for (int i = 0; i < levels.length; i++) {
      float share = proportions.get(i / classes)[i % classes];
      levels[i] = Math.round(BETWEEN_KNOTS * position(i % classes, share));
      sums[levels[i]][i % classes] += share;
    }
    wanted = atKnots(Collections.singletonList(sums));
  }

  int knots() {
    return knots;
  }

  /** Where a facies' proportion lies among the knots, from 0 to one less than their number. */
  float position(int facies, float share) {
    float span = most[facies] - least[facies];
    return span < 1e-6 ? 0 : (knots - 1) * Math.max(0, Math.min(1, (share - least[facies]) / span));
  }

  /** The shifts {@code [knot][facies]} for the logits {@code [place, facies]}. */
  float[][] solve(float[] logits) {
    int length = VALUES_IN_PART / classes * classes;
    int parts = (logits.length + length - 1) / length;
    List<double[]> odds =
        Parallel.map(
            parts,
            i ->
                odds(
                    Arrays.copyOfRange(
                        logits, i * length, Math.min(logits.length, (i + 1) * length))));
    float[][] shifts = new float[knots][classes];
    double largestStep = 1;
    for (int round = 0; round < MOST_ROUNDS && largestStep > SETTLED; round++) {
      double[][] factors = factors(shifts);
      List<Sums> sums = Parallel.map(parts, i -> sums(odds.get(i), i * length, factors));
      double[][] got = atKnots(sums.stream().map(Sums::means).toList());
      double[][] slope = atKnots(sums.stream().map(Sums::slopes).toList());
      largestStep = 0;
      for (int knot = 0; knot < knots; knot++) {
        for (int facies = 0; facies < classes; facies++) {
          // Half a Newton step, because the other facies move the opposite way at the same time.
          double step =
              (wanted[knot][facies] - got[knot][facies]) / (2 * slope[knot][facies] + 1e-9);
          float next = (float) within(LARGEST_SHIFT, shifts[knot][facies] + within(1, step));
          largestStep = Math.max(largestStep, Math.abs(next - shifts[knot][facies]));
          shifts[knot][facies] = next;
        }
      }
    }
    return shifts;
  }

  private double[] odds(float[] logits) {
    double[] odds = new double[logits.length];
    for (int at = 0; at < odds.length; at += classes) {
      float highest = logits[at];
      for (int i = at; i < at + classes; i++) {
        highest = Math.max(highest, logits[i]);
      }
      for (int i = at; i < at + classes; i++) {
        odds[i] = StrictMath.exp(logits[i] - highest);
      }
    }
    return odds;
  }

  private Sums sums(double[] odds, int first, double[][] factors) {
    double[][] means = table();
    double[][] slopes = table();
    for (int at = 0; at < odds.length; at += classes) {
      double sum = 0;
      for (int facies = 0; facies < classes; facies++) {
        sum += odds[at + facies] * factors[levels[first + at + facies]][facies];
      }
      for (int facies = 0; facies < classes; facies++) {
        int level = levels[first + at + facies];
        double probability = odds[at + facies] * factors[level][facies] / sum;
        means[level][facies] += probability;
        slopes[level][facies] += probability * (1 - probability);
      }
    }
    return new Sums(means, slopes);
  }

  private double[][] factors(float[][] shifts) {
    double[][] factors = table();
    for (int level = 0; level < factors.length; level++) {
      for (int facies = 0; facies < classes; facies++) {
        double shift = 0;
        for (int knot = 0; knot < knots; knot++) {
          shift += weight(level, knot) * shifts[knot][facies];
        }
        factors[level][facies] = StrictMath.exp(shift);
      }
    }
    return factors;
  }

  private double[][] atKnots(List<double[][]> parts) {
    double[][] sums = new double[knots][classes];
    for (double[][] atLevels : parts) {
      for (int level = 0; level < atLevels.length; level++) {
        for (int knot = 0; knot < knots; knot++) {
          for (int facies = 0; facies < classes; facies++) {
            sums[knot][facies] += weight(level, knot) * atLevels[level][facies];
          }
        }
      }
    }
    return sums;
  }

  private double[][] table() {
    return new double[(knots - 1) * BETWEEN_KNOTS + 1][classes];
  }

  private static double weight(int level, int knot) {
    return Math.max(0, 1 - Math.abs((double) level / BETWEEN_KNOTS - knot));
  }

  private static double within(double limit, double value) {
    return Math.max(-limit, Math.min(limit, value));
  }
}
