package dev.varve.cuda;

import dev.varve.tensor.spi.ConvGeometry;
import dev.varve.tensor.spi.View;

/**
 * One pass of a convolution, which writes one of x, w and y from the other two. In the backward
 * passes y is the output's gradient, and what is written is a gradient too.
 *
 * @param add whether to add to what the result holds
 */
record ConvCall(Pass pass, ConvGeometry geometry, View x, View w, View y, boolean add) {
  enum Pass {
    FORWARD,
    INPUT_GRADIENT,
    WEIGHT_GRADIENT
  }
}
