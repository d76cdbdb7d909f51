package dev.varve.geomodel.formats;

import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.grid.GridSpec;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Writes named continuous values on a grid, such as frequency maps or seismic. NaN is no data. */
public final class MapFiles {
  private MapFiles() {}

  /** Refuses, before any long work, a file that cannot take so many maps of this grid. */
  public static void check(Path file, GridSpec spec, int count) {
    OutputFile.check(file);
    GridFormats.writerOf(file).check(file, spec, 0, count);
  }

  /** Writes the maps in their order, atomically, in the format that the extension names. */
  public static void write(Path file, GridSpec spec, Map<String, float[]> maps) {
    check(file, spec, maps.size());
    GridFormats.warnOfLoss(file, spec, List.of());
    List<Property> properties =
        maps.keySet().stream().map(name -> Property.continuous(name, NumberType.FLOAT32)).toList();
    Iterator<IntToDoubleFunction> values =
        maps.values().stream().<IntToDoubleFunction>map(map -> cell -> map[cell]).iterator();
    PropertyStack stack = new PropertyStack(spec, properties, values::next);
    OutputFile.write(file, out -> GridFormats.writerOf(file).write(stack, out, file));
  }
}
