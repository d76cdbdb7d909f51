package dev.varve.geomodel.frames;

import dev.varve.geomodel.grid.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Brings facies from a {@link Frame} onto its grid. Each cell votes among the frame's cells that it
 * weighs. A plain majority would erase thin facies, so each facies' votes get a factor, chosen so
 * that it wins its share of the volume.
 */
public final class Resampling {
  private static final int MOST_SAMPLED = 1 << 16;
  private static final int ROUNDS = 12;
  // Cells with equal votes must not all go the same way, or no factor would give the right count.
  private static final float JITTER = 1e-3f;
  private static final float BEYOND = 1.01f;

  /** A cell with several facies: their shares of its votes, and of its volume. */
  @SuppressWarnings("ArrayRecordComponent") // They stay in this class.
  private record Contest(float[] votes, float[] volumes) {}

  private final Frame frame;
  private final byte[] source;
  private final int classes;

  private Resampling(Frame frame, byte[] source, int classes) {
    this.frame = frame;
    this.source = source;
    this.classes = classes;
  }

  /** The grid's cells for the block's, both with the bottom layer first. Gaps do not vote. */
  public static byte[] of(Frame frame, byte[] block, int classes) {
    return new Resampling(frame, block, classes).cells();
  }

  private byte[] cells() {
    float[] factors = factors(contested());
    byte[] cells = new byte[frame.grid.cells()];
    Arrays.fill(cells, Grid.NO_DATA);
    float[] votes = new float[classes];
    for (int cell = 0; cell < cells.length; cell++) {
      if (frame.isActive(cell) && tally(cell, false, votes) > 0) {
        int best = 0;
        for (int k = 1; k < classes; k++) {
          best = factors[k] * votes[k] > factors[best] * votes[best] ? k : best;
        }
        cells[cell] = (byte) best;
      }
    }
    return cells;
  }

  /** Those of a sample of the active cells that have more than one facies. */
  private List<Contest> contested() {
    double share = (double) MOST_SAMPLED / frame.grid.activeCells();
    List<Contest> contested = new ArrayList<>();
    float[] votes = new float[classes];
    for (int cell = 0; cell < frame.grid.cells(); cell++) {
      if (uniform(cell, -1) < share && frame.isActive(cell) && tally(cell, false, votes) > 1) {
        float[] volumes = new float[classes];
        tally(cell, true, volumes);
        contested.add(new Contest(votes.clone(), volumes));
      }
    }
    return contested;
  }

  // Each factor in turn is set to the quantile at which its facies wins its share.
  private float[] factors(List<Contest> contested) {
    float[] factors = new float[classes];
    Arrays.fill(factors, 1);
    float[] needed = new float[contested.size()];
    for (int turn = 0; turn < ROUNDS * classes; turn++) {
      int facies = turn % classes;
      int candidates = 0;
      double share = 0;
      for (Contest contest : contested) {
        float[] votes = contest.votes();
        if (votes[facies] > 0) {
          needed[candidates++] = strongestOther(votes, factors, facies) / votes[facies];
          share += contest.volumes()[facies];
        }
      }
      if (candidates > 0) {
        Arrays.sort(needed, 0, candidates);
        int wins = (int) Math.min(candidates, Math.round(share));
        float low = wins == 0 ? needed[0] / BEYOND : needed[wins - 1];
        float high = wins == candidates ? needed[wins - 1] * BEYOND : needed[wins];
        factors[facies] = (low + high) / 2;
      }
    }
    return factors;
  }

  private float strongestOther(float[] votes, float[] factors, int facies) {
    float strongest = 0;
    for (int k = 0; k < classes; k++) {
      strongest = k == facies ? strongest : Math.max(strongest, factors[k] * votes[k]);
    }
    return strongest;
  }

  /** Writes each facies' share of a cell's votes or volume, and returns how many have any. */
  private int tally(int cell, boolean ofVolume, float[] votes) {
    Stencils layers = frame.layers;
    Stencils columns = frame.columns;
    float[] ofLayers = ofVolume ? layers.overlaps() : layers.weights();
    float[] ofColumns = ofVolume ? columns.overlaps() : columns.weights();
    int layer = cell / columns.size();
    int column = cell % columns.size();
    Arrays.fill(votes, 0);
    float total = 0;
    for (int i = layers.starts()[layer]; i < layers.starts()[layer + 1]; i++) {
      int first = layers.places()[i] * columns.nx() * columns.ny();
      for (int j = columns.starts()[column]; j < columns.starts()[column + 1]; j++) {
        int facies = source[first + columns.places()[j]];
        if (facies != Grid.NO_DATA) {
          float weight = ofLayers[i] * ofColumns[j];
          votes[facies] += weight;
          total += weight;
        }
      }
    }
    int present = 0;
    for (int k = 0; k < classes; k++) {
      if (votes[k] > 0) {
        votes[k] *= (1 + JITTER * (uniform(cell, k) - 0.5f)) / total;
        present++;
      }
    }
    return present;
  }

  // A hash from 0 to 1, so that no cell depends on the order of the work.
  private static float uniform(int cell, int facies) {
    long bits = (cell * 128L + facies + 1) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 31)) * 0xBF58476D1CE4E5B9L;
    return (bits >>> 40) / (float) (1 << 24);
  }
}
