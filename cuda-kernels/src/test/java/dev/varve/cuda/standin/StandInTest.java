package dev.varve.cuda.standin;

import static jcuda.driver.JCudaDriver.cuCtxSetCurrent;
import static jcuda.driver.JCudaDriver.cuCtxSynchronize;
import static jcuda.driver.JCudaDriver.cuDeviceGet;
import static jcuda.driver.JCudaDriver.cuDevicePrimaryCtxRetain;
import static jcuda.driver.JCudaDriver.cuInit;
import static jcuda.driver.JCudaDriver.cuLaunchKernel;
import static jcuda.driver.JCudaDriver.cuMemAlloc;
import static jcuda.driver.JCudaDriver.cuMemFree;
import static jcuda.driver.JCudaDriver.cuMemcpyDtoH;
import static jcuda.driver.JCudaDriver.cuMemcpyHtoD;
import static jcuda.driver.JCudaDriver.cuModuleGetFunction;
import static jcuda.driver.JCudaDriver.cuModuleLoadData;
import static jcuda.driver.JCudaDriver.cuStreamCreate;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntBinaryOperator;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.CUresult;
import jcuda.driver.CUstream;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.jcublas.cublasStatus;
import jcuda.jcudnn.JCudnn;
import jcuda.jcudnn.cudnnConvolutionBwdDataAlgoPerf;
import jcuda.jcudnn.cudnnConvolutionDescriptor;
import jcuda.jcudnn.cudnnFilterDescriptor;
import jcuda.jcudnn.cudnnHandle;
import jcuda.jcudnn.cudnnMathType;
import jcuda.jcudnn.cudnnStatus;
import jcuda.jcudnn.cudnnTensorDescriptor;
import org.junit.jupiter.api.Test;

/** The stand-ins through JCuda alone, against results that can be worked out on paper. */
class StandInTest {
  private static final Pointer ONE = Pointer.to(new float[] {1});
  private static final Pointer ZERO = Pointer.to(new float[] {0});
  private static final String STORE_SEVEN =
      """
      .version 6.0
      .target sm_50
      .address_size 64
      .visible .entry seven(.param .u64 out) {
        .reg .u64 %out;
        ld.param.u64 %out, [out];
        st.global.f32 [%out+4], 7.0;
      }
      """;

  @Test
  void computesByTheDocumentedRulesAndReportsEachMisuse() {
    Options options = Options.all().withMemoryLimit(4096).failing("cuMemAlloc", 3, 999);
    StandIn.Result result = StandIn.run(StandInTest.class, options, "all");
    assertEquals(0, result.status(), result.output());
    List<String> expected =
        List.of(
            "no context is current",
            "no context is current",
            "not a live allocation",
            "leading dimension lda",
            "a workspace of 8 bytes",
            "extents must be",
            "queued on another stream",
            "seven, line 7: st.global.f32: out of bounds");
    List<String> faults = result.counters().faults();
    assertEquals(expected.size(), faults.size(), result.output());
    for (int i = 0; i < faults.size(); i++) {
      assertTrue(faults.get(i).contains(expected.get(i)), faults.get(i));
    }
  }

  @Test
  void librariesCanBeMissing() {
    StandIn.run(StandInTest.class, Options.driverOnly(), "missing").assertClean();
  }

  public static void main(String[] args) {
    assertEquals(0, cuInit(0));
    if (args[0].equals("missing")) {
      assertThrows(LinkageError.class, () -> JCublas2.cublasCreate(new cublasHandle()));
      assertThrows(LinkageError.class, () -> JCudnn.cudnnCreate(new cudnnHandle()));
      return;
    }
    contextsAndMemory();
    products();
    convolutions();
    launches();
  }

