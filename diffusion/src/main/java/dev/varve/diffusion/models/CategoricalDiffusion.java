package dev.varve.diffusion.models;

import dev.varve.nn.Conv;
import dev.varve.nn.Layer;
import dev.varve.nn.unet.Blocks;
import dev.varve.nn.unet.CompactNet;
import dev.varve.nn.unet.Stages;
import dev.varve.tensor.Convolution;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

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
  // Added to a logit, this gives a probability of exactly 0.
  private static final float IMPOSSIBLE = -1e9f;

  private final CompactNet network;
  private final Slot biases;
  private final int classes;
  private final Device device;
  private final Tensor prior;
  private final Tensor centring;

  /** A model of classes with the given shares, in blocks of {@code block} cells. */
  public CategoricalDiffusion(CompactNet network, float[] shares, int block, Device device) {
    this.network = child("network", network);
    biases = parameter("biases", device.full(0, shares.length));
    this.classes = shares.length;
    this.device = device;
    int width = block * classes;
    float[] repeated = new float[width];
    float[] centre = new float[width * width];
    for (int i = 0; i < width; i++) {
      repeated[i] = shares[i % classes];
      for (int j = i - i % classes; j < i - i % classes + classes; j++) {
        centre[i * width + j] = (i == j ? 1 : 0) - 1f / classes;
      }
    }
    // A few classes do not fill a vector, so sums over them are products with a matrix.
    prior = device.tensor(repeated, width);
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
    Tensor logits = logits(x, sigmas, known);
    Tensor logProbability = Blocks.merged(Blocks.separated(logits, classes).logSoftmax(-1));
    return logProbability.multiply(target).mean().multiply((float) -classes);
  }

  /** The network's logits. {@link #samplingLogits} gets the same with less work. */
  public Tensor logits(Tensor x, float[] sigmas, Tensor known) {
    float[] scales = new float[sigmas.length];
    for (int i = 0; i < scales.length; i++) {
      scales[i] = inputScale(sigmas[i]);
    }
    Tensor scaled = x.matmul(centring).multiply(Noise.perSample(scales, x));
    return network.forward(
        Tensor.concat(-1, List.of(scaled, known.multiply(KNOWN_GAIN))),
        network.noiseEmbedding(device, sigmas),
        UnaryOperator.identity());
  }

  /** The share of the stem's output that comes from what is known of one sample, for a batch. */
  public Tensor stemTerm(Tensor known, int samples) {
    Tensor weight = weightOf(network.stem());
    Tensor own = weight.slice(-2, prior.size(), weight.size(-2)).multiply(KNOWN_GAIN);
    Tensor term = Convolution.standard().apply(known, own);
    int[] shape = term.shape();
    shape[0] = samples;
    return term.broadcast(shape).contiguous();
  }

  /**
   * Writes to a host array what, added to the logits, leaves a cell no other class than its own.
   */
  public void markFixed(float[] terms, int cell, int ofClass) {
    Arrays.fill(terms, cell * classes, (cell + 1) * classes, IMPOSSIBLE);
    terms[cell * classes + ofClass] = 0;
  }

  /**
   * The logits that sampling uses: the network's, with the biases.
   *
   * @param term the {@link #stemTerm}, which is the same at every step; null if nothing is known
   * @param guidance how far to push them away from those of the network without its deepest level,
   *     which strengthens what only a wide view shows (after autoguidance, Karras et al., 2024)
   */
  public <G> G samplingLogits(
      Stages<G> stages, G x, double sigma, @Nullable G term, double guidance) {
    // Centring and scaling x are linear, so they can be done to the stem's weights instead.
    Tensor stem =
        centring
            .multiply(inputScale((float) sigma))
            .matmul(weightOf(network.stem()).slice(-2, 0, prior.size()));
    Convolution plain = Convolution.standard();
    Tensor stemBias = biasOf(network.stem());
    G start =
        term == null
            ? stages.run(1, in -> plain.apply(in.get(0), stem, stemBias), List.of(x))
            : stages.run(
                1, in -> plain.apply(in.get(0), stem, stemBias, in.get(1)), List.of(x, term));
    G features =
        network.body(
            stages,
            start,
            network.noiseEmbedding(device, new float[] {(float) sigma}),
            sigma < LOWEST_GUIDED_SIGMA ? 0 : (float) guidance);
    Tensor bias = biasOf(network.head()).reshape(-1, classes).add(biases.get()).reshape(-1);
    G logits =
        stages.run(
            1, in -> plain.apply(in.get(0), weightOf(network.head()), bias), List.of(features));
    stages.discard(features);
    return logits;
  }

  /** The clean x that logits imply. */
  public Tensor estimate(Tensor logits) {
    return Blocks.merged(Blocks.separated(logits, classes).softmax(-1)).subtract(prior);
  }

  /** The likeliest class of each cell of an {@link #estimate}, in b channels. */
  public Tensor classes(Tensor estimate) {
    return Blocks.merged(Blocks.separated(estimate.add(prior), classes).argmax(-1));
  }

  private static float inputScale(float sigma) {
    return (float) (1 / Math.sqrt(sigma * sigma + DATA_VARIANCE));
  }

  private static Tensor weightOf(Conv layer) {
    return Objects.requireNonNull(layer.parameters().get("weight")).get();
  }

  private static Tensor biasOf(Conv layer) {
    return Objects.requireNonNull(layer.parameters().get("bias")).get();
  }
}
