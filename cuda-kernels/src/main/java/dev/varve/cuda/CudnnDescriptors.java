package dev.varve.cuda;

import static jcuda.jcudnn.cudnnDataType.CUDNN_DATA_FLOAT;

import dev.varve.tensor.spi.ConvGeometry;
import java.util.Arrays;
import jcuda.jcudnn.JCudnn;
import jcuda.jcudnn.cudnnConvolutionDescriptor;
import jcuda.jcudnn.cudnnConvolutionMode;
import jcuda.jcudnn.cudnnFilterDescriptor;
import jcuda.jcudnn.cudnnMathType;
import jcuda.jcudnn.cudnnStatus;
import jcuda.jcudnn.cudnnTensorDescriptor;
import jcuda.jcudnn.cudnnTensorFormat;

/**
 * One convolution in cuDNN's terms. Extents are always listed with the channels second; only the
 * strides, and the filter's format, say how the memory is laid out.
 */
final class CudnnDescriptors {
  final cudnnTensorDescriptor x = new cudnnTensorDescriptor();
  final cudnnFilterDescriptor w = new cudnnFilterDescriptor();
  final cudnnTensorDescriptor y = new cudnnTensorDescriptor();
  final cudnnConvolutionDescriptor convolution = new cudnnConvolutionDescriptor();

  CudnnDescriptors(ConvGeometry geometry, boolean channelsLast, boolean tf32) {
    int batch = geometry.batch();
    describe(x, extents(batch, geometry.inChannels(), geometry.input()), channelsLast);
    describe(y, extents(batch, geometry.outChannels(), geometry.output()), channelsLast);

    int[] filter = extents(geometry.outChannels(), geometry.inChannels(), geometry.kernel());
    int format =
        channelsLast ? cudnnTensorFormat.CUDNN_TENSOR_NHWC : cudnnTensorFormat.CUDNN_TENSOR_NCHW;
    check(JCudnn.cudnnCreateFilterDescriptor(w), "cudnnCreateFilterDescriptor");
    check(
        JCudnn.cudnnSetFilterNdDescriptor(w, CUDNN_DATA_FLOAT, format, filter.length, filter),
        "cudnnSetFilterNdDescriptor");

    int[] dilation = new int[filter.length - 2];
    Arrays.fill(dilation, 1);
    check(JCudnn.cudnnCreateConvolutionDescriptor(convolution), "cudnnCreateConvolutionDescriptor");
    check(
        JCudnn.cudnnSetConvolutionNdDescriptor(
            convolution,
            dilation.length,
            atLeastTwo(geometry.padding(), 0),
            atLeastTwo(geometry.stride(), 1),
            dilation,
            cudnnConvolutionMode.CUDNN_CROSS_CORRELATION,
            CUDNN_DATA_FLOAT),
        "cudnnSetConvolutionNdDescriptor");
    // cuDNN's default allows TF32.
    check(
        JCudnn.cudnnSetConvolutionMathType(
            convolution, tf32 ? cudnnMathType.CUDNN_DEFAULT_MATH : cudnnMathType.CUDNN_FMA_MATH),
        "cudnnSetConvolutionMathType");
  }

  /** Throws unless a call to cuDNN succeeded. */
  static void check(int status, String call) {
    if (status != cudnnStatus.CUDNN_STATUS_SUCCESS) {
      throw Gpu.fault(call, cudnnStatus.stringFor(status));
    }
  }

  void destroy() {
    check(JCudnn.cudnnDestroyTensorDescriptor(x), "cudnnDestroyTensorDescriptor");
    check(JCudnn.cudnnDestroyTensorDescriptor(y), "cudnnDestroyTensorDescriptor");
    check(JCudnn.cudnnDestroyFilterDescriptor(w), "cudnnDestroyFilterDescriptor");
    check(
        JCudnn.cudnnDestroyConvolutionDescriptor(convolution), "cudnnDestroyConvolutionDescriptor");
  }

  private static void describe(cudnnTensorDescriptor tensor, int[] extents, boolean channelsLast) {
    int[] strides = new int[extents.length];
    int stride = channelsLast ? extents[1] : 1;
    for (int axis = extents.length - 1; axis >= 2; axis--) {
      strides[axis] = stride;
      stride *= extents[axis];
    }
    strides[1] = channelsLast ? 1 : stride;
    strides[0] = channelsLast ? stride : stride * extents[1];
    check(JCudnn.cudnnCreateTensorDescriptor(tensor), "cudnnCreateTensorDescriptor");
    check(
        JCudnn.cudnnSetTensorNdDescriptor(
            tensor, CUDNN_DATA_FLOAT, extents.length, extents, strides),
        "cudnnSetTensorNdDescriptor");
  }

  private static int[] extents(int count, int channels, int[] cells) {
    int[] spatial = atLeastTwo(cells, 1);
    int[] extents = new int[2 + spatial.length];
    extents[0] = count;
    extents[1] = channels;
    System.arraycopy(spatial, 0, extents, 2, spatial.length);
    return extents;
  }

  // cuDNN has no 1D convolution, so a line becomes an image of one row.
  private static int[] atLeastTwo(int[] values, int neutral) {
    return values.length == 1 ? new int[] {neutral, values[0]} : values;
  }
}
