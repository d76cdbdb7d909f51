package dev.varve.cuda.standin;

import static dev.varve.cuda.standin.Refusal.require;

import java.util.Arrays;

/** cuDNN's descriptors. Extents are always listed as N, C, then space, whatever the layout. */
final class Descriptors {
  /** Extents, and strides in elements. */
  static class Layout {
    int[] extents;
    int[] strides;

    int size() {
      return Arrays.stream(extents).reduce(1, Math::multiplyExact);
    }

    /** Where the element lies that is number {@code index} in the order of the extents. */
    long offset(int index) {
      long offset = 0;
      for (int axis = extents.length - 1; axis >= 0; index /= extents[axis--]) {
        offset += (long) (index % extents[axis]) * strides[axis];
      }
      return offset;
    }

    boolean isPacked(int format) {
      int[] packed = packedStrides(format, extents);
      for (int axis = 0; axis < extents.length; axis++) {
        if (extents[axis] > 1 && strides[axis] != packed[axis]) {
          return false;
        }
      }
      return true;
    }
  }

  static final class Tensor extends Layout {}

  static final class Filter extends Layout {
    int format;
  }

  static final class Convolution {
    int[] padding;
    int[] strides;
    int[] dilations;
    boolean flips;
    int mathType;
  }

  static final int BAD_PARAM = 3;
  static final int NOT_SUPPORTED = 9;
  static final int NCHW = 0;
  static final int NHWC = 1;
  static final int FMA_MATH = 3;
  private static final int MAX_RANK = 8;
  private static final Card CARD = Card.INSTANCE;

  private Descriptors() {}

  static Tensor tensor(long handle) {
    return set(CARD.find(handle, Tensor.class, BAD_PARAM));
  }

  static Filter filter(long handle) {
    return set(CARD.find(handle, Filter.class, BAD_PARAM));
  }

  static Convolution convolution(long handle) {
    Convolution convolution = CARD.find(handle, Convolution.class, BAD_PARAM);
    require(convolution.padding != null, BAD_PARAM, "a descriptor was never set");
    return convolution;
  }

  static int[] outputExtents(Convolution convolution, Tensor x, Filter w) {
    int rank = convolution.padding.length + 2;
    require(x.extents.length == rank && w.extents.length == rank, BAD_PARAM, "the ranks differ");
    require(x.extents[1] == w.extents[1], BAD_PARAM, "the input's and filter's channels differ");
    int[] extents = x.extents.clone();
    extents[1] = w.extents[0];
    for (int axis = 0; axis < rank - 2; axis++) {
      int reach = (w.extents[axis + 2] - 1) * convolution.dilations[axis] + 1;
      int room = x.extents[axis + 2] + 2 * convolution.padding[axis] - reach;
      require(room >= 0, BAD_PARAM, "the filter is larger than the padded input");
      extents[axis + 2] = 1 + room / convolution.strides[axis];
    }
    return extents;
  }

  static void cudnnCreateTensorDescriptor(long handle) {
    CARD.create(handle, new Tensor());
  }

  static void cudnnCreateFilterDescriptor(long handle) {
    CARD.create(handle, new Filter());
  }

  static void cudnnCreateConvolutionDescriptor(long handle) {
    CARD.create(handle, new Convolution());
  }

  static void cudnnDestroyTensorDescriptor(long handle) {
    CARD.destroy(handle, Tensor.class, BAD_PARAM);
  }

  static void cudnnDestroyFilterDescriptor(long handle) {
    CARD.destroy(handle, Filter.class, BAD_PARAM);
  }

  static void cudnnDestroyConvolutionDescriptor(long handle) {
    CARD.destroy(handle, Convolution.class, BAD_PARAM);
  }

  static void cudnnSetTensorNdDescriptor(
      long handle, int type, int rank, long extents, long strides) {
    describe(
        CARD.find(handle, Tensor.class, BAD_PARAM),
        type,
        extents(extents, rank),
        Bridge.ints(strides, rank));
  }

