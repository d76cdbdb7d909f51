package dev.varve.cuda;

import dev.varve.cuda.ConvCall.Pass;
import dev.varve.tensor.spi.ConvGeometry;
import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.View;
import org.jspecify.annotations.Nullable;

/** Sends each convolution to a plain product, to cuDNN, or to convolution.ptx. */
final class Convolutions {
  private final Steps steps;
  private final Products products;
  private final @Nullable Cudnn cudnn;
  private final GatheredConvolution gathered;

  Convolutions(Steps steps, Products products, @Nullable Cudnn cudnn) {
    this.steps = steps;
    this.products = products;
    this.cudnn = cudnn;
    gathered = new GatheredConvolution(steps);
  }

  /** The output starts as the bias and the residual, if there are any, and the sums are added. */
  void forward(ConvGeometry geometry, View[] inputs, View y) {
    if (inputs.length == 3) {
      steps.copy(inputs[2].broadcast(y.shape()), y);
    } else if (inputs.length == 4) {
      steps.run(Kernel.Binary.ADD, y, inputs[2].broadcast(y.shape()), inputs[3]);
    }
    run(new ConvCall(Pass.FORWARD, geometry, inputs[0], inputs[1], y, inputs.length > 2));
  }

  void inputGradient(ConvGeometry geometry, View dy, View w, View dx) {
    run(new ConvCall(Pass.INPUT_GRADIENT, geometry, dx, w, dy, false));
  }

  void weightGradient(ConvGeometry geometry, View x, View dy, View dw) {
    run(new ConvCall(Pass.WEIGHT_GRADIENT, geometry, x, dw, dy, false));
  }

  private void run(ConvCall call) {
    if (call.geometry().isPointwise()) {
      pointwise(call);
    } else if (cudnn == null || !cudnn.tryToRun(call)) {
      gathered.run(call);
    }
  }

  private void pointwise(ConvCall call) {
    ConvGeometry geometry = call.geometry();
    int cells = geometry.batch() * geometry.inputCells();
    View x = call.x().reshape(cells, geometry.inChannels());
    View w = call.w().reshape(geometry.inChannels(), geometry.outChannels());
    View y = call.y().reshape(cells, geometry.outChannels());
    switch (call.pass()) {
      case FORWARD -> products.multiply(x, w, y, call.add());
      case INPUT_GRADIENT -> products.multiply(y, w.permute(1, 0), x, false);
      case WEIGHT_GRADIENT -> products.multiply(x.permute(1, 0), y, w, false);
    }
  }
}
