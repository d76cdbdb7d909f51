package dev.varve.cli.options;

import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.inputs.ImageFiles;
import dev.varve.geomodel.io.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  @Option(
      names = "--names",
      paramLabel = "CODE=NAME,...",
      description = "Names for the facies codes, such as 0=mud,1=sand, in place of the file's own.")
  private @Nullable String names;

  /** The names that the user gives to codes. */
  public Map<Integer, String> names() {
    List<Map.Entry<String, String>> pairs = new ArrayList<>();
    for (String pair : names == null ? new String[0] : names.split(",", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2) {
        throw new InputException(
            "--names has " + Text.quote(pair), "give codes with names, such as 0=mud,1=sand");
      }
      pairs.add(Map.entry(parts[0], parts[1]));
    }
    return ImageFiles.names(pairs);
  }

  /** The same options, for reading values that may not be facies. */
  public ReadSettings layout() {
    return new ReadSettings(size, axes, variable, noData);
  }

  /** How to read facies grids. */
  public ReadOptions readOptions() {
    return ImageFiles.readOptions(size, axes, variable, noData).withNames(names());
  }
}
