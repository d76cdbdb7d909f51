package dev.varve.cuda;

import dev.varve.cuda.ConvCall.Pass;
import dev.varve.cuda.kernels.PtxKernels;
import dev.varve.tensor.spi.ConvGeometry;
import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.View;
import org.jspecify.annotations.Nullable;

/** Hands each kernel to cuBLAS or cuDNN where they can take it, and otherwise to its PTX. */
final class CudaKernels {
  private final PtxKernels ptx;
  private final Gemm gemm;
  private final @Nullable Cudnn cudnn;
  private final ImplicitGemmConv implicitGemm;

  CudaKernels(PtxKernels ptx, @Nullable Cublas cublas, @Nullable Cudnn cudnn) {
    this.ptx = ptx;
    gemm = new Gemm(ptx, cublas);
    this.cudnn = cudnn;
    implicitGemm = new ImplicitGemmConv(ptx);
  }

  void execute(Kernel kernel, View[] in, View[] outputs) {
    View out = outputs[0];
    if (kernel instanceof Kernel.MatMul) {
      gemm.multiply(in[0], in[1], out, false);
    } else if (kernel instanceof Kernel.Conv conv) {
      convolveForward(conv.geometry(), in, out);
    } else if (kernel instanceof Kernel.ConvInputGradient conv) {
      convolve(new ConvCall(Pass.INPUT_GRADIENT, conv.geometry(), out, in[1], in[0], false));
    } else if (kernel instanceof Kernel.ConvWeightGradient conv) {
      convolve(new ConvCall(Pass.WEIGHT_GRADIENT, conv.geometry(), in[0], out, in[1], false));
    } else {
      ptx.execute(kernel, in, outputs);
    }
  }

  /** The output starts as the bias and the residual, if there are any, and the sums are added. */
  private void convolveForward(ConvGeometry geometry, View[] inputs, View y) {
    if (inputs.length == 3) {
      ptx.run(new Kernel.Copy(), y, inputs[2].broadcast(y.shape()));
    } else if (inputs.length == 4) {
      ptx.run(Kernel.Binary.ADD, y, inputs[2].broadcast(y.shape()), inputs[3]);
    }
    convolve(new ConvCall(Pass.FORWARD, geometry, inputs[0], inputs[1], y, inputs.length > 2));
  }

  private void convolve(ConvCall call) {
    if (call.geometry().isPointwise()) {
      pointwise(call);
    } else if (cudnn == null || !cudnn.tryToRun(call)) {
      implicitGemm.run(call);
    }
  }

  private void pointwise(ConvCall call) {
    ConvGeometry geometry = call.geometry();
    int cells = geometry.batch() * geometry.inputCells();
    View x = call.x().reshape(cells, geometry.inChannels());
    View w = call.w().reshape(geometry.inChannels(), geometry.outChannels());
    View y = call.y().reshape(cells, geometry.outChannels());
    switch (call.pass()) {
      case FORWARD -> gemm.multiply(x, w, y, call.add());
      case INPUT_GRADIENT -> gemm.multiply(y, w.permute(1, 0), x, false);
      case WEIGHT_GRADIENT -> gemm.multiply(x.permute(1, 0), y, w, false);
    }
  }
}
