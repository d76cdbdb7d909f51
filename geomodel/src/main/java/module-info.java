/** Grids, wells, file formats, training-set generators and simulators. */
@org.jspecify.annotations.NullMarked
module dev.varve.geomodel {
  requires static org.jspecify;
  requires transitive dev.varve.tensor;
  requires dev.varve.diffusion;

  exports dev.varve.geomodel.grid;
}
