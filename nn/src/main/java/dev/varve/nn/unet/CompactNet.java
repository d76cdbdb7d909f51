package dev.varve.nn.unet;

import dev.varve.nn.Conv;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.Linear;
import dev.varve.tensor.Convolution;
import dev.varve.tensor.Device;
import dev.varve.tensor.Norms;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A small U-Net that takes a noise level. Each cell is normalized across its own channels and there
 * is no attention, so the network is local: trained on patches, it fills a grid of any size.
 */
public final class CompactNet extends Layer {
  private static final int FREQUENCIES = 8;
  private static final int EMBEDDING_FEATURES = 64;

  private final List<int[]> halvings;
  private final Linear embedIn;
  private final Linear embedOut;
  private final Conv stem;
  private final List<List<Residual>> encode = new ArrayList<>();
  private final List<List<Residual>> decode = new ArrayList<>();
  private final List<Conv> down = new ArrayList<>();
  private final List<Conv> up = new ArrayList<>();
  private final Conv head;

  /** A network with one residual block on each side of each level. */
  public CompactNet(
      int rank, int in, int out, int[] widths, List<int[]> halvings, Initializer random) {
    this(rank, in, out, widths, Arrays.stream(widths).map(width -> 1).toArray(), halvings, random);
  }

  /**
   * A network with one level for each width.
   *
   * @param depths the residual blocks at each level on the way down, and as many on the way up
   * @param halvings between each two levels, 2 for the axes that are halved and 1 for the others
   */
  public CompactNet(
      int rank,
      int in,
      int out,
      int[] widths,
      int[] depths,
      List<int[]> halvings,
      Initializer random) {
    this.halvings = List.copyOf(halvings);
    embedIn = child("level.0", new Linear(2 * FREQUENCIES, EMBEDDING_FEATURES, random));
    embedOut = child("level.2", new Linear(EMBEDDING_FEATURES, EMBEDDING_FEATURES, random));
    stem = child("stem", new Conv(rank, 3, in, widths[0], random));
    for (int i = 0; i < widths.length; i++) {
      encode.add(residuals("encode." + i, rank, widths[i], depths[i], random));
      decode.add(residuals("decode." + i, rank, widths[i], depths[i], random));
    }
    for (int i = 0; i < widths.length - 1; i++) {
      int[] block = halvings.get(i);
      Convolution strided = Convolution.standard().withStride(block);
      down.add(child("down." + i, new Conv(strided, block, widths[i], widths[i + 1], random)));
      up.add(
          child(
              "up." + i, new Conv(rank, 1, widths[i + 1], widths[i] * Blocks.size(block), random)));
    }
    head = child("head", new Conv(rank, 3, widths[0], out, Initializer.zeros()));
  }

  /** The number of levels. */
  public int levels() {
    return encode.size();
  }

  /** The embedding of each sample's noise level, or of one noise level for the whole batch. */
  public Tensor noiseEmbedding(Device device, float[] sigmas) {
    float[] sinusoids = new float[sigmas.length * 2 * FREQUENCIES];
    for (int sample = 0; sample < sigmas.length; sample++) {
      for (int i = 0; i < FREQUENCIES; i++) {
        double angle =
            StrictMath.log(sigmas[sample]) * StrictMath.pow(2, 4.0 * i / (FREQUENCIES - 1) - 2);
        sinusoids[2 * sample * FREQUENCIES + i] = (float) StrictMath.sin(angle);
        sinusoids[(2 * sample + 1) * FREQUENCIES + i] = (float) StrictMath.cos(angle);
      }
    }
    Tensor input = device.tensor(sinusoids, sigmas.length, 2 * FREQUENCIES);
    return embedOut.forward(embedIn.forward(input).silu()).silu();
  }

  /** The output for whole tensors, with each stage's result put through a function. */
  public Tensor forward(Tensor x, Tensor embedding, UnaryOperator<Tensor> atStage) {
    Stages<Tensor> stages = Stages.whole(atStage);
    Tensor features = body(stages, atStage.apply(stem.forward(x)), embedding, 0);
    return atStage.apply(head.forward(features));
  }

  /** The first convolution, which comes before the {@link #body}. */
  public Conv stem() {
    return stem;
  }

  /** The last convolution, which comes after the {@link #body}. */
  public Conv head() {
    return head;
  }

  /**
   * From the stem's output, which it discards, to the head's input.
   *
   * @param guidance how far to push the result away from that of the network without its deepest
   *     level. Both share the way down, and the head is linear, so it can take their difference.
   */
  public <G> G body(Stages<G> stages, G start, Tensor embedding, float guidance) {
    int deepest = levels() - 1;
    G x = start;
    Deque<G> skips = new ArrayDeque<>();
    for (int i = 0; i < deepest; i++) {
      Conv halve = down.get(i);
      skips.push(through(encode.get(i), stages, x, embedding));
      x = stages.run(0, in -> halve.forward(in.get(0)), List.of(skips.element()));
    }
    x = through(encode.get(deepest), stages, x, embedding);
    x = through(decode.get(deepest), stages, x, embedding);
    G narrow = null;
    for (int i = deepest - 1; i >= 0; i--) {
      G skip = skips.pop();
      x = widened(i, stages, x, skip);
      if (guidance != 0 && narrow == null) {
        narrow = skip;
      } else {
        narrow = narrow == null ? null : widened(i, stages, narrow, skip);
        stages.discard(skip);
      }
      x = through(decode.get(i), stages, x, embedding);
      narrow = narrow == null ? null : through(decode.get(i), stages, narrow, embedding);
    }
    if (narrow == null) {
      return x;
    }
    List<G> both = List.of(x, narrow);
    G guided = stages.run(0, in -> in.get(0).lerp(in.get(1), -guidance), both);
    both.forEach(stages::discard);
    return guided;
  }

  private <G> G widened(int level, Stages<G> stages, G x, G skip) {
    Conv widen = up.get(level);
    int[] block = halvings.get(level);
    G sum =
        stages.run(
            0,
            in -> Blocks.plusDepthToSpace(in.get(0), widen.forward(in.get(1)), block),
            List.of(skip, x));
    stages.discard(x);
    return sum;
  }

  private List<Residual> residuals(
      String name, int rank, int width, int count, Initializer random) {
    List<Residual> blocks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      blocks.add(child(i == 0 ? name : name + "." + i, new Residual(rank, width, random)));
    }
    return blocks;
  }

  private static <G> G through(List<Residual> blocks, Stages<G> stages, G start, Tensor embedding) {
    G x = start;
    for (Residual block : blocks) {
      G before = x;
      x = stages.run(2, in -> block.forward(in.get(0), embedding), List.of(before));
      stages.discard(before);
    }
    return x;
  }

  private static final class Residual extends Layer {
    private final Linear film;
    private final Conv first;
    private final Conv second;

    Residual(int rank, int width, Initializer random) {
      film = child("film", new Linear(EMBEDDING_FEATURES, 2 * width, random));
      first = child("a", new Conv(rank, 3, width, width, random));
      second = child("b", new Conv(rank, 3, width, width, Initializer.zeros()));
    }

    Tensor forward(Tensor x, Tensor embedding) {
      int width = x.size(-1);
      Tensor both = film.forward(embedding);
      Tensor scale = both.slice(1, 0, width).add(1);
      Tensor shift = both.slice(1, width, 2 * width);
      // The scopes let the block work in two buffers beside x.
      Tensor inner =
          Scope.compute(
              () -> Scope.compute(() -> first.forward(Norms.rms(x, scale, shift, 1e-6f))).silu());
      return second.forward(inner, x);
    }
  }
}
