package dev.varve.geomodel.io;

import dev.varve.geomodel.facies.Renaming;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What a grid file does not say about itself. Immutable. */
public final class ReadOptions {
  private final ReadSettings settings;
  private final Map<Integer, String> names;

  private ReadOptions(ReadSettings settings, Map<Integer, String> names) {
    this.settings = settings;
    this.names = names;
  }

  /** No options: the file must describe itself. */
  public static ReadOptions defaults() {
    return new ReadOptions(new ReadSettings(null, null, null, null), Map.of());
  }

  /** These options, with the grid's size. A file that states another size is refused. */
  public ReadOptions withGrid(GridSpec size) {
    return new ReadOptions(
        new ReadSettings(size, settings.axes(), settings.variable(), settings.noData()), names);
  }

  /**
   * These options, with an array's axes in the order of its shape, such as {@code zyx} or {@code
   * yxn}; {@code n} counts the grids of a stack. Formats with a fixed order ignore this.
   */
  public ReadOptions withAxes(String order) {
    return new ReadOptions(
        new ReadSettings(settings.size(), order, settings.variable(), settings.noData()), names);
  }

  /** These options, reading only the variable, keyword or array of this name, in any case. */
  public ReadOptions withVariable(String name) {
    return new ReadOptions(
        new ReadSettings(settings.size(), settings.axes(), name, settings.noData()), names);
  }

  /** These options, with the value that marks cells without data, in place of the usual ones. */
  public ReadOptions withNoData(double value) {
    return new ReadOptions(
        new ReadSettings(settings.size(), settings.axes(), settings.variable(), value), names);
  }

  /**
   * These options, with names for facies codes. They replace the file's own names for those codes,
   * and a code that the file does not hold is passed over.
   */
  public ReadOptions withNames(Map<Integer, String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : new TreeMap<>(names).values()) {
      if (name.isBlank() || !seen.add(Text.key(name))) {
        throw new InputException(
            name.isBlank()
                ? "one of `names` is empty"
                : "`names` has " + Text.quote(name) + " twice",
            "give each code a name of its own");
      }
    }
    return new ReadOptions(settings, Map.copyOf(names));
  }

  ReadSettings settings() {
    return settings;
  }

  /** A file's grids, which share their facies, with the names of these options. */
  List<Grid> named(Path file, List<Grid> grids) {
    return Renaming.of(file, grids, names);
  }
}
