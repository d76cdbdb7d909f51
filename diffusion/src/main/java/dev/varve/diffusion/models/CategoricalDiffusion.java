package dev.varve.diffusion.models;

import dev.varve.nn.Layer;
import dev.varve.nn.unet.Blocks;
import dev.varve.nn.unet.CompactNet;
import dev.varve.nn.unet.Stages;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Diffusion of classes. Noise is added to their centred one-hot code, and the network predicts
 * their probabilities; unlike a scalar code, this puts no false order on the classes.
 *
 * <p>All grids are packed in {@link Blocks} of b cells, merged into the last axis: x has {@code b *
 * classes} channels. What is known has {@code b * (classes + 1)}: each known cell's one-hot code,
 * and after all those, a 1 for each known cell. In place of a one-hot code, a cell may hold shares
 * of the classes, as a coarsened grid does.
 */
public final class CategoricalDiffusion extends Layer {
  // Below this the bodies are laid out, and a wide view adds nothing.
  private static final double LOWEST_GUIDED_SIGMA = 0.7;
  private static final double DATA_VARIANCE = 0.2;
  // Known cells are few, and would drown among the noisy inputs.
  private static final float KNOWN_GAIN = 4;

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
   * Adds to a host array for what is known that a cell, counted in packed order, has a class.
   *
   * @param weight 1 for a whole cell in training; more makes the network heed the cell more
   */
  public void markKnown(float[] known, int cell, int ofClass, float weight) {
    int block = prior.size() / classes;
    int start = cell / block * block * (classes + 1);
    known[start + cell % block * classes + ofClass] += weight;
    known[start + block * classes + cell % block] += weight;
  }

  /** What is known, followed by channels of about unit size that the network may also heed. */
  public static Tensor withSoftData(Tensor known, Tensor softData) {
    return Tensor.concat(-1, List.of(known, softData.multiply(1 / KNOWN_GAIN)));
  }

  /**
   * The cross-entropy of each cell, averaged.
   *
   * @param sigmas each sample's noise level
   * @param clean what noise is added to
   * @param target each cell's one-hot code, times the cell's weight in the loss
   */
  public Tensor loss(
      float[] sigmas, List<RandomStream> streams, Tensor clean, Tensor known, Tensor target) {
    Tensor noise = Noise.normal(streams, device, clean.shape());
    Tensor x = clean.subtract(prior).add(noise.multiply(Noise.perSample(sigmas, noise)));
    Tensor logits = logits(Stages.WHOLE, x, sigmas, known, UnaryOperator.identity());
    Tensor logProbability = Blocks.merged(Blocks.separated(logits, classes).logSoftmax(-1));
    return logProbability.multiply(target).mean().multiply((float) -classes);
  }

  /** The network's logits, passed through {@code finish}; one sigma may serve all samples. */
  public <G> G logits(
      Stages<G> stages, G x, float[] sigmas, G known, UnaryOperator<Tensor> finish) {
    return logits(stages, network.levels(), x, sigmas, known, finish);
  }

  private <G> G logits(
      Stages<G> stages, int levels, G x, float[] sigmas, G known, UnaryOperator<Tensor> finish) {
    float[] scales = new float[sigmas.length];
    for (int i = 0; i < scales.length; i++) {
      scales[i] = (float) (1 / Math.sqrt(sigmas[i] * sigmas[i] + DATA_VARIANCE));
    }
    return network.forward(
        stages,
        levels,
        List.of(x, known),
        network.noiseEmbedding(device, sigmas),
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

  /**
   * The logits that sampling uses: the network's, with the biases.
   *
   * @param guidance how far to push them away from those of the network without its deepest level,
   *     which strengthens what only a wide view shows (after autoguidance, Karras et al., 2024)
   */
  public <G> G samplingLogits(Stages<G> stages, G x, double sigma, G known, double guidance) {
    float[] sigmas = {(float) sigma};
    Tensor inBlock = biases.get().broadcast(prior.size() / classes, classes).reshape(-1);
    UnaryOperator<Tensor> biased = logits -> logits.add(inBlock);
    G wide = logits(stages, x, sigmas, known, biased);
    if (guidance == 0 || sigma < LOWEST_GUIDED_SIGMA || network.levels() == 1) {
      return wide;
    }
    List<G> both = List.of(wide, logits(stages, network.levels() - 1, x, sigmas, known, biased));
    G guided = stages.run(0, in -> in.get(0).lerp(in.get(1), (float) -guidance), both);
    both.forEach(stages::discard);
    return guided;
  }

  /** The clean x that logits imply. */
  public Tensor estimate(Tensor logits) {
    return probabilities(logits).subtract(prior);
  }

  /** The same, with the known cells put in exactly. */
  public Tensor estimate(Tensor logits, Tensor known) {
    Tensor codes = known.slice(-1, 0, prior.size()).greaterThan(device.full(0));
    Tensor free = codes.matmul(cellSums).negate().add(1);
    return probabilities(logits).multiply(free).add(codes.subtract(prior));
  }

  /** The likeliest class of each cell of an {@link #estimate}, in b channels. */
  public Tensor classes(Tensor estimate) {
    return Blocks.merged(Blocks.separated(estimate.add(prior), classes).argmax(-1));
  }

  private Tensor probabilities(Tensor logits) {
    return Blocks.merged(Blocks.separated(logits, classes).softmax(-1));
  }
}
