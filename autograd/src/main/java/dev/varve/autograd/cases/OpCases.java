package dev.varve.autograd.cases;

import static dev.varve.autograd.cases.OpCase.Domain.ANY;
import static dev.varve.autograd.cases.OpCase.Domain.APART;
import static dev.varve.autograd.cases.OpCase.Domain.POSITIVE;

import dev.varve.autograd.cases.OpCase.Domain;
import dev.varve.autograd.composed.Ops;
import dev.varve.tensor.Convolution;
import dev.varve.tensor.Device;
import dev.varve.tensor.Norms;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import dev.varve.tensor.access.TensorAccess;
import dev.varve.tensor.spi.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The one list of operation cases. Back ends are compared on it, and its derivatives are checked
 * against finite differences; add a line here for each new operation or code path.
 * KernelCoverageTest fails for an operation without one. Sizes are odd and unequal on purpose.
 * Names that end in "large" cross the CPU kernels' block sizes.
 */
public final class OpCases {
  private final List<OpCase> cases = new ArrayList<>();

  private OpCases() {}

  /** Every case. */
  public static List<OpCase> all() {
    OpCases list = new OpCases();
    list.elementwise();
    list.movement();
    list.reductions();
    list.products();
    list.convolutions();
    list.norms();
    list.composed();
    list.withoutGradients();
    return List.copyOf(list.cases);
  }

  private void elementwise() {
    unary("exp", ANY, "3x37", Tensor::exp);
    unary("log", POSITIVE, "3x37", Tensor::log);
    unary("sqrt", POSITIVE, "3x37", Tensor::sqrt);
    unary("sin", ANY, "3x37", Tensor::sin);
    unary("cos", ANY, "3x37", Tensor::cos);
    unary("tanh", ANY, "3x37", Tensor::tanh);
    unary("sigmoid", ANY, "3x37", Tensor::sigmoid);
    unary("gelu", ANY, "3x37", Tensor::gelu);
    unary("silu", ANY, "3x37", Tensor::silu);
    unary("silu large", ANY, "7x5003", Tensor::silu);
    unary("relu", APART, "3x37", Tensor::relu);
    unary("clamp", APART, "3x37", x -> x.clamp(-7, 11));
    unary("affine", ANY, "3x37", x -> x.multiply(-1.5f).add(2));
    unary("square of a view", ANY, "5x7x3", x -> x.permute(2, 0, 1).square());
    binary("add", ANY, "3x37 3x37", Tensor::add);
    binary("subtract a row", ANY, "5x3x19 19", Tensor::subtract);
    binary("multiply across", ANY, "5x1x19 3x1", Tensor::multiply);
    binary("multiply by a column large", ANY, "9001x3 9001x1", Tensor::multiply);
    binary("divide", POSITIVE, "3x37 1x37", Tensor::divide);
    binary("maximum", APART, "3x37 3x37", Tensor::maximum);
    binary("greater", APART, "3x37 3x37", (a, b) -> a.greaterThan(b).multiply(a));
    add(
        "combine",
        ANY,
        "3x37 37 3x1",
        in -> Tensor.combine(new float[] {2, -0.5f, 1}, in.toArray(Tensor[]::new)));
  }

  private void movement() {
    unary("permute", ANY, "2x3x5x7", x -> x.permute(3, 0, 2, 1).contiguous());
    unary("transpose large", ANY, "131x259", x -> x.transpose(0, 1).reshape(-1));
    unary("slice", ANY, "4x9x21", x -> x.slice(1, 2, 7).slice(2, 1, 20).contiguous());
    unary("pad", ANY, "3x5x19", x -> x.pad(1, 2, 1).pad(2, 0, 3));
    unary("broadcast", ANY, "3x1x5", x -> x.broadcast(2, 3, 4, 5).contiguous());
    add("concat", ANY, "3x5x2 3x5x19 3x5x1", in -> Tensor.concat(-1, in));

    add("concat rows", ANY, "2x3x7 2x1x7", in -> Tensor.concat(1, in));
    unary("transfer", ANY, "3x5", x -> x.to(Device.named("plain")).to(x.device()));
  }

