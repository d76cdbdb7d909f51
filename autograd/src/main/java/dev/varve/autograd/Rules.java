package dev.varve.autograd;

import dev.varve.tensor.Convolution;
import dev.varve.tensor.Tensor;
import dev.varve.tensor.spi.ConvGeometry;
import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.Op;
import dev.varve.tensor.spi.View;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The gradient rule of every operation. Rules are written in ordinary operations, so that an outer
 * tape can differentiate them again. From the gradient g of an operation's output, a rule gives one
 * supplier for each input, and the tape asks only those that it needs; an empty list means that the
 * gradient is zero.
 */
final class Rules {
  private Rules() {}

  static List<Supplier<Tensor>> of(TapeEntry entry, Tensor g) {
    Op op = entry.op();
    Tensor x = entry.input(0);
    if (op instanceof Kernel.Copy) {
      return List.of(() -> g);
    } else if (op instanceof Kernel.Unary function) {
      return List.of(() -> unary(function, x, entry.output(0), g));
    } else if (op instanceof Kernel.Binary function) {
      return binary(function, x, entry.input(1), entry.output(0), g);
    } else if (op instanceof Kernel.Combine combine) {
      float[] weights = combine.weights();
      return each(weights.length, i -> weights[i] == 1 ? g : g.multiply(weights[i]));
    } else if (op instanceof Kernel.Reduce kind) {
      return reduce(kind, x, entry.output(0), g);
    } else if (op instanceof Kernel.Softmax softmax) {
      Tensor y = entry.output(0);
      return List.of(
          () ->
              softmax.log()
                  ? g.subtract(y.exp().multiply(g.sum(-1)))
                  : FusedGradients.softmaxGradient(y, g));
    } else if (op instanceof Kernel.MatMul) {
      return List.of(
          () -> productLike(entry.inputs()[0], g, entry.input(1).transpose(-1, -2)),
          () -> productLike(entry.inputs()[1], x.transpose(-1, -2), g));
    } else if (op instanceof Kernel.RmsNorm || op instanceof Kernel.GroupNorm) {
      return all(FusedGradients.normGradients(entry, g));
    } else if (op instanceof CustomOp custom) {
      return all(custom.gradients(entry, g));
    }
    return op instanceof Kernel ? convolution(entry, g) : movement(entry, g);
  }

  private static Tensor unary(Kernel.Unary function, Tensor x, Tensor y, Tensor g) {
    return switch (function) {
      case EXP -> g.multiply(y);
      case LOG -> g.divide(x);
      case SQRT -> g.divide(y).multiply(0.5f);
      case SIN -> g.multiply(x.cos());
      case COS -> g.multiply(x.sin()).negate();
      case TANH -> g.subtract(g.multiply(y.square()));
      case ERF -> g.multiply(x.square().negate().exp()).multiply((float) (2 / Math.sqrt(Math.PI)));
      case SIGMOID -> g.multiply(y.subtract(y.square()));
      case SILU -> FusedGradients.siluGradient(x, g);
    };
  }

  private static List<Supplier<Tensor>> binary(
      Kernel.Binary function, Tensor a, Tensor b, Tensor y, Tensor g) {
    return switch (function) {
      case ADD -> List.of(() -> g, () -> g);
      case SUBTRACT -> List.of(() -> g, g::negate);
      case MULTIPLY -> List.of(() -> g.multiply(b), () -> g.multiply(a));
      case DIVIDE -> List.of(() -> g.divide(b), () -> g.multiply(y).divide(b).negate());
      case MAX ->
          List.of(
              () -> g.multiply(a.greaterThan(b)), () -> g.subtract(g.multiply(a.greaterThan(b))));
      case GREATER, EQUAL -> List.of();
      case SILU_BACKWARD -> throw missing(function);
    };
  }

  private static List<Supplier<Tensor>> reduce(Kernel.Reduce kind, Tensor x, Tensor y, Tensor g) {
    return switch (kind) {
      case SUM -> List.of(() -> g.broadcast(x.shape()));
      case MAX ->
          List.of(
              () -> {
                Tensor winners = x.equalTo(y);
                return winners.multiply(g.divide(winners.sum(1)));
              });
      case ARGMAX -> List.of();
    };
  }

