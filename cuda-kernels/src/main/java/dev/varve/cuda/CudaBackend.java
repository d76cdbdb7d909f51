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
 * The back end of one NVIDIA card. It queues work on one stream, under one lock, and waits only for
 * copies. {@link CudaKernels} hands each kernel to its code.
 */
final class CudaBackend implements Backend {
  // cuBLAS 11 and cuDNN 8 hold no machine code for later cards.
  private static final int LAST_MAJOR_OF_LIBRARIES = 9;

  private final int index;
  private final Card card;
  private final Allocator allocator;
  private final StreamLauncher launcher;
  private final CudaKernels kernels;
  private final List<String> remarks = new ArrayList<>();

  private CudaBackend(int index, CudaSettings settings) {
    this.index = index;
    PtxSources sources = new PtxSources(settings.kernels());
    card = Card.open(index);
    allocator = new Allocator(card, settings.cache());
    launcher = new StreamLauncher(card, allocator, new Modules(sources, allocator), this::allocate);
    PtxKernels ptx = new PtxKernels(launcher);

    Cublas cublas =
        library(
            "cuBLAS 11",
            Products.FAMILY,
            settings,
            sources,
            () -> new Cublas(card, allocator, settings));
    Cudnn cudnn =
        library(
            "cuDNN 8",
            GatheredConvolution.FAMILY,
            settings,
            sources,
            () -> new Cudnn(card, allocator, settings, ptx));
    kernels = new CudaKernels(ptx, cublas, cudnn);
    if (settings.tf32() && card.major() >= 8 && (cublas != null || cudnn != null)) {
      remarks.add("TF32");
    }
    if (settings.kernels() != null) {
      remarks.add("edited kernels: " + sources.edited());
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
        card.model(),
        card.bytes() / (double) (1 << 30),
        card.major(),
        card.minor(),
        String.join(", ", remarks));
  }

  @Override
  public synchronized Buffer allocate(int size) {
    card.enter();
    return new CudaBuffer(this, allocator, size);
  }

  // JCuda holds up the garbage collector while it copies an array, so both copies wait beforehand.
  @Override
  public synchronized void upload(float[] values, View target) {
    synchronize();
    long bytes = (long) Float.BYTES * values.length;
    Card.check(
        JCudaDriver.cuMemcpyHtoD(CudaBuffer.pointerTo(target), Pointer.to(values), bytes),
        "cuMemcpyHtoD");
  }

  @Override
  public synchronized void download(View source, float[] values) {
    synchronize();
    long bytes = (long) Float.BYTES * values.length;
    Card.check(
        JCudaDriver.cuMemcpyDtoH(Pointer.to(values), CudaBuffer.pointerTo(source), bytes),
        "cuMemcpyDtoH");
  }

  @Override
  public synchronized void execute(Kernel kernel, View[] inputs, View[] outputs) {
    card.enter();
    try {
      kernels.execute(kernel, inputs, outputs);
    } finally {
      launcher.releaseScratch();
    }
  }

  @Override
  public synchronized void synchronize() {
    card.enter();
    card.synchronize();
    allocator.collectReturned();
  }

  /** Opens a library, or remarks why the PTX family does its work. */
  private <T> @Nullable T library(
      String name, String family, CudaSettings settings, PtxSources sources, Supplier<T> open) {
    String obstacle;
    if (!settings.libraries()) {
      obstacle = "switched off";
    } else if (sources.edited().contains(family)) {
      obstacle = family + ".ptx was edited";
    } else if (card.major() > LAST_MAJOR_OF_LIBRARIES) {
      obstacle = "the card is too new for it";
    } else {
      try {
        T library = open.get();
        remarks.add(name);
        return library;
      } catch (LinkageError e) {
        String reason = Installation.reason(e);
        obstacle = reason.contains("No such file") ? "not found" : reason;
      } catch (DeviceFailure e) {
        obstacle = String.valueOf(e.getMessage());
      }
    }
    remarks.add("PTX in place of " + name + " (" + obstacle + ")");
    return null;
  }
}
