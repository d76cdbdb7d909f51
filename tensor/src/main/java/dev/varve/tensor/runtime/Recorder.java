package dev.varve.tensor.runtime;

import dev.varve.tensor.spi.Op;
import dev.varve.tensor.spi.View;

/** Observes the operations of one thread. This is the hook through which a tape records. */
public interface Recorder {
  /** Whether the recorder needs the operations that read {@code view}. */
  boolean tracks(View view);

  /** Called after each operation. The recorder must retain the buffers that it will read. */
  void record(Op op, View[] inputs, View[] outputs);
}
