package dev.varve.geomodel.formats.esri;

import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.PropertyStack;
import java.io.OutputStream;
import java.nio.file.Path;

/** PLACEHOLDER */
public final class EsriAsciiWriter implements GridWriter {
  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) {}
}
