package dev.varve.geomodel.formats.vtk;

import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.MetadataTag;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.grid.GridSpec;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** Writes legacy VTK structured points as text, with an array of cell data for each property. */
public final class LegacyVtkWriter implements GridWriter {
  private static final int LONGEST_TITLE = 255;

  @Override
  public Optional<String> loss(GridSpec spec) {
    return GridWriter.lossOfRegularGrid(spec);
  }

  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) throws IOException {
    GridSpec spec = stack.spec();
    String tag = MetadataTag.of(stack.first().classes(), spec).text();
    boolean fits = (stack.title() + tag).length() <= LONGEST_TITLE;
    Writer text = GridWriter.text(out);
    text.write("# vtk DataFile Version 3.0\n" + stack.title() + (fits ? tag : ""));
    text.write("\nASCII\nDATASET STRUCTURED_POINTS\n");
    if (!fits) {
      text.write("FIELD FieldData 1\nlabel 1 1 string\n" + tag + "\n");
    }
    text.write("DIMENSIONS " + (spec.nx() + 1) + " " + (spec.ny() + 1) + " " + (spec.nz() + 1));
    text.write("\nORIGIN " + GridWriter.join(spec.origin(), " "));
    text.write(
        "\nSPACING " + GridWriter.join(spec.cell(), " ") + "\nCELL_DATA " + spec.cells() + "\n");
    // VTK's reader of text does not take NaN on every platform.
    String noData = String.valueOf(Property.NO_DATA);
    for (Property property : stack.properties()) {
      NumberType type = property.storedAs(NumberType.INT32);
      String name = property.isDiscrete() ? "int" : type == NumberType.FLOAT32 ? "float" : "double";
      text.write("SCALARS " + property.name() + " " + name + " 1\nLOOKUP_TABLE default\n");
      IntToDoubleFunction values = stack.next();
      for (int i = 0; i < spec.cells(); i++) {
        text.write(type.format(values.applyAsDouble(i), noData));
        text.write(i % 20 == 19 || i == spec.cells() - 1 ? '\n' : ' ');
      }
    }
    text.flush();
  }
}
