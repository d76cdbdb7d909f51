package dev.varve.cuda;

import dev.varve.tensor.spi.Backend;
import dev.varve.tensor.spi.Buffer;
import dev.varve.tensor.spi.View;
import java.lang.ref.Cleaner;
import jcuda.driver.CUdeviceptr;

/** A block of device memory, which goes back when released or when it is garbage. */
final class CudaBuffer extends Buffer {
  private final Allocator.Block block;
  private final Cleaner.Cleanable giveBack;

  CudaBuffer(Backend backend, Allocator allocator, int size) {
    super(backend);
    block = allocator.take((long) Float.BYTES * size);
    giveBack = allocator.watch(this, block);
  }

  /** The first element of a view of such a buffer, for JCuda. */
  static CUdeviceptr pointerTo(View view) {
    return ((CudaBuffer) view.buffer()).block.withByteOffset((long) Float.BYTES * view.offset());
  }

  /** The same, for a kernel. */
  static long addressOf(View view) {
    return ((CudaBuffer) view.buffer()).block.address() + (long) Float.BYTES * view.offset();
  }

  @Override
  protected void recycle() {
    giveBack.clean();
  }
}
