/** Grids, wells, file formats, training-set generators and simulators. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The module that an export names is built later.
module dev.varve.geomodel {
  requires static org.jspecify;
  requires transitive dev.varve.tensor;
  requires dev.varve.diffusion;
  requires dev.varve.gan;
  requires dev.varve.nn;
  requires com.google.gson;
  requires com.twelvemonkeys.imageio.core;
  requires com.twelvemonkeys.imageio.metadata;
  requires com.twelvemonkeys.imageio.tiff;
  requires de.siegmar.fastcsv;
  requires hipparchus.core;
  requires java.desktop;
  requires org.tomlj;
  requires JTransforms;

  exports dev.varve.geomodel;
  exports dev.varve.geomodel.grid;
  exports dev.varve.geomodel.io;
  exports dev.varve.geomodel.wells;
  exports dev.varve.geomodel.synthesis;
  exports dev.varve.geomodel.evaluation;
  exports dev.varve.geomodel.study;
  exports dev.varve.geomodel.petrophysics;
  exports dev.varve.geomodel.access to
      dev.varve.cli;
  exports dev.varve.geomodel.arrays to
      dev.varve.cli;
  exports dev.varve.geomodel.conditioning to
      dev.varve.cli;
  exports dev.varve.geomodel.config to
      dev.varve.cli;
  exports dev.varve.geomodel.examples to
      dev.varve.cli;
  exports dev.varve.geomodel.facies to
      dev.varve.cli;
  exports dev.varve.geomodel.field to
      dev.varve.cli;
  exports dev.varve.geomodel.frames to
      dev.varve.cli;
  exports dev.varve.geomodel.inputs to
      dev.varve.cli;
  exports dev.varve.geomodel.falsification to
      dev.varve.cli;
  exports dev.varve.geomodel.formats to
      dev.varve.cli;
  exports dev.varve.geomodel.formats.input to
      dev.varve.cli;
  exports dev.varve.geomodel.formats.output to
      dev.varve.cli;
  exports dev.varve.geomodel.formats.parameters to
      dev.varve.cli;
  exports dev.varve.geomodel.formats.spi to
      dev.varve.cli;
  exports dev.varve.geomodel.formats.wells to
      dev.varve.cli;
  exports dev.varve.geomodel.methods to
      dev.varve.cli;
  exports dev.varve.geomodel.methods.spi to
      dev.varve.cli;
  exports dev.varve.geomodel.metrics to
      dev.varve.cli;
  exports dev.varve.geomodel.modelfile to
      dev.varve.cli;
  exports dev.varve.geomodel.picture to
      dev.varve.cli;
  exports dev.varve.geomodel.properties to
      dev.varve.cli;
  exports dev.varve.geomodel.geostatistics to
      dev.varve.cli;
  exports dev.varve.geomodel.run to
      dev.varve.cli;
  exports dev.varve.geomodel.seismic to
      dev.varve.cli;
}
