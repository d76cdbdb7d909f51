package dev.varve.geomodel.formats.vtk;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.MetadataTag;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Writes VTK image data. Its z is elevation, so the layers of a depth grid run downwards. */
public final class VtiWriter implements GridWriter {
  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) throws IOException {
    GridSpec spec = stack.spec();
    double up = spec.isDepth() ? -1 : 1;
    double cos = Math.cos(Math.toRadians(spec.rotation()));
    double sin = Math.sin(Math.toRadians(spec.rotation()));
    Point origin = new Point(spec.origin().x(), spec.origin().y(), up * spec.origin().z());
    String extent = "0 " + spec.nx() + " 0 " + spec.ny() + " 0 " + spec.nz();
    String direction =
        DoubleStream.of(cos, -sin, 0, sin, cos, 0, 0, 0, up)
            .mapToObj(Numbers::format)
            .collect(Collectors.joining(" "));
    String spacing = GridWriter.join(spec.cell(), " ");
    String attributes =
        " WholeExtent=\"%s\" Origin=\"%s\" Spacing=\"%s\" Direction=\"%s\""
            .formatted(extent, GridWriter.join(origin, " "), spacing, direction);
    VtkXmlOutput xml = new VtkXmlOutput(out);
    xml.open(
        "ImageData",
        attributes,
        stack.first().classes(),
        MetadataTag.of(List.of(), spec, List.of()).text());
    xml.line("<Piece Extent=\"" + extent + "\">");
    // Maps show their inactive cells by NaN alone.
    xml.finish("ImageData", stack, stack.first().isDiscrete());
  }
}