  private void reductions() {
    unary("sum", POSITIVE, "3x37", Tensor::sum);
    unary("sum large", POSITIVE, "3x7001", Tensor::sum);
    unary("sum of rows", ANY, "5x67", x -> x.sum(1));
    unary("sum of columns", ANY, "3x41x19", x -> x.sum(1));
    unary("sum of columns large", ANY, "2x2003x19", x -> x.sum(1));
    unary("mean of two axes", ANY, "3x5x7x9", x -> x.mean(1, 3));
    unary("max of rows", APART, "3x37", x -> x.max(1));
    unary("max of columns", APART, "2x7x19", x -> x.max(1));
    unary("argmax", APART, "3x5x7", x -> x.argmax(1).multiply(x));
    unary("softmax", ANY, "5x37", x -> x.softmax(-1));
    unary("softmax of few", ANY, "301x3", x -> x.softmax(-1));
    unary("softmax of two", ANY, "77x2", x -> x.softmax(-1));
    unary("softmax of fifteen large", ANY, "1301x15", x -> x.softmax(-1));
    unary("softmax across", ANY, "2x19x5", x -> x.softmax(1));
    unary("softmax large", ANY, "5x4099", x -> x.softmax(-1));
    unary("log softmax", ANY, "5x37", x -> x.logSoftmax(-1));
    unary("log softmax of few", ANY, "301x4", x -> x.logSoftmax(-1));
  }

  private void products() {
    binary("matmul", ANY, "13x19 19x37", Tensor::matmul);
    binary("matmul to a column", ANY, "7x5 5x1", Tensor::matmul);
    binary("matmul batched", ANY, "2x1x7x5 3x5x9", Tensor::matmul);
    binary(
        "matmul transposed",
        ANY,
        "2x19x11 2x35x19",
        (a, b) -> a.transpose(1, 2).matmul(b.transpose(1, 2)));
    binary(
        "matmul of slices",
        ANY,
        "9x23 25x41",
        (a, b) -> a.slice(1, 2, 21).matmul(b.slice(0, 3, 22).slice(1, 1, 40)));
    binary("matmul large", ANY, "391x263 263x269", Tensor::matmul);
    binary("matmul of wide rows large", ANY, "14x512 512x131", Tensor::matmul);
    binary("matmul deep large", ANY, "5x8501 8501x7", Tensor::matmul);
  }

  private void convolutions() {
    Convolution same = Convolution.standard();
    conv("conv 1D", same, "2x13x5 3x5x7");
    conv("conv 2D", same, "2x7x9x5 3x3x5x7");
    conv("conv 2D small", same, "3x3x4x16 3x3x16x32");
    conv("conv 2D of one channel", same, "2x7x9x1 3x3x1x5");
    conv("conv 2D unpadded", same.withPadding(0), "2x7x10x4 3x3x4x3");
    conv("conv 2D overpadded", same.withPadding(3, 2), "1x3x5x4 3x3x4x3");
    conv("conv 2D large", same, "3x37x45x19 3x3x19x35");
    conv("conv 2D of many tiles large", same, "3x53x55x4 3x3x4x3");
    conv("conv 2D of 48 channels large", same, "2x13x14x5 3x3x5x48");
    conv("conv 2D of 117 channels large", same, "2x13x14x5 3x3x5x117");
    conv("conv 2D pointwise", same, "2x7x9x19 1x1x19x37");
    conv("conv 2D strided", same.withStride(2), "2x7x10x5 3x3x5x7");
    conv("conv 2D halving", same.withStride(2), "2x6x10x5 2x2x5x7");
    conv("conv 2D uneven", same.withStride(3, 1).withPadding(0, 2), "2x9x7x3 2x5x3x4");
    conv("conv 2D strided large", same.withStride(2).withPadding(1), "2x45x39x7 4x4x7x9");
    conv("conv 3D", same, "2x5x6x7x4 3x3x3x4x5");
    conv("conv 3D thin", same, "1x2x9x3x5 3x3x3x5x3");
    conv("conv 3D large", same, "1x9x14x21x17 3x3x3x17x16");
    conv("conv 3D strided", same.withStride(1, 2, 2), "2x3x5x7x3 1x3x4x3x5");
    conv("conv 4D", same, "1x3x4x3x5x2 3x3x3x3x2x3");
    add(
        "conv with bias",
        ANY,
        "2x5x6x4 3x3x4x16 16",
        in -> same.apply(in.get(0), in.get(1), in.get(2)));
    for (String taps : List.of("3x3", "1x1")) {
      add(
          "conv " + taps + " with bias and residual",
          ANY,
          "2x5x6x4 " + taps + "x4x7 7 2x5x6x7",
          in -> same.apply(in.get(0), in.get(1), in.get(2), in.get(3)));
    }
  }

