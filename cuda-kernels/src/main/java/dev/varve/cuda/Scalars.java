package dev.varve.cuda;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import jcuda.Pointer;

/** The factors alpha and beta, which cuBLAS and cuDNN read from the host's memory. */
final class Scalars {
  static final Pointer ZERO = of(0);
  static final Pointer ONE = of(1);

  private Scalars() {}

  // JCudnn and JCublas pin an array for the whole call; a direct buffer needs no pinning.
  private static Pointer of(float value) {
    return Pointer.to(
        ByteBuffer.allocateDirect(Float.BYTES).order(ByteOrder.nativeOrder()).putFloat(0, value));
  }
}
