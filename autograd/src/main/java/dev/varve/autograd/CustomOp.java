package dev.varve.autograd;

import dev.varve.tensor.Tensor;
import dev.varve.tensor.spi.Op;
import java.util.Arrays;
import java.util.List;

/** A user's {@link Operation} as a tape records it. */
record CustomOp(Operation operation) implements Op {
  List<Tensor> gradients(TapeEntry entry, Tensor g) {
    List<Tensor> inputs = entry.allInputs();
    List<Tensor> gradients = operation.backward(inputs, entry.output(0), g);
    List<String> expected = shapes(inputs);
    if (!shapes(gradients).equals(expected)) {
      throw new IllegalArgumentException(
          "%s: the gradients have the shapes %s, but the inputs %s"
              .formatted(operation.getClass().getName(), shapes(gradients), expected));
    }
    return gradients;
  }

  private static List<String> shapes(List<Tensor> tensors) {
    return tensors.stream().map(tensor -> Arrays.toString(tensor.shape())).toList();
  }
}
