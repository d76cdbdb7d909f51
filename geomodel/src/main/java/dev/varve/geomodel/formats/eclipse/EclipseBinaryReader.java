package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.ReadSettings;

/** PLACEHOLDER */
public final class EclipseBinaryReader implements GridReader {
  @Override
  public boolean recognizes(InputFile file) {
    return false;
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) {}
}
