package dev.varve.cli;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads grid files. Add them with {@code @Mixin}. */
final class GridFileOptions {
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

  ReadOptions readOptions() {
    ReadOptions options = ReadOptions.defaults();
    if (size != null) {
      options = options.withGrid(size);
    }
    return axes == null ? options : options.withAxes(axes);
  }
}
