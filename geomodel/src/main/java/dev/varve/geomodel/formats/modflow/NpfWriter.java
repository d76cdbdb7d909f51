package dev.varve.geomodel.formats.modflow;

import dev.varve.geomodel.formats.input.LengthUnit;
import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Writes K and K33 as MODFLOW 6's NPF package, for confined layers. Properties of those names go as
 * they are. Else PERMX and PERMZ become conductivities to water at 20 °C, in lengths a day.
 */
public final class NpfWriter implements GridWriter {
  // 9.869e-16 square metres, times 998.2 kg/m3 and 9.807 m/s2, over 1.002e-3 Pa s.
  private static final double METRES_A_DAY_FOR_MILLIDARCY =
      9.869233e-16 * 998.2 * 9.80665 / 1.002e-3 * 86_400;
  // MODFLOW refuses a conductivity of 0.
  private static final float LEAST = 1e-20f;

  @Override
  public void check(Path file, GridSpec spec, int discrete, int continuous) {
    ModflowText.check(file, spec);
    GridWriter.checkSingle(file, discrete);
  }

  @Override
  public boolean takes(String name) {
    return List.of("K", "K33", "PERMX", "PERMZ").contains(name);
  }

  @Override
  public void checkNames(Path file, List<String> names) {
    if (!names.contains("K") && !names.contains("PERMX")) {
      throw new InputException(
          file, "there is no property called K or PERMX", "give a conductivity or a permeability");
    }
  }

  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) throws IOException {
    List<String> names = stack.properties().stream().map(Property::name).toList();
    checkNames(file, names);
    boolean isGiven = names.contains("K");
    Map<String, String> arrays =
        isGiven ? Map.of("K", "K", "K33", "K33") : Map.of("PERMX", "K", "PERMZ", "K33");
    String unit = stack.spec().mapUnit().isEmpty() ? "m" : stack.spec().mapUnit();
    double factor = isGiven ? 1 : METRES_A_DAY_FOR_MILLIDARCY * LengthUnit.factor("m", unit);
    ModflowText npf = new ModflowText(GridWriter.text(out), stack.spec());
    npf.lines(
        isGiven
            ? "# K is in the unit of its log."
            : "# K is in " + unit + "/day, from mD for water at 20 degrees Celsius.",
        "BEGIN OPTIONS\nEND OPTIONS\n\nBEGIN GRIDDATA\n  ICELLTYPE\n    CONSTANT 0");
    for (String name : names) {
      IntToDoubleFunction values = stack.next();
      String array = arrays.get(name);
      if (array != null) {
        npf.array(
            array,
            cell -> {
              float value = (float) (factor * values.applyAsDouble(cell));
              return Float.toString(value > LEAST ? value : LEAST);
            });
      }
    }
    npf.lines("END GRIDDATA");
    npf.text().flush();
  }
}
