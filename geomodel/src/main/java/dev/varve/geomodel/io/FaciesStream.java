package dev.varve.geomodel.io;

import dev.varve.geomodel.facies.FaciesUnion;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns facies grids, each taken once, into the properties that a writer takes. */
final class FaciesStream {
  final int count;
  private final Iterator<Grid> grids;
  private @Nullable Grid ahead;
  private int taken;

  FaciesStream(int count, Iterator<Grid> grids) {
    this.count = count;
    this.grids = grids;
  }

  /** Whether a cell is inactive or without data. */
  static boolean hasGaps(Grid grid) {
    int cells = grid.spec().cells();
    return grid.spec().activeCells() < cells || Arrays.stream(grid.counts()).sum() < cells;
  }

  /** The next grid, which is not yet taken. */
  Grid peek() {
    if (ahead == null) {
      if (!grids.hasNext()) {
        throw new IllegalArgumentException(count + " grids were promised, but " + taken + " came");
      }
      ahead = grids.next();
    }
    return ahead;
  }

  /**
   * The next {@code size} grids, or a single one with its constant properties. Their facies must be
   * among {@code facies}, and only with {@code gaps} may a cell be without data.
   */
  PropertyStack next(Path file, int size, List<Facies> facies, boolean gaps, WriteOptions options) {
    GridSpec spec = peek().spec();
    List<Property> properties = new ArrayList<>();
    // For each property, its value in each facies.
    List<double[]> tables = new ArrayList<>();
    double[] codes = facies.stream().mapToDouble(Facies::code).toArray();
    for (int i = 0; i < size; i++) {
      String name = size == 1 ? options.keyword().orElse("facies") : "facies_" + i;
      properties.add(Property.discrete(name, facies, gaps ? options.fill() : Double.NaN));
      tables.add(codes);
    }
    for (Map.Entry<String, double[]> one : options.constants().values(file, facies).entrySet()) {
      properties.add(Property.continuous(one.getKey(), NumberType.FLOAT64));
      tables.add(one.getValue());
    }
    byte[] cells = new byte[spec.cells()];
    PrimitiveIterator.OfInt order = IntStream.range(0, properties.size()).iterator();
    Supplier<IntToDoubleFunction> values =
        () -> {
          int i = order.nextInt();
          if (i < size) {
            take(spec, facies, gaps, cells);
          }
          double[] table = Arrays.copyOf(tables.get(i), facies.size() + 1);
          table[facies.size()] = properties.get(i).fill();
          return cell -> table[cells[cell]];
        };
    return new PropertyStack(spec, properties, values);
  }

  /** Sets each cell to the position of its facies, or past the last if it has no data. */
  private void take(GridSpec spec, List<Facies> facies, boolean gaps, byte[] cells) {
    Grid grid = peek();
    ahead = null;
    taken++;
    if (!grid.spec().equals(spec)) {
      throw new IllegalArgumentException(
          "grid %s, of %s, differs in size or place from the first, of %s"
              .formatted(taken, grid.spec(), spec));
    }
    IntUnaryOperator positionAt = FaciesUnion.cellsOf(grid, facies);
    for (int i = 0; i < cells.length; i++) {
      int position = positionAt.applyAsInt(i);
      boolean gap = grid.at(i) == Grid.NO_DATA || !spec.isActive(i);
      if (gap ? !gaps : position < 0) {
        List<Integer> codes = facies.stream().map(Facies::code).toList();
        throw new IllegalArgumentException(
            "cell " + i + " of grid " + taken + " holds none of the codes " + codes);
      }
      cells[i] = (byte) (gap ? facies.size() : position);
    }
  }
}
