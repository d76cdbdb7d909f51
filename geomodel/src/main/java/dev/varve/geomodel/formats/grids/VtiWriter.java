package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Writes VTK image data. Its z is elevation, so the layers of a depth grid run downwards. */
final class VtiWriter implements GridWriter {
  @Override
  public List<String> extensions() {
    return List.of("vti");
  }

  @Override
  public Optional<String> loss(GridSpec spec) {
    return spec.corners().isPresent() ? GridWriter.lossOfBoxes(spec) : Optional.empty();
  }

  @Override
  public void write(GridStack stack, OutputStream out, Path file) throws IOException {
    start(out, stack.spec(), stack.facies()).finish("ImageData", stack);
  }

  /** Writes all that precedes the cell data. */
  static VtkXml start(OutputStream out, GridSpec spec, List<Facies> facies) throws IOException {
    double up = spec.isDepth() ? -1 : 1;
    double cos = Math.cos(Math.toRadians(spec.rotation()));
    double sin = Math.sin(Math.toRadians(spec.rotation()));
    Point origin = new Point(spec.origin().x(), spec.origin().y(), up * spec.origin().z());
    String extent = "0 " + spec.nx() + " 0 " + spec.ny() + " 0 " + spec.nz();
    String direction =
        DoubleStream.of(cos, -sin, 0, sin, cos, 0, 0, 0, up)
            .mapToObj(Numbers::format)
            .collect(Collectors.joining(" "));
    VtkXml xml = new VtkXml(out);
    xml.open(
        "ImageData",
        " WholeExtent=\"%s\" Origin=\"%s\" Spacing=\"%s\" Direction=\"%s\""
            .formatted(extent, GridWriter.words(origin), GridWriter.words(spec.cell()), direction),
        facies);
    xml.line("<Piece Extent=\"" + extent + "\">");
    return xml;
  }
}
