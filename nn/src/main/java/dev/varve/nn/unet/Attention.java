package dev.varve.nn.unet;

import dev.varve.autograd.Autograd;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Residual self-attention over all cells, linear (Shen et al., 2021) or full. */
public final class Attention extends Layer {
  private static final int HEADS = 4;
  private static final int HEAD = 32;
  private static final int HIDDEN = HEADS * HEAD;
  private static final float SCALE = (float) (1 / Math.sqrt(HEAD));
  // Full attention holds at most this many scores of one sample at a time.
  private static final int MAX_SCORES = 1 << 23;

  private final GroupNorm norm;
  private final Slot qkv;
  private final Slot outWeight;
  private final Slot outBias;
  private final @Nullable GroupNorm outNorm;

  /** Attention between cells of so many channels. The linear kind also normalizes its output. */
  public Attention(int channels, boolean linear, Initializer random) {
    norm = child("norm", new GroupNorm(1, channels));
    qkv = parameter("qkv.weight", random.next(channels, channels, 3 * HIDDEN));
    outWeight = parameter("out.weight", random.next(HIDDEN, HIDDEN, channels));
    outBias = parameter("out.bias", random.next(HIDDEN, channels));
    outNorm = linear ? child("out_norm", new GroupNorm(1, channels)) : null;
  }

  /** From {@code [n, cells..., channels]} to the same shape. */
  public Tensor forward(Tensor x) {
    return Scope.compute(
        () -> {
          Tensor cells = norm.forward(x).reshape(x.size(0), -1, x.size(-1));
          Tensor change = outNorm == null ? full(cells) : outNorm.forward(linear(cells));
          return change.reshape(x.shape()).add(x);
        });
  }

  // The result is softmax(q) softmax(k)ᵀ (x Wv) Wout. Multiplied from the right, all that lies
  // between the two softmaxes is one small matrix, and neither the values nor the heads' outputs,
  // which are as large as the grid, ever exist.
  private Tensor linear(Tensor x) {
    int n = x.size(0);
    int channels = x.size(2);
    Tensor summary =
        Scope.compute(
            () -> projection(1).transpose(0, 1).matmul(x.transpose(1, 2)).softmax(-1).matmul(x));
    Tensor valueWeights = projection(2).reshape(channels, HEADS, HEAD).transpose(0, 1);
    Tensor mixing =
        summary
            .reshape(n, HEADS, HEAD, channels)
            .matmul(valueWeights)
            .matmul(outWeight.get().reshape(HEADS, HEAD, channels))
            .reshape(n, HIDDEN, channels);
    // Each head's queries sum to 1, so the bias can be divided among the heads.
    Tensor withBias = Tensor.combine(new float[] {SCALE, 1f / HEADS}, mixing, outBias.get());
    return Scope.compute(
        () ->
            x.matmul(projection(0))
                .reshape(-1, HEAD)
                .softmax(-1)
                .reshape(n, -1, HIDDEN)
                .matmul(withBias));
  }

  private Tensor full(Tensor x) {
    Tensor attended =
        softmaxAttention(
            heads(x.matmul(projection(0).multiply(SCALE))),
            heads(x.matmul(projection(1))),
            heads(x.matmul(projection(2))),
            MAX_SCORES);
    return attended
        .transpose(1, 2)
        .reshape(x.size(0), -1, HIDDEN)
        .matmul(outWeight.get())
        .add(outBias.get());
  }

  /**
   * {@code softmax(q kᵀ) v}, a few queries at a time; the backward pass computes the scores again.
   */
  static Tensor softmaxAttention(Tensor q, Tensor k, Tensor v, int mostScores) {
    int cells = q.size(2);
    int rows = Math.max(1, mostScores / q.size(1) / cells);
    if (rows >= cells) {
      return Scope.compute(() -> attend(List.of(q, k, v)));
    }
    List<Tensor> parts = new ArrayList<>();
    for (int row = 0; row < cells; row += rows) {
      parts.add(
          Autograd.recompute(
              Attention::attend, q.slice(2, row, Math.min(cells, row + rows)), k, v));
    }
    return Tensor.concat(2, parts);
  }

  private static Tensor attend(List<Tensor> qkv) {
    return qkv.get(0).matmul(qkv.get(1).transpose(2, 3)).softmax(-1).matmul(qkv.get(2));
  }

  private static Tensor heads(Tensor x) {
    return x.reshape(x.size(0), -1, HEADS, HEAD).transpose(1, 2);
  }

  /** The weights that give the queries (0), keys (1) or values (2). */
  private Tensor projection(int which) {
    return qkv.get().slice(1, which * HIDDEN, (which + 1) * HIDDEN);
  }
}
