package dev.varve.diffusion.models;

/** What a network is trained to give, as a weighted sum of the clean data and the noise. */
public enum Prediction {
  /** The noise that was added. */
  NOISE,
  /** The clean data. */
  X0,
  /** {@code √ᾱ noise - √(1 - ᾱ) clean} (Salimans and Ho, 2022). */
  V;

  double ofClean(double sigma) {
    return switch (this) {
      case NOISE -> 0;
      case X0 -> 1;
      case V -> -sigma / Math.sqrt(1 + sigma * sigma);
    };
  }

  double ofNoise(double sigma) {
    return switch (this) {
      case NOISE -> 1;
      case X0 -> 0;
      case V -> 1 / Math.sqrt(1 + sigma * sigma);
    };
  }

  /** The weights of {@code x = clean + σ noise} and of the prediction that give the clean data. */
  float[] toClean(double sigma) {
    double divisor = ofNoise(sigma) - sigma * ofClean(sigma);
    return new float[] {(float) (ofNoise(sigma) / divisor), (float) (-sigma / divisor)};
  }
}
