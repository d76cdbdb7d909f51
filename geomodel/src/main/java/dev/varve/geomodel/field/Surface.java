package dev.varve.geomodel.field;

import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.inputs.ImageFiles;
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
            || (own.cell().x() == 1
                && own.cell().y() == 1
                && own.origin().x() == 0
                && own.origin().y() == 0
                && own.nx() == grid.nx()
                && own.ny() == grid.ny());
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
    if (isByColumn) {
      return levels.at(cell % gridArea % own.cells());
    }
    double cos = Math.cos(Math.toRadians(own.rotation()));
    double sin = Math.sin(Math.toRadians(own.rotation()));
    double east = centre.x() - own.origin().x();
    double north = centre.y() - own.origin().y();
    double x = (east * cos + north * sin) / own.cell().x();
    double y = (north * cos - east * sin) / own.cell().y();
    if (!(x >= 0 && x < own.nx() && y >= 0 && y < own.ny())
        || Float.isNaN(levels.at(own.index((int) x, (int) y, 0)))) {
      return Double.NaN;
    }
    // Bilinear between the centres that have data.
    double sum = 0;
    double weights = 0;
    for (int corner = 0; corner < 4; corner++) {
      int i = (int) Math.floor(x - 0.5) + (corner & 1);
      int j = (int) Math.floor(y - 0.5) + (corner >> 1);
      double weight = (1 - Math.abs(x - 0.5 - i)) * (1 - Math.abs(y - 0.5 - j));
      boolean isInside = i >= 0 && i < own.nx() && j >= 0 && j < own.ny();
      float level = isInside ? levels.at(own.index(i, j, 0)) : Float.NaN;
      sum += Float.isNaN(level) ? 0 : weight * level;
      weights += Float.isNaN(level) ? 0 : weight;
    }
    return sum / weights;
  }

  /** The least and the greatest level, for messages. */
  String range() {
    DoubleSummaryStatistics all = levels.statistics();
    return Text.format("%.6g to %.6g", all.getMin(), all.getMax());
  }
}
