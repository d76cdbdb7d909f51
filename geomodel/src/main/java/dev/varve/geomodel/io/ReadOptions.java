package dev.varve.geomodel.io;

import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.GridSpec;

/** What a grid file does not say about itself. Immutable. */
public final class ReadOptions {
  private final ReadSettings settings;

  private ReadOptions(ReadSettings settings) {
    this.settings = settings;
  }

  /** No options: the file must describe itself. */
  public static ReadOptions defaults() {
    return new ReadOptions(new ReadSettings(null, null, null, null));
  }

  /** These options, with the grid's size. A file that states another size is refused. */
  public ReadOptions withGrid(GridSpec size) {
    return new ReadOptions(
        new ReadSettings(size, settings.axes(), settings.variable(), settings.noData()));
  }

  /**
   * These options, with an array's axes in the order of its shape, such as {@code zyx} or {@code
   * yxn}; {@code n} counts the grids of a stack. Formats with a fixed order ignore this.
   */
  public ReadOptions withAxes(String order) {
    return new ReadOptions(
        new ReadSettings(settings.size(), order, settings.variable(), settings.noData()));
  }

  /** These options, reading only the variable, keyword or array of this name, in any case. */
  public ReadOptions withVariable(String name) {
    return new ReadOptions(
        new ReadSettings(settings.size(), settings.axes(), name, settings.noData()));
  }

  /** These options, with the value that marks cells without data, in place of the usual ones. */
  public ReadOptions withNoData(double value) {
    return new ReadOptions(
        new ReadSettings(settings.size(), settings.axes(), settings.variable(), value));
  }

  ReadSettings settings() {
    return settings;
  }
}
