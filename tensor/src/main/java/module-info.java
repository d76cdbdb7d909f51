/** Tensors, random streams and the CPU back end. */
@org.jspecify.annotations.NullMarked
module dev.varve.tensor {
  requires static org.jspecify;
}
