package dev.varve.geomodel.picture;

import dev.varve.geomodel.grid.Grid;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/**
 * The colours of facies in pictures. None is black or white, which stay free for marks and gaps.
 */
public final class Palette {
  // Okabe and Ito's seven; then, each in turn, the colour that is farthest from those before it
  // for normal, red-blind, green-blind and blue-blind eyes.
  private static final int[] DISTINCT = {
    0x0072B2, 0xF0E442, 0xD55E00, 0x56B4E9, 0x009E73, 0xE69F00, 0xCC79A7, 0x8811EE, 0x663311,
    0x112288, 0xAAEE88, 0x554455, 0x8866EE, 0x11EEAA, 0xDD1144, 0x331144, 0xCCCCDD, 0x88BB66,
    0x113322, 0x662277
  };

  // From dark to light, so that it reads in grey too.
  private static final int[] RAMP = {0x2A1A5E, 0x33628D, 0x219A8A, 0x7FCF55, 0xF8E530};

  private Palette() {}

  /** The colour of each cell, from its position among the facies; negative without data. */
  public static IntUnaryOperator colours(IntUnaryOperator positionAt) {
    return positionAt.andThen(position -> position < 0 ? -1 : rgb(position));
  }

  /** The colour of a continuous value, from its share of the way from low to high. */
  public static int ramp(double share) {
    double place = Math.max(0, Math.min(1, share)) * (RAMP.length - 1);
    int below = Math.min((int) place, RAMP.length - 2);
    int colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int low = (RAMP[below] >> shift) & 0xFF;
      colour |=
          (int) (low + (place - below) * (((RAMP[below + 1] >> shift) & 0xFF) - low)) << shift;
    }
    return Double.isNaN(share) ? -1 : colour;
  }

  /**
   * The colour, as 0xRRGGBB, of a position in {@link Grid#facies()}. The first 20 are distinct to
   * colour-blind readers too; the rest are ever paler tints of them.
   */
  public static int rgb(int position) {
    Objects.checkIndex(position, Grid.MAX_FACIES);
    int base = DISTINCT[position % DISTINCT.length];
    int eighthsOfWhite = position / DISTINCT.length;
    int tint = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int channel = (base >> shift) & 0xFF;
      tint |= (channel + (0xFF - channel) * eighthsOfWhite / 8) << shift;
    }
    return tint;
  }
}
