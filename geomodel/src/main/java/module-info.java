/** Grids, wells, file formats, training-set generators and simulators. */
@org.jspecify.annotations.NullMarked
module dev.varve.geomodel {
  requires static org.jspecify;
  requires transitive dev.varve.tensor;
  requires dev.varve.diffusion;
  requires dev.varve.nn;
  requires de.siegmar.fastcsv;

  exports dev.varve.geomodel.grid;
  exports dev.varve.geomodel.io;
  exports dev.varve.geomodel.wells;
}
