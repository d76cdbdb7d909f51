/** Reverse-mode differentiation, to any order. */
@org.jspecify.annotations.NullMarked
module dev.varve.autograd {
  requires static org.jspecify;
  requires transitive dev.varve.tensor;
}
