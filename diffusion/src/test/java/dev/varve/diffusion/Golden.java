package dev.varve.diffusion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.autograd.Tape;
import dev.varve.nn.Layer;
import dev.varve.nn.Safetensors;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One of PyTorch's golden files: a network's weights, inputs, output and gradients. */
public final class Golden {
  private static final Path FOLDER = Path.of("src/test/resources/golden");
  private static final double TOLERANCE = 1e-4;
  // Where the true gradient is zero, only rounding is left: this share of the largest gradient.
  private static final double FLOOR = 1e-6;

  private final Map<String, Tensor> tensors;
  private final Device device;

  /** Reads {@code golden/name.safetensors}. */
  public Golden(String name, Device device) {
    this.device = device;
    try {
      tensors = Safetensors.read(FOLDER.resolve(name + ".safetensors")).tensors();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An input without spatial axes. */
  public float[] numbers(String name) {
    return tensors.get("input." + name).toArray();
  }

  /** An input, channels last. */
  public Tensor grid(String name) {
    return channelsLast("input." + name);
  }

  /** From PyTorch's {@code [out, in, taps...]} to {@code [taps..., in, out]}. */
  public static Tensor kernelFirst(Tensor weight) {
    int rank = weight.rank();
    return rank < 2
        ? weight
        : weight.permute(
            IntStream.range(0, rank).map(i -> i < rank - 2 ? i + 2 : rank - 1 - i).toArray());
  }

  /**
   * Asserts the output and every gradient.
   *
   * @param convert takes PyTorch's tensor for a parameter, or its gradient, to our layout
   */
  public void check(
      Layer network, BiFunction<String, Tensor, Tensor> convert, UnaryOperator<Tensor> forward) {
    Map<String, Tensor> weights = new LinkedHashMap<>();
    Map<String, Tensor> expected = new LinkedHashMap<>();
    network
        .weights()
        .forEach(
            (name, ours) -> {
              weights.put(
                  name, convert.apply(name, tensors.get("weight." + name)).reshape(ours.shape()));
              expected.put(
                  name, convert.apply(name, tensors.get("grad." + name)).reshape(ours.shape()));
            });
    assertEquals(
        tensors.keySet().stream().filter(name -> name.startsWith("weight.")).count(),
        weights.size());
    expected.put("x", channelsLast("grad.input.x"));
    network.moveTo(device);
    network.load(weights);
    Tensor x = grid("x");
    List<Tensor> sources = new ArrayList<>(network.weights().values());
    sources.add(x);
    try (Tape tape = Tape.watch(sources)) {
      Tensor output = forward.apply(x);
      List<Tensor> gradients = tape.gradients(output, channelsLast("cotangent"));
      assertClose("output", channelsLast("output"), output, 0);
      double floor =
          FLOOR * expected.values().stream().mapToDouble(Golden::largest).max().orElseThrow();
      int index = 0;
      for (Map.Entry<String, Tensor> gradient : expected.entrySet()) {
        boolean zero = largest(gradient.getValue()) < floor;
        assertClose(
            gradient.getKey(), gradient.getValue(), gradients.get(index++), zero ? floor : 0);
      }
    }
  }

  private Tensor channelsLast(String name) {
    Tensor tensor = tensors.get(name);
    int rank = tensor.rank();
    int[] order =
        IntStream.range(0, rank).map(i -> i == 0 ? 0 : i == rank - 1 ? 1 : i + 1).toArray();
    return tensor.permute(order).contiguous().to(device);
  }

  private static void assertClose(String name, Tensor expected, Tensor actual, double floor) {
    assertArrayEquals(expected.shape(), actual.shape(), name);
    assertArrayEquals(
        expected.toArray(),
        actual.toArray(),
        (float) (TOLERANCE * largest(expected) + floor),
        name);
  }

  private static double largest(Tensor tensor) {
    double largest = 0;
    for (float value : tensor.toArray()) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /**
   * PyTorch's blocks hold each channel's cells together; ours hold each cell's channels together.
   */
  static Tensor cellsFirst(Tensor tensor, int axis, int cells) {
    int after = axis == -1 ? 1 : tensor.size(-1);
    return tensor
        .reshape(-1, tensor.size(axis) / cells, cells, after)
        .transpose(1, 2)
        .reshape(tensor.shape());
  }
}
