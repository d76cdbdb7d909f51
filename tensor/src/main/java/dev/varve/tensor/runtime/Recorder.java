package dev.varve.tensor.runtime;

import dev.varve.tensor.spi.Op;
import dev.varve.tensor.spi.View;

/** Listens to the operations of one thread; this is all that differentiation asks of tensors. */
public interface Recorder {
  /** Whether the recorder cares about what is computed from {@code view}. */
  boolean tracks(View view);

  /** Called after each operation. The recorder must retain the buffers that it will read. */
  void record(Op op, View[] inputs, View[] outputs);
}
