package dev.varve.geomodel.field;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.formats.GridContent;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.inputs.ImageFiles;
import dev.varve.geomodel.io.Grids;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The zones that a file gives a grid's cells: by a discrete property, or by sub-grids, which are
 * numbered from 1 at the top.
 *
 * @param zones their codes and names, in rising order of code
 * @param positionAt a cell's zone as a position among them, or negative if it has none
 * @param source what was taken from the file, in words
 */
public record ZoneFile(
    List<Facies> zones, IntUnaryOperator positionAt, boolean isOfSubgrids, String source) {
  /** The zones in a file: its variable of this name, or else as {@link #ofGridFile} finds them. */
  public static ZoneFile read(
      Path file, GridSpec grid, @Nullable String variable, @Nullable String axes) {
    return read(file, grid, variable, axes, true);
  }

  private static ZoneFile read(
      Path file,
      GridSpec grid,
      @Nullable String variable,
      @Nullable String axes,
      boolean mayTryOtherAxes) {
    try {
      return variable != null
          ? ofProperty(file, grid, variable, axes)
          : ofGridFile(file, grid, axes).orElseGet(() -> ofProperty(file, grid, null, axes));
    } catch (InputException e) {
      // A reader names the settings of an image.
      String message = String.valueOf(e.getMessage());
      int remedy = message.lastIndexOf("; ");
      if (mayTryOtherAxes && axes != null && message.contains("but `axes`")) {
        return read(file, grid, variable, null, false);
      }
      if (mayTryOtherAxes && message.contains("`axes` zyx") && grid.nx() != grid.nz()) {
        return read(file, grid, variable, "zyx", false);
      }
      if (message.contains("but `grid` says")) {
        throw new InputException(
            file, "the zones are not of the grid's size, " + grid, "export them on the grid");
      }
      throw new InputException(
          message.substring(0, remedy),
          message.substring(remedy + 2).replace("`variable`", "`zones-variable`"));
    }
  }

  /** A file's property called zone, or else its sub-grids, if it has either. */
  static Optional<ZoneFile> ofGridFile(Path file, GridSpec grid, @Nullable String axes) {
    for (String name : List.of("zone", "zones", "fipzon", "fipzone")) {
      try {
        ZoneFile found = ofProperty(file, grid, name, axes);
        if (found.source.toLowerCase(Locale.ROOT).contains("zon")) {
          return Optional.of(found);
        }
      } catch (InputException ignored) {
        // A file that cannot be read at all fails again below.
      }
    }
    List<Integer> layers =
        Grids.readSpec(file, ImageFiles.readOptions(sizeOf(grid), axes, null, null)).subgrids();
    int[] fromTop =
        IntStream.range(0, layers.size())
            .flatMap(i -> IntStream.generate(() -> i).limit(layers.get(i)))
            .toArray();
    return layers.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ZoneFile(
                IntStream.rangeClosed(1, layers.size()).mapToObj(Facies::of).toList(),
                cell ->
                    fromTop[
                        LayerOrder.layer(!grid.isDepth(), grid.nz(), cell / grid.nx() / grid.ny())],
                true,
                "the sub-grids"));
  }

  /** For each zone by name, a grid with only its cells active. */
  public Map<String, GridSpec> grids(GridSpec grid) {
    Map<String, GridSpec> grids = new LinkedHashMap<>();
    for (int position :
        IntStream.range(0, zones.size()).filter(one -> hasCells(grid, one)).toArray()) {
      BitSet cells = new BitSet();
      IntStream.range(0, grid.cells())
          .filter(cell -> grid.isActive(cell) && positionAt.applyAsInt(cell) == position)
          .forEach(cells::set);
      grids.put(zones.get(position).name(), grid.withActive(cells));
    }
    return grids;
  }

  /** Whether the zone at a position has an active cell of a grid. */
  boolean hasCells(GridSpec grid, int position) {
    return IntStream.range(0, grid.cells())
        .anyMatch(cell -> grid.isActive(cell) && positionAt.applyAsInt(cell) == position);
  }

  private static ZoneFile ofProperty(
      Path file, GridSpec grid, @Nullable String variable, @Nullable String axes) {
    GridContent content =
        GridContent.read(file, new ReadSettings(sizeOf(grid), axes, variable, null), false);
    if (content.grids().size() > 1 || content.names().equals(List.of("ACTNUM"))) {
      throw new InputException(
          file,
          "there are no sub-grids, and no property is called zone",
          "name the zones' property with `zones-variable`, or in a study give each zone \"layers\"");
    }
    Grid zones = content.grids().get(0);
    boolean flips = LayerOrder.isTopFirst(zones.spec(), grid) != grid.isDepth();
    GridSpec flipping = sizeOf(grid).withDepth(flips);
    return new ZoneFile(
        zones.facies(),
        cell -> zones.at(LayerOrder.cell(flipping, cell)),
        false,
        content.names().isEmpty()
            ? "the values"
            : "the property " + Text.quote(content.names().get(0)));
  }

  private static GridSpec sizeOf(GridSpec grid) {
    return GridSpec.of(grid.nx(), grid.ny(), grid.nz());
  }
}
