package dev.varve.autograd;

import dev.varve.tensor.Tensor;
import dev.varve.tensor.access.TensorAccess;
import dev.varve.tensor.spi.Op;
import dev.varve.tensor.spi.View;
import java.util.Arrays;
import java.util.List;

/** One recorded operation, which keeps its operands from being reused until it is released. */
record TapeEntry(Op op, View[] inputs, View[] outputs) {
  static TapeEntry retaining(Op op, View[] inputs, View[] outputs) {
    for (View input : inputs) {
      input.buffer().retain();
    }
    for (View output : outputs) {
      output.buffer().retain();
    }
    return new TapeEntry(op, inputs, outputs);
  }

  void release() {
    for (View input : inputs) {
      input.buffer().release();
    }
    for (View output : outputs) {
      output.buffer().release();
    }
  }

  Tensor input(int index) {
    return TensorAccess.tensorOf(inputs[index]);
  }

  List<Tensor> allInputs() {
    return Arrays.stream(inputs).map(TensorAccess::tensorOf).toList();
  }

  Tensor output(int index) {
    return TensorAccess.tensorOf(outputs[index]);
  }
}
