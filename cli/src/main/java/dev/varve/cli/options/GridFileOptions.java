package dev.varve.cli.options;

import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads grid files. Add them with {@code @Mixin}. */
@Heading(Heading.Topic.GRID_FILES)
public final class GridFileOptions {
  @Option(
      names = "--grid",
      paramLabel = "NXxNY[xNZ]",
      description = "The size of a GSLIB grid whose first line does not give it.")
  private @Nullable GridSpec size;

  @Option(
      names = "--axes",
      paramLabel = "ORDER",
      description =
          "The axes of a .npy array, in the order of its shape: zyx for a 3D grid, nyx for n maps."
              + " Three axes need it; two default to yx, and four to nzyx.")
  private @Nullable String axes;

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "The one variable, keyword or array to read from a file that has several.")
  private @Nullable String variable;

  @Option(
      names = "--no-data",
      paramLabel = "VALUE",
      description = "The value of cells without data, in place of -999, -9999 and their like.")
  private @Nullable Double noData;

  /** The same options, for reading values that may not be facies. */
  public ReadSettings layout() {
    return new ReadSettings(size, axes, variable, noData);
  }

  /** How to read facies grids. */
  public ReadOptions readOptions() {
    return readOptions(size, axes, variable, noData);
  }

  /** How to read a file, of which any of these may be unknown. */
  public static ReadOptions readOptions(
      @Nullable GridSpec size,
      @Nullable String axes,
      @Nullable String variable,
      @Nullable Double noData) {
    ReadOptions options = ReadOptions.defaults();
    options = size == null ? options : options.withGrid(size);
    options = variable == null ? options : options.withVariable(variable);
    options = noData == null ? options : options.withNoData(noData);
    return axes == null ? options : options.withAxes(axes);
  }
}
