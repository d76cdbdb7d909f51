package dev.varve.geomodel.formats.gslib;

import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.MetadataTag;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.formats.spi.ScratchFile;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Optional;

/** Writes a GSLIB grid with its size on the first line, and one variable for each property. */
public final class GslibWriter implements GridWriter {
  @Override
  public Optional<String> loss(GridSpec spec) {
    return GridWriter.lossOfRegularGrid(spec);
  }

  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) throws IOException {
    GridSpec spec = stack.spec();
    Writer text = GridWriter.text(out);
    text.write(spec.nx() + " " + spec.ny() + " " + spec.nz());
    if (!spec.cell().equals(new Point(1, 1, 1)) || !spec.origin().equals(new Point(0, 0, 0))) {
      text.write(
          " " + GridWriter.join(spec.cell(), " ") + " " + GridWriter.join(spec.origin(), " "));
    }
    text.write("\n" + stack.properties().size() + "\n");
    String tag = MetadataTag.of(stack.first().classes(), spec).text();
    for (Property property : stack.properties()) {
      text.write(property.name() + tag + "\n");
      tag = "";
    }
    ScratchFile.writeRows(stack, file, text, cell -> "", ' ', String.valueOf(Property.NO_DATA));
  }
}
