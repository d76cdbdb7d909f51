package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.input.InputFile;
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
  public static GridContent read(Path file, Layout layout) {
    return InputFile.read(file, in -> read(in, layout));
  }

  private static GridContent read(InputFile file, Layout layout) throws IOException {
    GridReader reader = GridFormats.require(file);
    if (!(reader instanceof ValueReader either)) {
      List<Grid> grids = reader.read(file, layout);
      layout.checkSize(file.path(), grids.get(0).spec());
      return new GridContent(grids, List.of(), List.of(), "");
    }
    Values values = Values.ofFacies(file, layout);
    try {
      either.read(file, layout, values);
    } catch (InputException e) {
      return continuous(file, layout, values.whyNotFacies().orElseThrow(() -> e));
    }
    return new GridContent(values.grids(), List.of(), values.names(), "");
  }

  /** Reads every variable or realization as a volume, whole numbers or not. */
  public static GridContent continuous(Path file, Layout layout) {
    return InputFile.read(file, in -> continuous(in, layout, ""));
  }

  private static GridContent continuous(InputFile file, Layout layout, String whyNotFacies)
      throws IOException {
    GridReader reader = GridFormats.require(file);
    if (!(reader instanceof ValueReader either)) {
      throw new InputException(
          file.path(),
          "Varve reads only facies from " + reader.name(),
          "save the values as GSLIB, .npy or VTK");
    }
    Values values = Values.ofVolume(file, layout);
    either.read(file, layout, values);
    return new GridContent(List.of(), values.volumes(), values.names(), whyNotFacies);
  }
}
