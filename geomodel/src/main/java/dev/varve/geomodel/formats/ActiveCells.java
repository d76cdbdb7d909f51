package dev.varve.geomodel.formats;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.formats.eclipse.EclipseBinaryReader;
import dev.varve.geomodel.formats.eclipse.GrdeclReader;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.roff.RoffReader;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Volume;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads only the geometry and the active cells of a grid file, whatever its values are. */
public final class ActiveCells {
  private ActiveCells() {}

  /** The file's grid, in which cells without data are inactive. */
  public static GridSpec like(Path file, ReadSettings settings) {
    GridContent content = read(file, settings);
    if (content.grids().isEmpty()) {
      Volume volume = content.volumes().get(0);
      return keeping(volume.spec(), index -> !Float.isNaN(volume.at(index)));
    }
    Grid grid = content.grids().get(0);
    return keeping(grid.spec(), index -> grid.at(index) != Grid.NO_DATA);
  }

  /** A grid without the cells in which a file of the same size has 0 or no data. */
  public static GridSpec masked(GridSpec grid, Path file, @Nullable String axes) {
    GridSpec size = GridSpec.of(grid.nx(), grid.ny(), grid.nz());
    ReadSettings settings = new ReadSettings(size, axes, null, null);
    GridContent content = read(file, settings);
    if (content.names().isEmpty() && isEclipse(file)) {
      // Without ACTNUM, the mask is the file's property.
      content = GridContent.read(file, settings);
      if (!content.grids().isEmpty() && !content.names().isEmpty()) {
        warn(file, "there is no ACTNUM, so the mask is " + content.names().get(0));
      }
    } else if (hasActiveCells(file)) {
      warnOfOtherMask(file, settings);
    }
    List<Grid> masks = content.grids();
    if (masks.size() != 1) {
      throw new InputException(
          file, "this is not one grid of whole numbers", "give a mask of 0 and 1");
    }
    Grid mask = masks.get(0);
    if (mask.spec().isDepth() && !grid.isDepth() && grid.nz() > 1) {
      throw new InputException(
          file, "the mask's first layer is the top, but the grid's is the bottom", "set `depth`");
    }
    boolean flips = LayerOrder.isTopFirst(mask.spec(), grid) != grid.isDepth();
    IntUnaryOperator value = index -> mask.at(flips ? LayerOrder.cell(grid, index) : index);
    return keeping(
        grid,
        index ->
            value.applyAsInt(index) != Grid.NO_DATA
                && mask.facies().get(value.applyAsInt(index)).code() != 0);
  }

  /** A property of 0 and 1 beside the active cells may be what the user meant. */
  private static void warnOfOtherMask(Path file, ReadSettings settings) {
    GridContent other;
    try {
      other = GridContent.read(file, settings);
    } catch (InputException noSingleProperty) {
      return;
    }
    if (other.grids().size() == 1
        && other.names().size() == 1
        && !other.names().contains("ACTNUM")
        && other.grids().get(0).facies().stream()
            .map(Facies::code)
            .toList()
            .equals(List.of(0, 1))) {
      warn(
          file,
          "the mask is the grid's active cells, and not its property "
              + Text.quote(other.names().get(0))
              + "; to use that, convert the file to .vti");
    }
  }

  private static void warn(Path file, String message) {
    System.getLogger(ActiveCells.class.getName())
        .log(System.Logger.Level.WARNING, file + ": " + message);
  }

  private static boolean hasActiveCells(Path file) {
    return isEclipse(file) || InputFile.read(file, RoffReader::hasGeometry);
  }

  private static GridContent read(Path file, ReadSettings settings) {
    return GridContent.read(
        file,
        hasActiveCells(file)
            ? new ReadSettings(settings.size(), settings.axes(), "ACTNUM", null)
            : settings);
  }

  private static boolean isEclipse(Path file) {
    GridReader reader = InputFile.read(file, GridFormats::require);
    return reader instanceof GrdeclReader || reader instanceof EclipseBinaryReader;
  }

  private static GridSpec keeping(GridSpec grid, IntPredicate test) {
    BitSet active = new BitSet();
    IntStream.range(0, grid.cells()).filter(grid::isActive).filter(test).forEach(active::set);
    return grid.withActive(active);
  }
}