  // A convolution and its two gradients are each other's derivatives.
  private static List<Supplier<Tensor>> convolution(TapeEntry entry, Tensor g) {
    Tensor a = entry.input(0);
    if (entry.op() instanceof Kernel.Conv op) {
      Convolution conv = convolutionOf(op.geometry());
      Tensor weight = entry.input(1);
      return List.<Supplier<Tensor>>of(
              () -> conv.inputGradient(g, weight, a.shape()),
              () -> conv.weightGradient(a, g, weight.shape()),
              () -> g.reshape(-1, g.size(-1)).sum(0).reshape(-1),
              () -> g)
          .subList(0, entry.inputs().length);
    } else if (entry.op() instanceof Kernel.ConvInputGradient op) {
      Convolution conv = convolutionOf(op.geometry());
      Tensor weight = entry.input(1);
      return List.of(() -> conv.apply(g, weight), () -> conv.weightGradient(g, a, weight.shape()));
    } else if (entry.op() instanceof Kernel.ConvWeightGradient op) {
      Convolution conv = convolutionOf(op.geometry());
      return List.of(
          () -> conv.inputGradient(entry.input(1), g, a.shape()), () -> conv.apply(a, g));
    }
    throw missing(entry.op());
  }

  private static List<Supplier<Tensor>> movement(TapeEntry entry, Tensor g) {
    Op op = entry.op();
    Tensor x = entry.input(0);
    if (op instanceof Op.Reshape) {
      return List.of(() -> g.reshape(x.shape()));
    } else if (op instanceof Op.Permute permute) {
      int[] inverse = new int[x.rank()];
      IntStream.range(0, x.rank()).forEach(axis -> inverse[permute.order()[axis]] = axis);
      return List.of(() -> g.permute(inverse));
    } else if (op instanceof Op.Slice slice) {
      int after = x.size(slice.axis()) - slice.start() - g.size(slice.axis());
      return List.of(() -> g.pad(slice.axis(), slice.start(), after));
    } else if (op instanceof Op.Pad pad) {
      return List.of(() -> g.slice(pad.axis(), pad.before(), pad.before() + x.size(pad.axis())));
    } else if (op instanceof Op.Broadcast) {
      int added = g.rank() - x.rank();
      int[] repeated =
          IntStream.range(0, g.rank())
              .filter(axis -> axis < added || x.size(axis - added) == 1)
              .toArray();
      return List.of(() -> g.sum(repeated).reshape(x.shape()));
    } else if (op instanceof Op.Concat concat) {
      List<Supplier<Tensor>> parts = new ArrayList<>();
      int end = 0;
      for (View input : entry.inputs()) {
        int from = end;
        end += input.extent(concat.axis());
        parts.add(() -> g.slice(concat.axis(), from, from + input.extent(concat.axis())));
      }
      return parts;
    } else if (op instanceof Op.Transfer) {
      return List.of(() -> g.to(x.device()));
    }
    throw missing(op);
  }

  /**
   * {@code a b}, laid out like {@code operand}: a transposed view's gradient then needs no copy.
   */
  private static Tensor productLike(View operand, Tensor a, Tensor b) {
    return operand.stride(-2) == 1 && operand.stride(-1) > 1
        ? b.transpose(-1, -2).matmul(a.transpose(-1, -2)).transpose(-1, -2)
        : a.matmul(b);
  }

  private static Convolution convolutionOf(ConvGeometry geometry) {
    return Convolution.standard().withStride(geometry.stride()).withPadding(geometry.padding());
  }

  private static List<Supplier<Tensor>> each(int count, IntFunction<Tensor> gradient) {
    return IntStream.range(0, count)
        .<Supplier<Tensor>>mapToObj(i -> () -> gradient.apply(i))
        .toList();
  }

  private static List<Supplier<Tensor>> all(List<Tensor> gradients) {
    return each(gradients.size(), gradients::get);
  }

  static UnsupportedOperationException missing(Op op) {
    return new UnsupportedOperationException(op + " has no gradient; keep it outside the tape");
  }
}
