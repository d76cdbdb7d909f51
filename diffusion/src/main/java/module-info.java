/** Noise schedules, objectives, samplers and mask conditioning. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The modules that the exports name are built later.
module dev.varve.diffusion {
  requires static org.jspecify;
  requires transitive dev.varve.nn;

  exports dev.varve.diffusion to
      dev.varve.geomodel;
  exports dev.varve.diffusion.models to
      dev.varve.geomodel;
}
