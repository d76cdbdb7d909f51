package dev.varve.geomodel.field;

import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.inputs.ImageFiles;
import dev.varve.geomodel.inputs.MapValues;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;

/** The top or the base of a zone: a level, or a map of levels, in the grid's own z. */
final class Surface {
  private final Volume levels;
  private final GridSpec own;
  private final int gridArea;
  private final boolean isByColumn;

  private Surface(Volume levels, GridSpec grid) {
    this.levels = levels;
    own = levels.spec();
    gridArea = grid.nx() * grid.ny();
    isByColumn =
        own.cells() == 1
            || (!MapValues.isPlaced(own) && own.nx() == grid.nx() && own.ny() == grid.ny());
  }

  /** The surface under a key: a number, or a file with one map. */
  static Surface read(Keys keys, String key, GridSpec grid) {
    if (keys.isNumber(key)) {
      return new Surface(Volume.of(Objects.requireNonNull(keys.number(key))), grid);
    }
    Path file = Objects.requireNonNull(keys.input(key));
    ReadOptions options = ImageFiles.readOptions(null, null, null, keys.number("no-data"));
    List<Volume> maps = List.copyOf(keys.at(key, () -> Grids.readVolumes(file, options)).values());
    GridSpec spec = maps.get(0).spec();
    if (maps.size() > 1 || spec.nz() > 1) {
      throw keys.fault(key, file + " is not a single map", "give one map of levels, or a number");
    }
    if (!spec.mapUnit().isEmpty()
        && !grid.mapUnit().isEmpty()
        && !spec.mapUnit().equals(grid.mapUnit())) {
      throw keys.fault(
          key,
          "%s is in %s, but the grid is in %s".formatted(file, spec.mapUnit(), grid.mapUnit()),
          "export it in the grid's units");
    }
    return new Surface(maps.get(0), grid);
  }

  /** The level over a cell's centre; NaN where the map has no data, or does not reach. */
  double at(int cell, Point centre) {
    return isByColumn ? levels.at(cell % gridArea % own.cells()) : new MapValues(levels).at(centre);
  }

  /** The least and the greatest level, for messages. */
  String range() {
    DoubleSummaryStatistics all = levels.statistics();
    return Text.format("%.6g to %.6g", all.getMin(), all.getMax());
  }
}
