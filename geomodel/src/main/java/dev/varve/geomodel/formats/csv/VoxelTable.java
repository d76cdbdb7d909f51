package dev.varve.geomodel.formats.csv;

import dev.varve.geomodel.formats.input.DecimalMark;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.ArrayCursor;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table with a row for each cell, which its coordinates or indices place, in any order. */
public final class VoxelTable {
  private static final int BYTES_FOR_ROW = 120;
  // Numbers of places on the map.
  private static final int FEW_WELLS = 5;
  private static final int MOST_WELLS_IN_A_PATTERN = 25;
  private static final int SURELY_A_GRID = 101;

  private final InputFile file;
  private final VoxelColumns columns;
  private final Rows rows;
  private final DecimalMark mark;

  /** The table of rows under some names, for which {@link #hasPlaces} holds. */
  public VoxelTable(InputFile file, List<String> names, char separator, Rows rows)
      throws IOException {
    this.file = file;
    this.columns = new VoxelColumns(names);
    this.rows = rows;
    this.mark = rows.decimalMark(file, separator);
  }

  /** Whether there are coordinates or indices among the names of some columns. */
  public static boolean hasPlaces(List<String> names) {
    VoxelColumns columns = new VoxelColumns(names);
    return columns.hasCoordinates() || columns.hasIndices();
  }

  /** Whether the rows are more likely samples of wells than cells. Warns if they can be both. */
  public boolean mayBeWells() throws IOException {
    if (!columns.hasCoordinates() || columns.ofWells() >= 0 || columns.values().length == 0) {
      return columns.hasCoordinates() || columns.ofWells() >= 0;
    }
    Lattice lattice = byCoordinates().filter(VoxelTable::listsCellsOnce).orElse(null);
    if (lattice == null) {
      return true;
    }
    int places = lattice.columns();
    if (places == 1 || places >= SURELY_A_GRID) {
      return places == 1;
    }
    boolean wells =
        places <= FEW_WELLS || (places <= MOST_WELLS_IN_A_PATTERN && lattice.spec().nz() > places);
    String message =
        wells
            ? "%s: this is taken as %d wells, but could be a grid; give `grid` %s to see it as one"
            : "%s: this is taken as a grid, but could be %d wells; a column named well would say so";
    System.getLogger(VoxelTable.class.getName())
        .log(System.Logger.Level.WARNING, Text.format(message, file, places, lattice.spec()));
    return wells;
  }

  /** Reads a table that says nothing else of its grid. */
  public void read(ReadSettings settings, GridBuilder builder) throws IOException {
    if (columns.ofWells() >= 0) {
      throw file.fault(
          "the column " + name(columns.ofWells()) + " shows that these are wells, not a grid",
          "give the file as `wells`, or remove that column");
    }
    if (columns.values().length == 0) {
      throw file.fault(
          "there are only coordinates",
          "add a column of values; if z holds the values of a map, name it value");
    }
    Lattice lattice = columns.hasCoordinates() ? byCoordinates().orElse(null) : null;
    Optional<String> unitFault = lattice == null ? Optional.empty() : columns.unitFault();
    if (unitFault.isPresent()) {
      throw file.fault(
          unitFault.get(), "give x and y in the same unit, and all in m, cm, ft or ftUS");
    }
    if (lattice == null && !columns.hasIndices()) {
      throw file.fault(
          "these are points, not a grid: they do not fill a regular lattice",
          "give them as `wells`; if they are the cells of a sparse, rotated or deformed grid, add"
              + " the columns i, j and k");
    }
    if (lattice == null && columns.hasCoordinates()) {
      builder.warn("the coordinates are not those of a regular grid, so only i, j and k are used");
    }
    fill(lattice == null ? byIndices(settings.size(), builder) : lattice, settings, builder);
  }

  /**
   * Reads the table of a grid whose size is known, and whose place may be. False, with nothing
   * read, if there are no indices and the coordinates are not those of a regular grid.
   */
  public boolean read(GridSpec stated, ReadSettings settings, GridBuilder builder)
      throws IOException {
    Lattice found =
        columns.hasCoordinates()
            ? byCoordinates().filter(VoxelTable::listsCellsOnce).orElse(null)
            : null;
    if (found == null && !columns.hasIndices()) {
      checkOrder(stated.nx());
      return false;
    }
    Lattice lattice = found == null ? byIndices(stated, builder) : found;
    GridSpec spec = lattice.spec();
    if (spec.nx() != stated.nx() || spec.ny() != stated.ny() || spec.nz() != stated.nz()) {
      throw file.fault(
          "the size is given as " + stated + ", but the rows' positions make a grid of " + spec,
          "correct the size");
    }
    boolean isPlaced = !stated.equals(GridSpec.of(spec.nx(), spec.ny(), spec.nz()));
    // SGeMS gives a grid without a place the coordinates 0, 1, 2 and so on.
    boolean counts =
        spec.cell().equals(new Point(1, 1, 1)) && spec.origin().equals(new Point(-0.5, -0.5, -0.5));
    GridSpec placed = isPlaced || counts ? stated.withDepth(spec.isDepth()) : spec;
    fill(new Lattice(placed, lattice.cells()), settings, builder);
    return true;
  }

