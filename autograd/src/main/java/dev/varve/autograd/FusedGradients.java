package dev.varve.autograd;

import dev.varve.tensor.Tensor;
import dev.varve.tensor.access.TensorAccess;
import dev.varve.tensor.spi.Kernel;
import java.util.List;

/**
 * The gradients of fused operations. Each has one fast kernel, and a composite form in ordinary
 * operations that takes its place when an outer tape will differentiate the gradient itself.
 */
final class FusedGradients {
  private FusedGradients() {}

  static Tensor siluGradient(Tensor x, Tensor g) {
    if (!Autograd.isTracked(x, g)) {
      return TensorAccess.run(Kernel.Binary.SILU_BACKWARD, List.of(x, g), x.shape()).get(0);
    }
    Tensor sigmoid = x.sigmoid();
    return g.multiply(sigmoid).multiply(x.subtract(x.multiply(sigmoid)).add(1));
  }

  static Tensor softmaxGradient(Tensor y, Tensor g) {
    if (!Autograd.isTracked(y, g)) {
      return TensorAccess.run(new Kernel.SoftmaxBackward(), List.of(y, g), y.shape()).get(0);
    }
    return y.multiply(g.subtract(g.multiply(y).sum(-1)));
  }

  static List<Tensor> normGradients(TapeEntry entry, Tensor g) {
    Tensor x = entry.input(0);
    Tensor scale = entry.input(1);
    Tensor shift = entry.input(2);
    int[][] shapes = {x.shape(), scale.shape(), shift.shape()};
    boolean fast = !Autograd.isTracked(x, scale, shift, g);
    if (entry.op() instanceof Kernel.GroupNorm norm) {
      Kernel backward = new Kernel.GroupNormBackward(norm.groups(), norm.silu());
      return fast
          ? TensorAccess.run(backward, List.of(x, scale, shift, entry.output(1), g), shapes)
          : Autograd.pullBack(in -> groupNorm(norm, in), entry.allInputs(), g);
    }
    float epsilon = ((Kernel.RmsNorm) entry.op()).epsilon();
    return fast
        ? TensorAccess.run(new Kernel.RmsNormBackward(epsilon), List.of(x, scale, g), shapes)
        : Autograd.pullBack(in -> rmsNorm(epsilon, in), entry.allInputs(), g);
  }

  private static Tensor rmsNorm(float epsilon, List<Tensor> inputs) {
    Tensor x = inputs.get(0);
    return scaleAndShift(x.divide(x.square().mean(-1).add(epsilon).sqrt()), inputs);
  }

  private static Tensor groupNorm(Kernel.GroupNorm norm, List<Tensor> inputs) {
    Tensor x = inputs.get(0);
    Tensor groups = x.reshape(x.size(0), x.size(1), norm.groups(), -1);
    Tensor centred = groups.subtract(groups.mean(1, 3));
    Tensor standard = centred.divide(centred.square().mean(1, 3).add(norm.epsilon()).sqrt());
    Tensor y = scaleAndShift(standard.reshape(x.shape()), inputs);
    return norm.silu() ? y.silu() : y;
  }

  private static Tensor scaleAndShift(Tensor x, List<Tensor> inputs) {
    int[] perSample = {x.size(0), 1, x.size(2)};
    return x.multiply(inputs.get(1).reshape(perSample)).add(inputs.get(2).reshape(perSample));
  }
}
