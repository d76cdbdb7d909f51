package dev.varve.geomodel.synthesis;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * A river whose bends migrate by Howard and Knutson's rule: a bank retreats at a rate set by the
 * curvature there and, with fading weight, upstream. So bends grow, lean and travel downstream.
 *
 * <p>Lengths are in channel widths. The course repeats along the valley, so it has no ends.
 */
final class MigratingRiver {
  /** A stretch of river in valley coordinates, with the rate at which each node moves left. */
  record Reach(double[] along, double[] across, double[] rate) {}

  private static final double NODE_SPACING = 0.5;

  /** Stable below half the square of the spacing. */
  private static final double TIME_STEP = 0.08;

  private static final double LOCAL_WEIGHT = -1;
  private static final double UPSTREAM_WEIGHT = 2.5;

  /** The distance over which upstream curvature fades. Young bends are 8.2 times as long. */
  private static final double MEMORY = 0.95;

  /** A loop is cut off when the banks at its neck are about to touch. */
  private static final double NECK = 1.2;

  private static final int FEWEST_NODES_IN_LOOP = 12;

  private final double period;
  private double[] along;
  private double[] across;
  private double[] rate = new double[0];

  /** A river with low, irregular bends, which repeats after {@code period}. */
  MigratingRiver(double period, SplittableRandom random) {
    this.period = period;
    int nodes = (int) (period / NODE_SPACING);
    along = new double[nodes];
    across = new double[nodes];
    Arrays.setAll(along, i -> period * i / nodes);
    int waves = 6;
    for (int wave = 0; wave < waves; wave++) {
      double length = 6 + 10 * (wave + random.nextDouble()) / waves;
      Wave bends = new Wave(Math.rint(period / length) / period, random.nextDouble());
      double height = 0.05 * length * random.nextDouble();
      for (int i = 0; i < nodes; i++) {
        across[i] += height * bends.at(along[i]);
      }
    }
    respace();
  }

  /** One period of the present course. */
  Reach course() {
    return reach(0, along.length);
  }

  /** Migrates for a short time, and returns how far the apex of a typical bend has moved. */
  double migrate() {
    int nodes = along.length;
    double[] newAlong = new double[nodes];
    double[] newAcross = new double[nodes];
    double squares = 0;
    for (int i = 0; i < nodes; i++) {
      double dx = along(i + 1) - along(i - 1);
      double dy = across(i + 1) - across(i - 1);
      double shift = TIME_STEP * rate[i] / Math.sqrt(dx * dx + dy * dy);
      newAlong[i] = along[i] - shift * dy;
      newAcross[i] = across[i] + shift * dx;
      squares += rate[i] * rate[i];
    }
    along = newAlong;
    across = newAcross;
    respace();
    // The floor lets time pass for a river that happens to be straight.
    return TIME_STEP * Math.max(0.01, Math.sqrt(2 * squares / nodes));
  }

  /** Takes the short way through a neck that has closed, if any, and returns the loop left. */
  Optional<Reach> cutOff() {
    int nodes = along.length;
    for (int from = 0; from < nodes; from++) {
      int to = from + FEWEST_NODES_IN_LOOP;
      while (to < from + nodes - FEWEST_NODES_IN_LOOP) {
        double gap = distance(from, to) - NECK;
        if (gap < 0) {
          Reach loop = reach(from, to);
          Reach rest = reach(to - nodes, from);
          along = rest.along();
          across = rest.across();
          respace();
          return Optional.of(loop);
        }
        // No nearer node can close this gap.
        to += 1 + (int) (gap / NODE_SPACING);
      }
    }
    return Optional.empty();
  }

  private Reach reach(int first, int last) {
    int nodes = last - first + 1;
    Reach reach = new Reach(new double[nodes], new double[nodes], new double[nodes]);
    for (int i = 0; i < nodes; i++) {
      reach.along()[i] = along(first + i);
      reach.across()[i] = across(first + i);
      reach.rate()[i] = rate[wrap(first + i)];
    }
    return reach;
  }

  /** Spreads the nodes evenly along the course again, and finds their rates. */
  private void respace() {
    double[] gaps = new double[along.length];
    double length = 0;
    for (int i = 0; i < gaps.length; i++) {
      gaps[i] = distance(i, i + 1);
      length += gaps[i];
    }
    int nodes = (int) (length / NODE_SPACING);
    double spacing = length / nodes;
    double[] newAlong = new double[nodes];
    double[] newAcross = new double[nodes];
    int old = 0;
    double past = 0;
    for (int i = 0; i < nodes; i++, past += spacing) {
      while (past > gaps[old] && old < gaps.length - 1) {
        past -= gaps[old++];
      }
      double t = past / gaps[old];
      newAlong[i] = spline(along(old - 1), along[old], along(old + 1), along(old + 2), t);
      newAcross[i] = spline(across(old - 1), across[old], across(old + 1), across(old + 2), t);
    }
    along = newAlong;
    across = newAcross;
    rate = rates(spacing);
  }

  private double[] rates(double spacing) {
    int nodes = along.length;
    double[] rates = new double[nodes];
    double fade = StrictMath.exp(-spacing / MEMORY);
    // A longer river has a gentler slope, and so less power.
    double power = StrictMath.pow(nodes * spacing / period, -2.0 / 3);
    double upstream = 0;
    double previous = 0;
    for (int i = -Math.min(nodes - 1, (int) (10 * MEMORY / spacing)); i < nodes; i++) {
      double local = rightTurn(i) / (spacing * spacing * spacing);
      upstream = fade * upstream + (1 - fade) * (local + previous) / 2;
      previous = local;
      rates[wrap(i)] = power * (LOCAL_WEIGHT * local + UPSTREAM_WEIGHT * upstream);
    }
    return rates;
  }

  /** The cross product of the segments that meet at a node: curvature times spacing cubed. */
  private double rightTurn(int i) {
    return (across(i) - across(i - 1)) * (along(i + 1) - along(i))
        - (along(i) - along(i - 1)) * (across(i + 1) - across(i));
  }

  /** Catmull-Rom between b and c. Straight lines would shave the bends at every step. */
  private static double spline(double a, double b, double c, double d, double t) {
    return b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  }

  private double distance(int i, int j) {
    double dx = along(j) - along(i);
    double dy = across(j) - across(i);
    return Math.sqrt(dx * dx + dy * dy);
  }

  // These three take nodes of the periods before and after, too.
  private int wrap(int i) {
    return i < 0 ? i + along.length : i < along.length ? i : i - along.length;
  }

  private double along(int i) {
    return along[wrap(i)] + (i < 0 ? -period : i < along.length ? 0 : period);
  }

  private double across(int i) {
    return across[wrap(i)];
  }
}