  /** Even in a deformed grid, the cells of a row along x do not turn back. */
  private void checkOrder(int nx) throws IOException {
    double[][] at = positions(columns::coordinate, 0);
    IntPredicate turnsBack =
        i ->
            (at[0][i] - at[0][i - 1]) * (at[0][i - 1] - at[0][i - 2])
                    + (at[1][i] - at[1][i - 1]) * (at[1][i - 1] - at[1][i - 2])
                < 0;
    long turns = IntStream.range(0, at[0].length).filter(i -> i % nx > 1).filter(turnsBack).count();
    if (turns > 0.1 * at[0].length / nx) {
      throw file.fault(
          "the coordinates are not those of a regular grid, and show that the rows do not run along x",
          "sort the rows along x, then y, then z, or add the columns i, j and k");
    }
  }

  private static boolean listsCellsOnce(Lattice lattice) {
    BitSet listed = new BitSet();
    Arrays.stream(lattice.cells()).forEach(listed::set);
    return listed.cardinality() == lattice.cells().length;
  }

  private Optional<Lattice> byCoordinates() throws IOException {
    double[][] at = positions(columns::coordinate, 0.5);
    return Lattice.of(at[0], at[1], at[2])
        .map(
            lattice ->
                new Lattice(
                    lattice
                        .spec()
                        .withDepth(columns.isDepth())
                        .withUnits(columns.unit(0), columns.unit(2)),
                    lattice.cells()));
  }

  /** Indices count from 1 unless one is 0. Petrel's k_index counts downwards. */
  private Lattice byIndices(@Nullable GridSpec least, GridBuilder builder) throws IOException {
    double[][] at = positions(columns::index, Double.NaN);
    double[] wrong =
        Stream.of(at)
            .flatMapToDouble(Arrays::stream)
            .filter(index -> index < 0 || (!Numbers.isInt(index) && !Double.isNaN(index)))
            .limit(1)
            .toArray();
    if (wrong.length > 0) {
      throw file.fault(wrong[0] + " is not a cell's index", "count cells from 0 or from 1");
    }
    double lowest =
        Stream.of(at).flatMapToDouble(Arrays::stream).filter(i -> i >= 0).min().orElseThrow();
    int first = lowest == 0 ? 0 : 1;
    if (lowest > 1) {
      builder.warn("no index is 0 or 1, so cells are taken to be counted from 1");
    }
    if (columns.index(2) < 0) {
      if (columns.coordinate(2) >= 0) {
        throw file.fault(
            "there are the columns i, j and " + name(columns.coordinate(2)) + ", but not k",
            "add k for a 3D grid, or give the values of a map another name");
      }
      Arrays.fill(at[2], first);
    }
    int[] size = least == null ? new int[3] : new int[] {least.nx(), least.ny(), least.nz()};
    List<Long> shape = new ArrayList<>();
    for (int axis = 0; axis < size.length; axis++) {
      shape.add(Math.max(size[axis], (long) Arrays.stream(at[axis]).max().orElse(0) - first + 1));
    }
    GridSpec spec = new ArrayCursor(file, "xyz", shape, true).spec();
    int[] cells = new int[at[0].length];
    Arrays.setAll(
        cells,
        i -> spec.index((int) at[0][i] - first, (int) at[1][i] - first, (int) at[2][i] - first));
    return new Lattice(spec.withDepth(columns.named("kindex") >= 0 || runsDownwards(at[2])), cells);
  }

  /** Whether a column of heights shows that k counts from the top. */
  private boolean runsDownwards(double[] k) throws IOException {
    double[] z = positions(axis -> axis == 2 ? columns.coordinate(2) : -1, 0)[2];
    double mean = Arrays.stream(k).average().orElseThrow();
    double rise = IntStream.range(0, k.length).mapToDouble(i -> (k[i] - mean) * z[i]).sum();
    return columns.isDepth() ? rise > 0 : rise < 0;
  }

  /** Each row's three positions, with {@code absent} along an axis that has no column. */
  private double[][] positions(IntUnaryOperator columnOfAxis, double absent) throws IOException {
    int[] at = IntStream.range(0, 3).map(columnOfAxis).toArray();
    List<DoubleStream.Builder> axes = Stream.generate(DoubleStream::builder).limit(3).toList();
    long[] room = {Runtime.getRuntime().maxMemory() / BYTES_FOR_ROW};
    int width = columns.names().size();
    rows.forEach(
        (line, fields) -> {
          if (fields.size() < width || fields.stream().skip(width).anyMatch(f -> !f.isEmpty())) {
            throw file.fault(
                line,
                "this row has " + fields.size() + " values, and the header names " + width,
                "give every row a value for each column");
          }
          if (room[0]-- == 0) {
            throw file.fault(
                line,
                "the table has too many rows for Java's memory",
                "save it as .npy, or raise the limit, as in VARVE_OPTS=-Xmx16g");
          }
          for (int axis = 0; axis < at.length; axis++) {
            double value = at[axis] < 0 ? absent : mark.parse(fields.get(at[axis]));
            if (at[axis] >= 0 && !(Math.abs(value) < 1e15)) {
              throw notANumber(line, fields, at[axis], "give every row its position");
            }
            axes.get(axis).add(value);
          }
        });
    double[][] positions =
        axes.stream().map(axis -> axis.build().toArray()).toArray(double[][]::new);
    if (positions[0].length == 0) {
      throw file.fault("there are no rows under the header", "export it again");
    }
    return positions;
  }

