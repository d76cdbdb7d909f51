package dev.varve.geomodel.formats.modflow;

import dev.varve.geomodel.formats.input.LengthUnit;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Writes a regular grid and its active cells as MODFLOW 6's DIS package. */
public final class DisWriter implements GridWriter {
  @Override
  public void check(Path file, GridSpec spec, int discrete, int continuous) {
    ModflowText.check(file, spec);
  }

  @Override
  public boolean takes(String name) {
    return false;
  }

  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) throws IOException {
    GridSpec spec = stack.spec();
    IntToDoubleFunction first = stack.next();
    Point cell = spec.cell();
    // MODFLOW has one unit of length.
    double toMap = LengthUnit.factor(spec.depthUnit(), spec.mapUnit());
    double top = spec.isDepth() ? -spec.origin().z() : spec.origin().z() + spec.nz() * cell.z();
    ModflowText dis = new ModflowText(GridWriter.text(out), spec);
    dis.lines("BEGIN OPTIONS");
    if (!spec.mapUnit().isEmpty()) {
      dis.lines(
          "  LENGTH_UNITS "
              + Map.of("m", "METERS", "cm", "CENTIMETERS").getOrDefault(spec.mapUnit(), "FEET"));
    }
    dis.lines(
        "  XORIGIN " + Numbers.format(spec.origin().x()),
        "  YORIGIN " + Numbers.format(spec.origin().y()),
        "  ANGROT " + Numbers.format(spec.rotation()),
        "END OPTIONS\n\nBEGIN DIMENSIONS",
        "  NLAY " + spec.nz(),
        "  NROW " + spec.ny(),
        "  NCOL " + spec.nx(),
        "END DIMENSIONS\n\nBEGIN GRIDDATA",
        "  DELR\n" + constant(cell.x()),
        "  DELC\n" + constant(cell.y()),
        "  TOP\n" + constant(toMap * top),
        "  BOTM LAYERED");
    for (int layer = 1; layer <= spec.nz(); layer++) {
      dis.lines(constant(toMap * (top - layer * cell.z())));
    }
    dis.array(
        "IDOMAIN",
        i -> spec.isActive(i) && stack.first().isData(first.applyAsDouble(i)) ? "1" : "0");
    dis.lines("END GRIDDATA");
    dis.text().flush();
  }

  private static String constant(double value) {
    return "    CONSTANT " + Numbers.format(Numbers.tidy(value));
  }
}
