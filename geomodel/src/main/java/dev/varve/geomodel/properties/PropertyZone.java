package dev.varve.geomodel.properties;

import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.grid.GridSpec;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A zone, as properties see it.
 *
 * @param name empty if the grid is one zone
 * @param grid the whole grid, with only the zone's cells active
 * @param facies the positions of those that the zone has, among the field's
 * @param faciesAt the same for a cell that a log crosses, or a negative number if it is not known
 * @param admits whether a sample in the zone's cells belongs to it
 * @param wellCells those that wells are known to cross, besides the logs'
 * @param direction that of its bodies, if it has one
 */
public record PropertyZone(
    String name,
    GridSpec grid,
    List<Integer> facies,
    IntUnaryOperator faciesAt,
    Predicate<Sample> admits,
    List<Integer> wellCells,
    @Nullable Double direction) {
  /** The same zone, crossed by wells in those of some cells that it has. */
  PropertyZone withWells(int[] cells) {
    List<Integer> own = IntStream.of(cells).filter(grid::isActive).boxed().toList();
    return new PropertyZone(name, grid, facies, faciesAt, admits, own, direction);
  }
}
