package dev.varve.diffusion.models;

import dev.varve.nn.Layer;
import dev.varve.nn.train.Batch;
import dev.varve.nn.unet.Blocks;
import dev.varve.nn.unet.CompactNet;
import dev.varve.nn.unet.Stages;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/**
 * Diffusion of classes. Noise is added to their centred one-hot code, and the network predicts
 * their probabilities; unlike a scalar code, this puts no false order on the classes.
 *
 * <p>All grids are packed in {@link Blocks} of b cells, merged into the last axis: x has {@code b *
 * classes} channels. What is known has {@code b * (classes + 1)}: each known cell's one-hot code,
 * and after all those, a 1 for each known cell.
 */
public final class CategoricalDiffusion extends Layer {
  private static final double HIGHEST_SIGMA = 30;
  private static final double LOWEST_SIGMA = 0.35;
  // Bodies are laid out at high noise, and what is wrong there is never mended.
  private static final double LOG_SIGMA_MEAN = 1.1;
  private static final double LOG_SIGMA_DEVIATION = 1.2;
  private static final double DATA_VARIANCE = 0.2;
  // Known cells are few, and would drown among the noisy inputs.
  private static final float KNOWN_GAIN = 4;
  private static final int DRAWS_IN_STRATUM = 8;

  private final CompactNet network;
  private final Slot biases;
  private final int classes;
  private final Device device;
  private final Tensor prior;
  private final Tensor centring;
  private final Tensor cellSums;

  /** A model of classes with the given shares, in blocks of {@code block} cells. */
  public CategoricalDiffusion(CompactNet network, float[] shares, int block, Device device) {
    this.network = child("network", network);
    biases = parameter("biases", device.full(0, shares.length));
    this.classes = shares.length;
    this.device = device;
    int width = block * classes;
    float[] repeated = new float[width];
    float[] together = new float[width * width];
    float[] centre = new float[width * width];
    for (int i = 0; i < width; i++) {
      repeated[i] = shares[i % classes];
      for (int j = i - i % classes; j < i - i % classes + classes; j++) {
        together[i * width + j] = 1;
        centre[i * width + j] = (i == j ? 1 : 0) - 1f / classes;
      }
    }
    // A few classes do not fill a vector, so sums over them are products with these matrices.
    prior = device.tensor(repeated, width);
    cellSums = device.tensor(together, width, width);
    centring = device.tensor(centre, width, width);
  }

  /** Sets what sampling adds to each class's logit. Training neither uses nor changes it. */
  public void setBiases(float[] values) {
    biases.set(device.tensor(values, classes));
  }

  /** The channels that the network takes. */
  public static int inputs(int classes, int block) {
    return block * (2 * classes + 1);
  }

  /**
   * Writes into a host array for what is known that a cell, counted in packed order, has a class.
   *
   * @param emphasis 1 in training; more makes the network heed the cell more
   */
  public void markKnown(float[] known, int cell, int ofClass, float emphasis) {
    int block = prior.size() / classes;
    int start = cell / block * block * (classes + 1);
    known[start + cell % block * classes + ofClass] = emphasis;
    known[start + block * classes + cell % block] = emphasis;
  }

  /** What is known, followed by channels of about unit size that the network may also heed. */
  public static Tensor withHints(Tensor known, Tensor hints) {
    return Tensor.concat(-1, List.of(known, hints.multiply(1 / KNOWN_GAIN)));
  }

  /** The noise levels for sampling in so many steps, evenly spaced in their logarithm. */
  public static double[] sigmas(int steps) {
    double[] sigmas = new double[steps];
    Arrays.setAll(
        sigmas,
        i ->
            HIGHEST_SIGMA
                * StrictMath.pow(LOWEST_SIGMA / HIGHEST_SIGMA, i / Math.max(1, steps - 1.0)));
    return sigmas;
  }

  /**
   * The cross-entropy of each cell, averaged.
   *
   * @param clean each cell's one-hot code
   * @param target the same, times the cell's weight in the loss
   */
  public Tensor loss(
      Batch batch, List<RandomStream> streams, Tensor clean, Tensor known, Tensor target) {
    float[] sigmas = new float[batch.size()];
    for (int i = 0; i < sigmas.length; i++) {
      sigmas[i] =
          trainingSigma(streams.get(i).split(0).generator(), batch.first() + i, batch.total());
    }
    Tensor noise =
        Noise.normal(
            streams.stream().map(stream -> stream.split(1)).toList(), device, clean.shape());
    Tensor x = clean.subtract(prior).add(noise.multiply(Noise.perSample(sigmas, noise)));
    Tensor logits = logits(Stages.WHOLE, x, sigmas, known, UnaryOperator.identity());
    Tensor logProbability = Blocks.merged(Blocks.separated(logits, classes).logSoftmax(-1));
    return logProbability.multiply(target).mean().multiply((float) -classes);
  }

  /** The network's logits, passed through {@code finish}; one sigma may serve all samples. */
  public <G> G logits(
      Stages<G> stages, G x, float[] sigmas, G known, UnaryOperator<Tensor> finish) {
    float[] scales = new float[sigmas.length];
    for (int i = 0; i < scales.length; i++) {
      scales[i] = (float) (1 / Math.sqrt(sigmas[i] * sigmas[i] + DATA_VARIANCE));
    }
    return network.forward(
        stages,
        List.of(x, known),
        network.level(device, sigmas),
        in -> {
          Tensor noisy = in.get(0);
          Tensor scaled =
              scales.length == 1
                  ? noisy.matmul(centring.multiply(scales[0]))
                  : noisy.matmul(centring).multiply(Noise.perSample(scales, noisy));
          int[] shape = in.get(1).shape();
          shape[0] = noisy.size(0);
          return Tensor.concat(
              -1, List.of(scaled, in.get(1).multiply(KNOWN_GAIN).broadcast(shape)));
        },
        finish);
  }

  /** The network's probabilities for x. */
  public <G> G probabilities(Stages<G> stages, G x, double sigma, G known) {
    float[] sigmas = {(float) sigma};
    Tensor inBlock = biases.get().broadcast(prior.size() / classes, classes).reshape(-1);
    return logits(
        stages,
        x,
        sigmas,
        known,
        logits -> Blocks.merged(Blocks.separated(logits.add(inBlock), classes).softmax(-1)));
  }

  /** The clean x that probabilities imply, with the known cells put in exactly. */
  public Tensor estimate(Tensor probabilities, Tensor known) {
    Tensor codes = known.slice(-1, 0, prior.size()).greaterThan(device.full(0));
    Tensor free = codes.matmul(cellSums).negate().add(1);
    return probabilities.multiply(free).add(codes.subtract(prior));
  }

  /** The likeliest class of each cell of an {@link #estimate}, in b channels. */
  public Tensor classes(Tensor estimate) {
    return Blocks.merged(Blocks.separated(estimate.add(prior), classes).argmax(-1));
  }

  // Sample i of n takes its level from the i-th of n equally likely ranges, which steadies the
  // loss.
  private static float trainingSigma(Random random, int sample, int samples) {
    double[] normals = new double[samples * DRAWS_IN_STRATUM];
    Arrays.setAll(normals, i -> random.nextGaussian());
    Arrays.sort(normals);
    double z = normals[sample * DRAWS_IN_STRATUM + random.nextInt(DRAWS_IN_STRATUM)];
    return (float) StrictMath.exp(LOG_SIGMA_MEAN + LOG_SIGMA_DEVIATION * z);
  }
}
