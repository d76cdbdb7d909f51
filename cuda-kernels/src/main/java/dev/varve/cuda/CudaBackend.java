package dev.varve.cuda;

import dev.varve.cuda.kernels.PtxKernels;
import dev.varve.tensor.runtime.DeviceFailure;
import dev.varve.tensor.spi.Backend;
import dev.varve.tensor.spi.Buffer;
import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import jcuda.Pointer;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/**
 * The back end of one NVIDIA GPU. It queues work on one stream, under one lock, and waits only for
 * copies. {@link CudaKernels} hands each kernel to its code.
 */
final class CudaBackend implements Backend {
  // cuBLAS 11 and cuDNN 8 hold no machine code for later cards.
  private static final int LAST_MAJOR_OF_LIBRARIES = 9;

  private final int index;
  private final Gpu gpu;
  private final Allocator allocator;
  private final StreamLauncher launcher;
  private final CudaKernels kernels;
  private final List<String> notes = new ArrayList<>();

  private CudaBackend(int index, CudaSettings settings) {
    this.index = index;
    PtxSources sources = new PtxSources(settings.kernels());
    gpu = Gpu.open(index);
    allocator = new Allocator(gpu, settings.cache());
    launcher = new StreamLauncher(gpu, allocator, new Modules(sources, allocator), this::allocate);
    PtxKernels ptx = new PtxKernels(launcher);

    Cublas cublas =
        library(
            "cuBLAS 11",
            Gemm.PTX_NAME,
            settings,
            sources,
            () -> new Cublas(gpu, allocator, settings));
    Cudnn cudnn =
        library(
            "cuDNN 8",
            ImplicitGemmConv.PTX_NAME,
            settings,
            sources,
            () -> new Cudnn(gpu, allocator, settings, ptx));
    kernels = new CudaKernels(ptx, cublas, cudnn);
    if (settings.tf32() && gpu.major() >= 8 && (cublas != null || cudnn != null)) {
      notes.add("TF32");
    }
    if (settings.kernels() != null) {
      notes.add("edited kernels: " + sources.edited());
    }
  }

  static Backend open(int index, CudaSettings settings) {
    return new CudaBackend(index, settings);
  }

  @Override
  public String name() {
    return "cuda:" + index;
  }

  @Override
  public String description() {
    return String.format(
        Locale.ROOT,
        "%s, %.1f GB, compute capability %d.%d, %s",
        gpu.model(),
        gpu.bytes() / (double) (1 << 30),
        gpu.major(),
        gpu.minor(),
        String.join(", ", notes));
  }

  @Override
  public synchronized Buffer allocate(int size) {
    gpu.enter();
    return new CudaBuffer(this, allocator, size);
  }

  // JCuda holds up the garbage collector while it copies an array, so both copies wait beforehand.
  @Override
  public synchronized void upload(float[] values, View target) {
    synchronize();
    long bytes = (long) Float.BYTES * values.length;
    Gpu.check(
        JCudaDriver.cuMemcpyHtoD(CudaBuffer.pointerTo(target), Pointer.to(values), bytes),
        "cuMemcpyHtoD");
  }

  @Override
  public synchronized void download(View source, float[] values) {
    synchronize();
    long bytes = (long) Float.BYTES * values.length;
    Gpu.check(
        JCudaDriver.cuMemcpyDtoH(Pointer.to(values), CudaBuffer.pointerTo(source), bytes),
        "cuMemcpyDtoH");
  }

  @Override
  public synchronized void execute(Kernel kernel, View[] inputs, View[] outputs) {
    gpu.enter();
    try {
      kernels.execute(kernel, inputs, outputs);
    } finally {
      launcher.releaseScratch();
    }
  }

  @Override
  public synchronized void synchronize() {
    gpu.enter();
    gpu.synchronize();
    allocator.collectReturned();
  }

  /** Opens a library, or notes why a PTX file does its work. */
  private <T> @Nullable T library(
      String name, String ptxName, CudaSettings settings, PtxSources sources, Supplier<T> open) {
    String obstacle;
    if (!settings.libraries()) {
      obstacle = "switched off";
    } else if (sources.edited().contains(ptxName)) {
      obstacle = ptxName + ".ptx was edited";
    } else if (gpu.major() > LAST_MAJOR_OF_LIBRARIES) {
      obstacle = "the card is too new for it";
    } else {
      try {
        T library = open.get();
        notes.add(name);
        return library;
      } catch (LinkageError e) {
        String reason = Installation.reason(e);
        obstacle = reason.contains("No such file") ? "not found" : reason;
      } catch (DeviceFailure e) {
        obstacle = String.valueOf(e.getMessage());
      }
    }
    notes.add("PTX in place of " + name + " (" + obstacle + ")");
    return null;
  }
}
