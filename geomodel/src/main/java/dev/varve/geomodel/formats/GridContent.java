package dev.varve.geomodel.formats;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.numpy.NpyReader;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Volume;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * What a grid file holds: facies grids if its values can be facies, and volumes if not.
 *
 * @param names one for each grid or volume, or none if the file does not name them
 * @param whyNotFacies empty for facies
 */
public record GridContent(
    List<Grid> grids, List<Volume> volumes, List<String> names, String whyNotFacies) {

  /** Reads a file in any grid format. */
  public static GridContent read(Path path, ReadSettings settings) {
    return InputFile.read(
        path,
        file -> {
          GridBuilder builder = new GridBuilder(file, settings, false);
          try {
            GridFormats.require(file).read(file, settings, builder);
            return new GridContent(builder.grids(), List.of(), builder.names(), "");
          } catch (InputException e) {
            return read(file, settings, true, builder.whyNotFacies().orElseThrow(() -> e));
          }
        });
  }

  /** Reads every variable or realization as a volume if {@code continuous}, and else as facies. */
  public static GridContent read(Path path, ReadSettings settings, boolean continuous) {
    return InputFile.read(path, file -> read(file, settings, continuous, ""));
  }

  /** The number of grids in a file that {@link #fromStack} can read one by one; else 0. */
  public static int stacked(Path path, ReadSettings settings) {
    return InputFile.read(
        path,
        file ->
            GridFormats.require(file) instanceof NpyReader npy ? npy.stacked(file, settings) : 0);
  }

  /** One facies grid of such a file. */
  public static Grid fromStack(Path path, ReadSettings settings, int index) {
    return InputFile.read(
        path,
        file -> {
          GridBuilder builder = new GridBuilder(file, settings, false);
          new NpyReader().read(file, settings, builder, index);
          return builder.grids().get(0);
        });
  }

  private static GridContent read(
      InputFile file, ReadSettings settings, boolean continuous, String whyNotFacies)
      throws IOException {
    GridBuilder builder = new GridBuilder(file, settings, continuous);
    GridFormats.require(file).read(file, settings, builder);
    return continuous
        ? new GridContent(List.of(), builder.volumes(), builder.names(), whyNotFacies)
        : new GridContent(builder.grids(), List.of(), builder.names(), "");
  }
}
