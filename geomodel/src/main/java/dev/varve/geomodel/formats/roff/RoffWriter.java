package dev.varve.geomodel.formats.roff;

import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.PropertyStack;
import java.io.OutputStream;
import java.nio.file.Path;

/** PLACEHOLDER */
public record RoffWriter(boolean isBinary) implements GridWriter {
  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) {}
}
