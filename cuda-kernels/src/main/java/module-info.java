/** The CUDA back end, which {@code Device.named("cuda")} finds at run time. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("requires-automatic") // JCuda has no module declarations.
module dev.varve.cuda {
  requires static org.jspecify;
  requires dev.varve.tensor;
  requires jcuda;
  requires jcublas;
  requires jcudnn;

  provides dev.varve.tensor.spi.BackendProvider with
      dev.varve.cuda.CudaProvider;
}
