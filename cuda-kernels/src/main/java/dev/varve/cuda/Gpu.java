package dev.varve.cuda;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR;

import dev.varve.tensor.runtime.DeviceFailure;
import dev.varve.tensor.runtime.DeviceFailure.Kind;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUresult;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;

/** One GPU, with its primary context, which cuBLAS and cuDNN use too, and the one stream. */
record Gpu(String model, int major, int minor, long bytes, CUcontext context, CUstream stream) {
  private static final int OLDEST_MAJOR = 5;

  /** Opens a GPU, and makes it current on this thread. */
  static Gpu open(int index) {
    int started = JCudaDriver.cuInit(0);
    int[] count = {0};
    if (started != CUresult.CUDA_ERROR_NO_DEVICE) {
      require(started, "cuInit");
      require(JCudaDriver.cuDeviceGetCount(count), "cuDeviceGetCount");
    }
    if (index >= count[0]) {
      throw new DeviceFailure(
          Kind.SETUP,
          count[0] == 0
              ? "the NVIDIA driver sees no GPU"
              : "there is no cuda:" + index + "; the last GPU is cuda:" + (count[0] - 1));
    }
    CUdevice device = new CUdevice();
    require(JCudaDriver.cuDeviceGet(device, index), "cuDeviceGet");
    byte[] name = new byte[256];
    require(JCudaDriver.cuDeviceGetName(name, name.length - 1, device), "cuDeviceGetName");
    String padded = new String(name, US_ASCII);
    String model = padded.substring(0, padded.indexOf('\0'));
    int major = attribute(CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR, device);
    int minor = attribute(CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR, device);
    if (major < OLDEST_MAJOR) {
      throw new DeviceFailure(
          Kind.SETUP,
          model + " has compute capability " + major + "." + minor + ", and Varve needs 5.0");
    }
    long[] bytes = {0};
    require(JCudaDriver.cuDeviceTotalMem(bytes, device), "cuDeviceTotalMem");

    CUcontext context = new CUcontext();
    require(JCudaDriver.cuDevicePrimaryCtxRetain(context, device), "cuDevicePrimaryCtxRetain");
    require(JCudaDriver.cuCtxSetCurrent(context), "cuCtxSetCurrent");
    // Copies run on the legacy default stream, and may still be under way when the call returns.
    // A stream with these flags waits for them; a non-blocking one would not.
    CUstream stream = new CUstream();
    require(JCudaDriver.cuStreamCreate(stream, CUstream_flags.CU_STREAM_DEFAULT), "cuStreamCreate");
    return new Gpu(model, major, minor, bytes[0], context, stream);
  }

  /** Throws unless a call to the driver succeeded. */
  static void check(int status, String call) {
    if (status != CUresult.CUDA_SUCCESS) {
      throw fault(call, CUresult.stringFor(status));
    }
  }

  /** The failure of a call to the driver or a library. */
  static DeviceFailure fault(String call, String status) {
    return new DeviceFailure(
        Kind.FAULT,
        call
            + " failed with "
            + status
            + "; run 'varve selftest --device cuda' to find the operation, or use `device` cpu");
  }

  /** Makes the context current, which it is for one thread at a time. */
  void enter() {
    check(JCudaDriver.cuCtxSetCurrent(context), "cuCtxSetCurrent");
  }

  /** Waits for the stream. This is also where a kernel's own fault shows. */
  void synchronize() {
    check(JCudaDriver.cuStreamSynchronize(stream), "work queued on the GPU");
  }

  private static int attribute(int which, CUdevice device) {
    int[] value = {0};
    require(JCudaDriver.cuDeviceGetAttribute(value, which, device), "cuDeviceGetAttribute");
    return value[0];
  }

  private static void require(int status, String call) {
    if (status != CUresult.CUDA_SUCCESS) {
      throw new DeviceFailure(
          Kind.SETUP,
          "the GPU could not be opened: " + call + " failed with " + CUresult.stringFor(status));
    }
  }
}
