package dev.varve.cuda;

import dev.varve.tensor.runtime.DeviceFailure;
import dev.varve.tensor.runtime.DeviceFailure.Kind;
import dev.varve.tensor.spi.View;
import jcuda.Pointer;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.jcublas.cublasMath;
import jcuda.jcublas.cublasOperation;
import jcuda.jcublas.cublasStatus;
import jcuda.runtime.cudaStream_t;

/** Matrix products by cuBLAS. */
final class Cublas {
  // A grid's last axis has at most this many blocks, and cuBLAS may put the batch there.
  private static final int LARGEST_BATCH = 65_535;

  private final Allocator allocator;
  private final cublasHandle handle = new cublasHandle();

  Cublas(Gpu gpu, Allocator allocator, CudaSettings settings) {
    this.allocator = allocator;
    // The default mode of cuBLAS 11, unlike that of cuDNN 8, keeps full float32.
    int mode =
        settings.tf32() ? cublasMath.CUBLAS_TF32_TENSOR_OP_MATH : cublasMath.CUBLAS_DEFAULT_MATH;
    require(JCublas2.cublasCreate(handle), "cublasCreate");
    require(JCublas2.cublasSetStream(handle, new cudaStream_t(gpu.stream())), "cublasSetStream");
    require(JCublas2.cublasSetMathMode(handle, mode), "cublasSetMathMode");
  }

  void multiply(StridedBatch a, StridedBatch b, View result, boolean add) {
    for (long done = 0; done < a.count(); done += LARGEST_BATCH) {
      long first = done;
      int status =
          allocator.retrying(
              () -> multiplyFrom(first, a, b, result, add),
              cublasStatus.CUBLAS_STATUS_ALLOC_FAILED,
              "cuBLAS");
      if (status != cublasStatus.CUBLAS_STATUS_SUCCESS) {
        throw Gpu.fault(
            "cuBLAS's product of " + a.view() + " and " + b.view(), cublasStatus.stringFor(status));
      }
    }
  }

  // cuBLAS reads by columns, so it sees every matrix transposed: ask it for C' = B' A'.
  private int multiplyFrom(long first, StridedBatch a, StridedBatch b, View result, boolean add) {
    long resultSpacing = (long) a.rows() * b.columns();
    return JCublas2.cublasSgemmStridedBatched(
        handle,
        operation(b),
        operation(a),
        b.columns(),
        a.rows(),
        a.columns(),
        Scalars.ONE,
        element(b.view(), first * b.spacing()),
        b.leading(),
        b.spacing(),
        element(a.view(), first * a.spacing()),
        a.leading(),
        a.spacing(),
        add ? Scalars.ONE : Scalars.ZERO,
        element(result, first * resultSpacing),
        b.columns(),
        resultSpacing,
        (int) Math.min(LARGEST_BATCH, a.count() - first));
  }

  private static int operation(StridedBatch matrices) {
    return matrices.byColumns() ? cublasOperation.CUBLAS_OP_T : cublasOperation.CUBLAS_OP_N;
  }

  private static Pointer element(View view, long offset) {
    return CudaBuffer.pointerTo(view).withByteOffset(Float.BYTES * offset);
  }

  private static void require(int status, String call) {
    if (status != cublasStatus.CUBLAS_STATUS_SUCCESS) {
      throw new DeviceFailure(Kind.SETUP, call + " failed with " + cublasStatus.stringFor(status));
    }
  }
}
