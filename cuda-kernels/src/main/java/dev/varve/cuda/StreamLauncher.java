package dev.varve.cuda;

import dev.varve.cuda.kernels.Launcher;
import dev.varve.cuda.kernels.Launcher.Dim;
import dev.varve.tensor.spi.Buffer;
import dev.varve.tensor.spi.View;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import jcuda.Pointer;
import jcuda.driver.CUfunction;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/** Queues kernels on a GPU's stream. The caller holds the back end's lock. */
final class StreamLauncher implements Launcher {
  // The driver's limit for all the parameters of a kernel.
  private static final int PARAMETER_BYTES = 4096;

  private final Gpu gpu;
  private final Allocator allocator;
  private final Modules modules;
  private final IntFunction<Buffer> buffers;
  private final List<Buffer> scratch = new ArrayList<>();
  // The driver copies the parameters before a launch returns, so one buffer serves them all.
  private final ByteBuffer parameters =
      ByteBuffer.allocateDirect(PARAMETER_BYTES).order(ByteOrder.nativeOrder());

  StreamLauncher(Gpu gpu, Allocator allocator, Modules modules, IntFunction<Buffer> buffers) {
    this.gpu = gpu;
    this.allocator = allocator;
    this.modules = modules;
    this.buffers = buffers;
  }

  @Override
  public void launch(String ptxName, String entry, Dim grid, Dim block, Object... arguments) {
    CUfunction function = modules.function(ptxName, entry);
    Pointer packed = pack(arguments);
    int status =
        allocator.retrying(
            () ->
                JCudaDriver.cuLaunchKernel(
                    function,
                    grid.x(),
                    grid.y(),
                    grid.z(),
                    block.x(),
                    block.y(),
                    block.z(),
                    0,
                    gpu.stream(),
                    packed,
                    null),
            CUresult.CUDA_ERROR_OUT_OF_MEMORY,
            "a kernel");
    if (status != CUresult.CUDA_SUCCESS) {
      throw Gpu.fault("launching " + entry + " of " + ptxName + ".ptx", CUresult.stringFor(status));
    }
  }

  @Override
  public View scratch(int... shape) {
    Buffer buffer = buffers.apply(View.sizeOf(shape));
    scratch.add(buffer);
    return View.of(buffer, shape);
  }

  /** Hands back the scratch memory, once all that uses it has been queued. */
  void releaseScratch() {
    scratch.forEach(Buffer::release);
    scratch.clear();
  }

  private Pointer pack(Object[] arguments) {
    Pointer start = Pointer.to(parameters);
    Pointer[] places = new Pointer[arguments.length];
    parameters.clear();
    for (int i = 0; i < arguments.length; i++) {
      parameters.position((parameters.position() + Long.BYTES - 1) & -Long.BYTES);
      places[i] = start.withByteOffset(parameters.position());
      put(arguments[i]);
    }
    return Pointer.to(places);
  }

  private void put(Object argument) {
    if (argument instanceof View view) {
      parameters.putLong(CudaBuffer.addressOf(view));
    } else if (argument instanceof Integer number) {
      parameters.putInt(number);
    } else if (argument instanceof Long number) {
      parameters.putLong(number);
    } else if (argument instanceof Float number) {
      parameters.putFloat(number);
    } else if (argument instanceof long[] numbers) {
      for (long number : numbers) {
        parameters.putLong(number);
      }
    } else {
      throw new IllegalArgumentException("a kernel cannot take a " + argument.getClass().getName());
    }
  }
}
