package dev.varve.geomodel.conditioning;

import java.util.List;

/** One condition that a network may be given, or not, in each cell. */
sealed interface Condition {
  /** The numbers that a user gives for a cell. */
  int values();

  /** The channels that they become. */
  int features();

  /** Writes the features of the values at {@code from}. */
  void encode(float[] values, int from, float[] features);

  /** A probability for each facies, as its distance from that facies' usual share. */
  record Probabilities(List<Double> usual) implements Condition {
    private static final float GAIN = 4;

    @Override
    public int values() {
      return usual.size();
    }

    @Override
    public int features() {
      return usual.size();
    }

    @Override
    public void encode(float[] values, int from, float[] features) {
      for (int i = 0; i < usual.size(); i++) {
        features[i] = GAIN * (values[from + i] - usual.get(i).floatValue());
      }
    }
  }

  /** A number, which training has seen from {@code low} to {@code high}. */
  record Scalar(Kind kind, String name, double low, double high) implements Condition {
    enum Kind {
      PARAMETER,
      /** In degrees, so that 350 is close to 10. */
      DIRECTION,
      /** The share of one facies in a patch. */
      PROPORTION
    }

    private static final double HALF_SPREAD = 2;

    @Override
    public int values() {
      return 1;
    }

    @Override
    public int features() {
      return isAngle() ? 4 : 1;
    }

    @Override
    public void encode(float[] values, int from, float[] features) {
      if (!isAngle()) {
        features[0] = (float) (HALF_SPREAD * (2 * values[from] - low - high) / span());
        return;
      }
      // Twice the angle is the axis, which is all that a channel shows of its flow.
      double angle = Math.toRadians(values[from]);
      double cos = StrictMath.cos(angle);
      double sin = StrictMath.sin(angle);
      features[0] = (float) cos;
      features[1] = (float) sin;
      features[2] = (float) (HALF_SPREAD * (cos * cos - sin * sin));
      features[3] = (float) (HALF_SPREAD * 2 * cos * sin);
    }

    /** Whether training has seen this value, or one very near. */
    boolean covers(double value) {
      double slack = 0.01 * (high - low);
      double above = value - (low - slack);
      return isAngle()
          ? (above % 360 + 360) % 360 <= high - low + 2 * slack
          : above >= 0 && value <= high + slack;
    }

    // A rare facies' range may have no width, and must not make huge features.
    private double span() {
      return Math.max(high - low, kind == Kind.PROPORTION ? 0.05 : 1e-3 * Math.abs(high) + 1e-30);
    }

    private boolean isAngle() {
      return kind == Kind.DIRECTION;
    }
  }
}
