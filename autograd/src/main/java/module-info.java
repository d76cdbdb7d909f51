/** Reverse-mode differentiation, to any order. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The modules that the exports name are built later.
module dev.varve.autograd {
  requires static org.jspecify;
  requires transitive dev.varve.tensor;

  exports dev.varve.autograd;
  exports dev.varve.autograd.composed to
      dev.varve.nn,
      dev.varve.diffusion,
      dev.varve.gan,
      dev.varve.geomodel;
  exports dev.varve.autograd.cases to
      dev.varve.cli;
}