  static void cudnnSetTensorNdDescriptorEx(
      long handle, int format, int type, int rank, long extents) {
    int[] sizes = extents(extents, rank);
    describe(CARD.find(handle, Tensor.class, BAD_PARAM), type, sizes, packedStrides(format, sizes));
  }

  /** The extents are K, C, then space. NHWC stores them as K, space, C. */
  static void cudnnSetFilterNdDescriptor(
      long handle, int type, int format, int rank, long extents) {
    Filter filter = CARD.find(handle, Filter.class, BAD_PARAM);
    int[] sizes = extents(extents, rank);
    describe(filter, type, sizes, packedStrides(format, sizes));
    filter.format = format;
  }

  static void cudnnSetConvolutionNdDescriptor(
      long handle, int rank, long padding, long strides, long dilations, int mode, int type) {
    Convolution convolution = CARD.find(handle, Convolution.class, BAD_PARAM);
    require(rank >= 0 && rank <= MAX_RANK - 2, BAD_PARAM, "a convolution of rank " + rank);
    require(mode == 0 || mode == 1, BAD_PARAM, "unknown mode");
    requireFloat(type);
    convolution.padding = atLeast(0, Bridge.ints(padding, rank));
    convolution.strides = atLeast(1, Bridge.ints(strides, rank));
    convolution.dilations = atLeast(1, Bridge.ints(dilations, rank));
    // Mode 0 is a true convolution; 1 is the cross-correlation that networks use.
    convolution.flips = mode == 0;
  }

  static void cudnnSetConvolutionMathType(long handle, int mathType) {
    require(mathType >= 0 && mathType <= FMA_MATH, BAD_PARAM, "unknown math type");
    CARD.find(handle, Convolution.class, BAD_PARAM).mathType = mathType;
  }

  static void cudnnGetConvolutionNdForwardOutputDim(
      long convolution, long x, long w, int rank, long extents) {
    int[] result = outputExtents(convolution(convolution), tensor(x), filter(w));
    require(rank == result.length, BAD_PARAM, "the ranks differ");
    Bridge.at(extents, 4L * rank).asIntBuffer().put(result);
  }

  private static void describe(Layout layout, int type, int[] extents, int[] strides) {
    requireFloat(type);
    atLeast(1, strides);
    long span = 1;
    for (int axis = 0; axis < extents.length; axis++) {
      span += (extents[axis] - 1L) * strides[axis];
    }
    if (span > Integer.MAX_VALUE) {
      throw Refusal.limit(NOT_SUPPORTED);
    }
    layout.extents = extents;
    layout.strides = strides;
  }

  private static int[] packedStrides(int format, int[] extents) {
    require(format == NCHW || format == NHWC, BAD_PARAM, "unknown format");
    int[] strides = new int[extents.length];
    int stride = format == NHWC ? extents[1] : 1;
    for (int axis = extents.length - 1; axis >= 0; axis--) {
      if (axis == 1 && format == NHWC) {
        strides[axis] = 1;
      } else {
        strides[axis] = stride;
        stride *= extents[axis];
      }
    }
    return strides;
  }

  private static int[] extents(long address, int rank) {
    require(rank >= 4 && rank <= MAX_RANK, BAD_PARAM, "a descriptor of rank " + rank);
    return atLeast(1, Bridge.ints(address, rank));
  }

  private static int[] atLeast(int least, int[] values) {
    require(
        Arrays.stream(values).allMatch(value -> value >= least),
        BAD_PARAM,
        Arrays.toString(values) + " has a value below " + least);
    return values;
  }

  private static void requireFloat(int type) {
    require(type == 0, BAD_PARAM, "the stand-in computes in CUDNN_DATA_FLOAT only");
  }

  private static <T extends Layout> T set(T layout) {
    require(layout.extents != null, BAD_PARAM, "a descriptor was never set");
    return layout;
  }
}