  private void fill(Lattice lattice, ReadSettings settings, GridBuilder builder)
      throws IOException {
    int[] chosen = choose(settings);
    int active = Arrays.stream(chosen).anyMatch(i -> i == columns.active()) ? -1 : columns.active();
    Map<String, String> named = faciesNames(chosen);
    List<String> keys = List.copyOf(named.keySet());
    builder.nameArrays(Arrays.stream(chosen).mapToObj(columns.names()::get).toList());
    builder.start(lattice.spec(), chosen.length);
    builder.clear(chosen.length);
    if (!keys.isEmpty()) {
      builder.requireFacies("the cells hold names, such as " + Text.quote(keys.get(0)));
      if (Text.isInCodePage(file)) {
        builder.warn(
            "this is not UTF-8, so names are read as Windows-1252; if they look wrong, save it as UTF-8");
      }
    }
    named.forEach((key, name) -> builder.nameFacies(keys.indexOf(key), name));
    PrimitiveIterator.OfInt cells = Arrays.stream(lattice.cells()).iterator();
    BitSet seen = new BitSet();
    rows.forEach(
        (line, fields) -> {
          int cell = cells.nextInt();
          if (seen.get(cell)) {
            throw file.fault(
                line,
                "an earlier row is for the same cell",
                "give each cell one row, and each realization a column");
          }
          seen.set(cell);
          boolean isActive = active < 0 || isActive(line, fields, active);
          for (int grid = 0; isActive && grid < chosen.length; grid++) {
            String field = fields.get(chosen[grid]);
            double value =
                keys.isEmpty() || Numbers.isMissing(field)
                    ? mark.parse(field)
                    : keys.indexOf(keyOf(field));
            builder.put(grid, cell, value, line);
          }
        });
  }

  private boolean isActive(long line, List<String> fields, int column) {
    String field = fields.get(column);
    double value =
        field.matches("(?i)true") ? 1 : field.matches("(?i)false") ? 0 : mark.parse(field);
    if (Double.isNaN(value)) {
      throw notANumber(line, fields, column, "give 1 for an active cell, and 0 for another");
    }
    return value != 0;
  }

  private int[] choose(ReadSettings settings) {
    int[] all = columns.values();
    if (settings.variable() != null || all.length == 0) {
      return settings.select(file, columns.names());
    }
    int active = all.length > 1 ? columns.active() : -1;
    int[] values = Arrays.stream(all).filter(column -> column != active).toArray();
    List<String> names = Arrays.stream(values).mapToObj(columns.names()::get).toList();
    return Arrays.stream(settings.select(file, names)).map(i -> values[i]).toArray();
  }

  /** The names in the chosen columns by their keys, in the order of their codes; or none. */
  private Map<String, String> faciesNames(int[] chosen) throws IOException {
    Map<String, String> names = new TreeMap<>();
    boolean[] hasNumbers = {false};
    List<InputException> firstName = new ArrayList<>();
    String remedy =
        chosen.length > 1
            ? ReadSettings.chooseAmong(
                Arrays.stream(chosen).mapToObj(columns.names()::get).toList())
            : "give all cells numbers, or all of them names of up to 127 facies";
    rows.forEach(
        (line, fields) -> {
          for (int column : chosen) {
            String field = fields.get(column);
            if (!Double.isNaN(mark.parse(field))) {
              hasNumbers[0] = true;
            } else if (!Numbers.isMissing(field)) {
              if (names.isEmpty()) {
                firstName.add(notANumber(line, fields, column, remedy));
              }
              if (field.startsWith("#") || field.chars().noneMatch(Character::isLetter)) {
                throw notANumber(line, fields, column, remedy);
              }
              names.putIfAbsent(keyOf(field), field);
            }
            if (!names.isEmpty() && (hasNumbers[0] || names.size() > Grid.MAX_FACIES)) {
              throw firstName.get(0);
            }
          }
        });
    return names;
  }

  private static String keyOf(String name) {
    return Text.key(name.endsWith(".") ? name.substring(0, name.length() - 1) : name);
  }

  private InputException notANumber(long line, List<String> fields, int column, String remedy) {
    return file.fault(
        line, Text.quote(fields.get(column)) + " in " + name(column) + " is not a number", remedy);
  }

  private String name(int column) {
    return Text.quote(columns.names().get(column));
  }
}
