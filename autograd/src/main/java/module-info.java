/** Reverse-mode differentiation, to any order. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The modules that the exports name are built later.
module dev.varve.autograd {
  requires static org.jspecify;
  requires transitive dev.varve.tensor;

  exports dev.varve.autograd;
  exports dev.varve.autograd.cases to
      dev.varve.cli;
}