  private static void contextsAndMemory() {
    CUdevice device = new CUdevice();
    CUcontext context = new CUcontext();
    CUdeviceptr block = new CUdeviceptr();
    cuDeviceGet(device, 0);
    cuDevicePrimaryCtxRetain(context, device);
    assertEquals(CUresult.CUDA_ERROR_INVALID_CONTEXT, cuMemAlloc(block, 8));
    cuCtxSetCurrent(context);
    assertEquals(
        CUresult.CUDA_ERROR_INVALID_CONTEXT,
        CompletableFuture.supplyAsync(() -> cuMemAlloc(block, 8)).join());
    assertEquals(CUresult.CUDA_ERROR_UNKNOWN, cuMemAlloc(block, 8));
    assertEquals(CUresult.CUDA_ERROR_OUT_OF_MEMORY, cuMemAlloc(block, 4097));
    CUdeviceptr pair = upload(1, 2);
    assertEquals(8, Counters.now().liveBytes());
    assertEquals(8, Counters.now().uploadedBytes());
    assertEquals(0, cuMemFree(pair));
    assertEquals(CUresult.CUDA_ERROR_INVALID_VALUE, cuMemFree(pair));
    assertEquals(0, Counters.now().liveAllocations());
  }

  private static void products() {
    cublasHandle handle = new cublasHandle();
    JCublas2.cublasCreate(handle);
    CUdeviceptr a = upload(1, 2, 3, 4, 5, 6);
    CUdeviceptr b = upload(1, 10, 100);
    CUdeviceptr c = allocate(2);
    IntBinaryOperator product =
        (op, lda) -> JCublas2.cublasSgemm(handle, op, 0, 2, 1, 3, ONE, a, lda, b, 3, ZERO, c, 2);
    assertEquals(0, product.applyAsInt(0, 2));
    expect(c, 531, 642);
    assertEquals(0, product.applyAsInt(1, 3));
    expect(c, 321, 654);
    assertEquals(cublasStatus.CUBLAS_STATUS_INVALID_VALUE, product.applyAsInt(1, 2));
  }

  /** A row of three cells with two channels, under one filter two cells wide. */
  private static void convolutions() {
    cudnnHandle handle = new cudnnHandle();
    JCudnn.cudnnCreate(handle);
    cudnnTensorDescriptor x = tensor(new int[] {1, 2, 1, 3}, new int[] {6, 1, 6, 2});
    cudnnTensorDescriptor y = tensor(new int[] {1, 1, 1, 2}, new int[] {2, 1, 2, 1});
    cudnnFilterDescriptor w = new cudnnFilterDescriptor();
    JCudnn.cudnnCreateFilterDescriptor(w);
    JCudnn.cudnnSetFilterNdDescriptor(w, 0, 1, 4, new int[] {1, 2, 1, 2});
    cudnnConvolutionDescriptor c = new cudnnConvolutionDescriptor();
    JCudnn.cudnnCreateConvolutionDescriptor(c);
    JCudnn.cudnnSetConvolutionNdDescriptor(
        c, 2, new int[2], new int[] {1, 1}, new int[] {1, 1}, 1, 0);
    CUdeviceptr xs = upload(1, 2, 3, 4, 5, 6);
    CUdeviceptr ws = upload(1, 10, 100, 4097);
    CUdeviceptr ys = allocate(2);
    CUdeviceptr work = allocate(100);
    IntBinaryOperator forward =
        (algorithm, bytes) ->
            JCudnn.cudnnConvolutionForward(
                handle, ONE, x, xs, w, ws, c, algorithm, work, bytes, ZERO, y, ys);
    // The default math type allows TF32, in which 4097 is 4096.
    assertEquals(0, forward.applyAsInt(1, 400));
    expect(ys, 321 + 4 * 4096, 543 + 6 * 4096);
    JCudnn.cudnnSetConvolutionMathType(c, cudnnMathType.CUDNN_FMA_MATH);
    assertEquals(0, forward.applyAsInt(1, 400));
    expect(ys, 321 + 4 * 4097, 543 + 6 * 4097);
    assertEquals(cudnnStatus.CUDNN_STATUS_NOT_SUPPORTED, forward.applyAsInt(4, 400));
    assertEquals(cudnnStatus.CUDNN_STATUS_BAD_PARAM, forward.applyAsInt(1, 8));

    CUdeviceptr dy = upload(1, 2);
    CUdeviceptr dx = allocate(6);
    JCudnn.cudnnConvolutionBackwardData(handle, ONE, w, ws, y, dy, c, 1, work, 400, ZERO, x, dx);
    expect(dx, 1, 10, 102, 4117, 200, 8194);
    JCudnn.cudnnConvolutionBackwardFilter(handle, ONE, x, xs, y, dy, c, 1, work, 400, ZERO, w, ws);
    expect(ws, 7, 10, 13, 16);

    cudnnConvolutionBwdDataAlgoPerf[] ranked = {
      new cudnnConvolutionBwdDataAlgoPerf(), new cudnnConvolutionBwdDataAlgoPerf()
    };
    JCudnn.cudnnGetConvolutionBackwardDataAlgorithm_v7(handle, w, y, c, x, 2, new int[1], ranked);
    long[] bytes = {0};
    JCudnn.cudnnGetConvolutionBackwardDataWorkspaceSize(handle, w, y, c, x, 1, bytes);
    assertEquals(List.of(0, 1), List.of(ranked[0].determinism, ranked[1].determinism));
    assertEquals(bytes[0], ranked[1].memory);
    assertEquals(
        cudnnStatus.CUDNN_STATUS_BAD_PARAM,
        JCudnn.cudnnGetConvolutionForwardWorkspaceSize(handle, x, w, c, x, 1, bytes));
  }

