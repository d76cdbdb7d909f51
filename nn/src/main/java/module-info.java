/** Layers, U-Nets, optimizers, the training loop and safetensors files. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The modules that the exports name are built later.
module dev.varve.nn {
  requires static org.jspecify;
  requires transitive dev.varve.autograd;
  requires com.google.gson;

  exports dev.varve.nn;
  exports dev.varve.nn.train;
  exports dev.varve.nn.unet to
      dev.varve.diffusion,
      dev.varve.gan,
      dev.varve.geomodel;
  exports dev.varve.nn.access to
      dev.varve.geomodel;
  exports dev.varve.nn.distributed to
      dev.varve.geomodel;
  exports dev.varve.nn.files to
      dev.varve.geomodel,
      dev.varve.cli;
}
