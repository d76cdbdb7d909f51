/** Noise schedules, objectives, samplers and mask conditioning. */
@org.jspecify.annotations.NullMarked
module dev.varve.diffusion {
  requires static org.jspecify;
  requires transitive dev.varve.nn;
}