  private static void launches() {
    CUmodule module = new CUmodule();
    CUfunction seven = new CUfunction();
    CUstream unordered = new CUstream();
    assertEquals(CUresult.CUDA_ERROR_INVALID_PTX, cuModuleLoadData(module, "nonsense"));
    cuModuleLoadData(module, STORE_SEVEN);
    cuModuleGetFunction(seven, module, "seven");
    cuStreamCreate(unordered, 1);
    CUdeviceptr pair = upload(1, 2);
    assertEquals(CUresult.CUDA_ERROR_INVALID_HANDLE, launch(seven, unordered, pair));
    assertEquals(0, launch(seven, null, pair));
    expect(pair, 1, 7);
    assertEquals(0, launch(seven, null, allocate(1)));
    assertEquals(CUresult.CUDA_ERROR_ILLEGAL_ADDRESS, cuCtxSynchronize());
  }

  private static int launch(CUfunction function, CUstream stream, CUdeviceptr argument) {
    Pointer arguments = Pointer.to(Pointer.to(argument));
    return cuLaunchKernel(function, 1, 1, 1, 1, 1, 1, 0, stream, arguments, null);
  }

  private static cudnnTensorDescriptor tensor(int[] extents, int[] strides) {
    cudnnTensorDescriptor tensor = new cudnnTensorDescriptor();
    JCudnn.cudnnCreateTensorDescriptor(tensor);
    assertEquals(0, JCudnn.cudnnSetTensorNdDescriptor(tensor, 0, 4, extents, strides));
    return tensor;
  }

  private static CUdeviceptr allocate(int floats) {
    CUdeviceptr block = new CUdeviceptr();
    assertEquals(0, cuMemAlloc(block, 4L * floats));
    return block;
  }

  private static CUdeviceptr upload(float... values) {
    CUdeviceptr block = allocate(values.length);
    assertEquals(0, cuMemcpyHtoD(block, Pointer.to(values), 4L * values.length));
    return block;
  }

  private static void expect(CUdeviceptr block, float... expected) {
    float[] values = new float[expected.length];
    assertEquals(0, cuMemcpyDtoH(Pointer.to(values), block, 4L * values.length));
    assertArrayEquals(expected, values);
  }
}