  private void norms() {
    for (String shapes : List.of("2x5x7x19 2x19 2x19", "3x11x6 6 1", "2x1201x32 2x32 32")) {
      String size =
          shapes.substring(0, shapes.indexOf(' ')) + (shapes.contains("1201") ? " large" : "");
      add("rms norm " + size, ANY, shapes, in -> Norms.rms(in.get(0), in.get(1), in.get(2), 1e-6f));
    }
    groupNorm("group norm", 3, false, "2x5x7x18 2x18 18");
    groupNorm("group norm of columns", 7, false, "1x45x7 1 1");
    groupNorm("group norm with silu", 4, true, "2x5x7x20 2x20 2x20");
    groupNorm("group norm with silu large", 1, true, "2x1201x32 2x32 2x32");
  }

  private void composed() {
    binary(
        "transposed conv 2D",
        ANY,
        "2x3x5x4 4x4x3x4",
        (x, w) -> Ops.transposed(x, w, new int[] {2, 2}));
    binary(
        "transposed conv 3D",
        ANY,
        "1x3x2x3x2 3x4x4x3x2",
        (x, w) -> Ops.transposed(x, w, new int[] {1, 2, 2}));
    binary("depthwise conv 2D", ANY, "2x4x5x3 2x1x1x27", Ops::depthwise);
    binary("depthwise conv 3D", ANY, "1x3x2x3x2 54", Ops::depthwise);
    add(
        "batch norm",
        ANY,
        "3x4x5x6 6 6",
        in -> Ops.batchNorm(in.get(0), in.get(1), in.get(2), 1e-5f));
    unary("dropout", ANY, "3x37", x -> Ops.dropout(x, 0.3f, RandomStream.of(1)));
    unary("pool", ANY, "2x3x4x6x5", x -> Ops.pool(x, new int[] {1, 2, 3}));
    unary("group sort", APART, "3x7x6", Ops::groupSort);
    unary("leaky relu", APART, "3x37", x -> Ops.leakyRelu(x, 0.2f));
    unary("softplus", ANY, "3x37", Ops::softplus);
  }

  // These kernels have no gradient, so each result is a constant factor of an input.
  private void withoutGradients() {
    RandomStream random = RandomStream.of(7).skip((1L << 32) - 50);
    unary("normal", ANY, "1101", x -> x.multiply(random.normal(x.device(), x.shape())));
    unary("uniform", ANY, "1101", x -> x.multiply(random.uniform(x.device(), x.shape())));
    unary(
        "adam",
        ANY,
        "333",
        x -> {
          List<Tensor> state = new ArrayList<>();
          for (int i = 0; i < 4; i++) {
            state.add(random.split(i).uniform(x.device(), 111));
          }
          int[] shape = {111};
          Kernel adam = new Kernel.Adam(0.1f, 0.9f, 0.99f, 1e-3f, 0.95f);
          return x.multiply(Tensor.concat(0, TensorAccess.run(adam, state, shape, shape, shape)));
        });
  }

  private void unary(String name, Domain domain, String shape, UnaryOperator<Tensor> function) {
    add(name, domain, shape, in -> function.apply(in.get(0)));
  }

  private void binary(String name, Domain domain, String shapes, BinaryOperator<Tensor> function) {
    add(name, domain, shapes, in -> function.apply(in.get(0), in.get(1)));
  }

  private void groupNorm(String name, int groups, boolean silu, String shapes) {
    add(
        name,
        ANY,
        shapes,
        in ->
            silu
                ? Norms.groupSilu(in.get(0), groups, in.get(1), in.get(2), 1e-5f)
                : Norms.group(in.get(0), groups, in.get(1), in.get(2), 1e-5f));
  }

  private void conv(String name, Convolution convolution, String shapes) {
    binary(name, ANY, shapes, convolution::apply);
  }

  private void add(
      String name, Domain domain, String shapes, Function<List<Tensor>, Tensor> function) {
    List<int[]> parsed =
        Arrays.stream(shapes.split(" ", -1))
            .map(shape -> Arrays.stream(shape.split("x", -1)).mapToInt(Integer::parseInt).toArray())
            .toList();
    cases.add(new OpCase(name, domain, parsed, function));
  }
}
