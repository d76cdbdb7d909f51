package dev.varve.geomodel.formats.vtk;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** The header of a regular grid in a .vti or legacy .vtk file: its geometry and its arrays. */
final class VtkImage {
  private static final int MOST_ARRAYS = 100_000;
  private static final String VALID = "vtkValidPointMask";
  private static final String GHOSTS = "vtkGhostType";
  // The bits of GHOSTS that blank. Its other bits mark copies and the like, whose values hold.
  private static final int HIDDEN_POINT = 2;
  static final int HIDDEN_CELL = 32;

  private final InputFile file;
  private final List<Array> arrays = new ArrayList<>();
  private final List<Array> masks = new ArrayList<>();
  // Both are in the file's order.
  private final BitSet hiddenPoints = new BitSet();
  private final BitSet hiddenCells = new BitSet();
  // The field data in which Varve keeps the facies' codes and names.
  private final List<Double> faciesCodes = new ArrayList<>();
  private final List<String> faciesNames = new ArrayList<>();
  private double[] points = {};
  private double[] first = {0, 0, 0};
  private double[] origin = {0, 0, 0};
  private double[] spacing = {1, 1, 1};
  private double[] direction = {1, 0, 0, 0, 1, 0, 0, 0, 1};
  private boolean readsCells;

  /** An array of single numbers. {@code key} is the reader's own way to find it again. */
  record Array(String name, boolean onCells, int key) {}

  VtkImage(InputFile file) {
    this.file = file;
  }

  void dimensions(String text) {
    points = numbers("DIMENSIONS", text, 3);
  }

  void extent(String text) {
    double[] ends = numbers("the extent", text, 6);
    first = new double[] {ends[0], ends[2], ends[4]};
    points = new double[] {ends[1] - ends[0] + 1, ends[3] - ends[2] + 1, ends[5] - ends[4] + 1};
  }

  void origin(String text) {
    origin = numbers("the origin", text, 3);
  }

  void spacing(String text) {
    spacing = numbers("the spacing", text, 3);
  }

  void direction(String text) {
    direction = numbers("the direction", text, 9);
  }

  void add(Array array) {
    if (arrays.size() + masks.size() == MOST_ARRAYS) {
      throw file.fault("there are more than 100,000 arrays", "split the file");
    }
    if (isMask(array.name())) {
      masks.add(array);
    } else if (!array.name().startsWith("vtk")) {
      // VTK's other bookkeeping, such as vtkOriginalCellIds, is not geology.
      arrays.add(array);
    }
  }

  /** Whether an array of this name says which points or cells have no data. */
  static boolean isMask(String name) {
    return name.equals(VALID) || name.equals(GHOSTS);
  }

  List<Array> masks() {
    return masks;
  }

  /** Takes one value of a mask. */
  void mask(Array mask, int index, double value) {
    int bit = mask.onCells() ? HIDDEN_CELL : HIDDEN_POINT;
    if (mask.name().equals(VALID) ? value == 0 : ((int) value & bit) != 0) {
      (mask.onCells() ? hiddenCells : hiddenPoints).set(index);
    }
  }

  /** Where the values of a chosen array go, by their position in the file, once started. */
  GridBuilder.CellSink sink(GridBuilder builder, int grid) {
    int nx = builder.spec().nx();
    int ny = builder.spec().ny();
    boolean reversesX = step(0) < 0;
    boolean reversesY = step(1) < 0;
    BitSet hidden = readsCells ? hiddenCells : hiddenPoints;
    return (index, value) -> {
      int x = LayerOrder.layer(reversesX, nx, index % nx);
      int y = LayerOrder.layer(reversesY, ny, index / nx % ny);
      int cell = (index / nx / ny * ny + y) * nx + x;
      builder.put(grid, cell, hidden.get(index) ? Double.NaN : value);
    };
  }

  void addField(String array, double value) {
    if (array.equals("facies_codes") && faciesCodes.size() < Grid.MAX_FACIES) {
      faciesCodes.add(value);
    }
  }

  void addField(String array, String value) {
    if (array.equals("facies_names") && faciesNames.size() < Grid.MAX_FACIES) {
      faciesNames.add(value);
    }
  }

  /** Starts a grid for each chosen array, and names the facies. The masks must have been read. */
  void start(GridBuilder builder, List<Array> chosen) {
    builder.nameArrays(chosen.stream().map(Array::name).toList());
    readsCells = chosen.get(0).onCells();
    builder.start(spec(readsCells), chosen.size());
    if (readsCells) {
      hiddenPoints.stream().forEach(point -> hideCellsAround(point, builder.spec()));
    }
    for (int i = 0; faciesCodes.size() == faciesNames.size() && i < faciesCodes.size(); i++) {
      builder.nameFacies(faciesCodes.get(i).intValue(), faciesNames.get(i));
    }
  }

  // As in VTK, a cell is blank if any of its corners is.
  private void hideCellsAround(int point, GridSpec spec) {
    int across = (int) points[0];
    int along = (int) points[1];
    for (int corner = 0; corner < 8; corner++) {
      int x = point % across - (corner & 1);
      int y = point / across % along - ((corner >> 1) & 1);
      int z = point / across / along - (corner >> 2);
      if (x >= 0 && x < spec.nx() && y >= 0 && y < spec.ny() && z >= 0 && z < spec.nz()) {
        hiddenCells.set(spec.index(x, y, z));
      }
    }
  }

  /** -1 if the direction mirrors the map, and else 1. */
  private double hand() {
    return direction[0] * direction[4] < direction[1] * direction[3] ? -1 : 1;
  }

  /** The spacing along an axis of the unmirrored grid; negative if the file runs against it. */
  private double step(int axis) {
    return axis == 1 ? hand() * spacing[axis] : spacing[axis];
  }

  /** The arrays to read: those on cells if the choice spans both cells and points. */
  List<Array> select(ReadSettings settings) {
    if (arrays.isEmpty()) {
      throw file.fault(
          "there is no array of single numbers", "save the facies as scalars on cells");
    }
    int[] positions = settings.select(file, arrays.stream().map(Array::name).toList());
    List<Array> chosen = Arrays.stream(positions).mapToObj(arrays::get).toList();
    boolean onCells = chosen.stream().anyMatch(Array::onCells);
    return chosen.stream().filter(array -> array.onCells() == onCells).toList();
  }

  /** The grid of the cells, or a grid with a cell centred on each point. */
  GridSpec spec(boolean onCells) {
    if (points.length == 0 || !Arrays.stream(points).allMatch(n -> n >= 1 && Numbers.isInt(n))) {
      throw file.fault("the grid's size is missing or impossible", "save it again");
    }
    int[] size = new int[3];
    double[] cell = new double[3];
    double[] shift = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      size[axis] = (int) Math.max(1, points[axis] - (onCells ? 1 : 0));
      cell[axis] = size[axis] == 1 && spacing[axis] == 0 ? 1 : step(axis);
      // The one layer of a flat image starts at its points, so that a map lies at z = 0.
      shift[axis] = (first[axis] - (onCells || size[axis] == 1 ? 0 : 0.5)) * cell[axis];
      if (axis < 2 && cell[axis] < 0) {
        shift[axis] += size[axis] * cell[axis];
        cell[axis] = -cell[axis];
      }
    }
    double cos = direction[0];
    double sin = direction[3];
    double[] turned = {
      cos, -sin * hand(), 0, sin, cos * hand(), 0, 0, 0, Math.signum(direction[8])
    };
    if (Math.abs(Math.hypot(cos, sin) - 1) > 1e-4
        || turned[8] == 0
        || IntStream.range(0, 9).anyMatch(i -> Math.abs(direction[i] - turned[i]) > 1e-4)) {
      throw file.fault(
          "the grid is tilted or sheared", "resample it on a grid that turns only about z");
    }
    // VTK's z points up, so layers that run against it are layers of depth.
    boolean depth = turned[8] * cell[2] < 0;
    double z = origin[2] + turned[8] * shift[2];
    try {
      return GridSpec.of(size[0], size[1], size[2])
          .withCell(cell[0], cell[1], Math.abs(cell[2]))
          .withOrigin(
              origin[0] + cos * shift[0] - sin * shift[1],
              origin[1] + sin * shift[0] + cos * shift[1],
              depth ? 0 - z : z)
          .withRotation(Math.rint(1e9 * Math.toDegrees(Math.atan2(sin, cos))) / 1e9)
          .withDepth(depth);
    } catch (InputException e) {
      throw file.fault(String.valueOf(e.getMessage()), "correct its header");
    }
  }

  /** A number type by its name in either kind of file. */
  static Optional<NumberType> typeOf(String name) {
    return Optional.ofNullable(
        switch (name.toLowerCase(Locale.ROOT).replace("vtktype", "")) {
          case "int8", "char", "signed_char" -> NumberType.INT8;
          case "uint8", "unsigned_char" -> NumberType.UINT8;
          case "int16", "short" -> NumberType.INT16;
          case "uint16", "unsigned_short" -> NumberType.UINT16;
          case "int32", "int", "vtkidtype" -> NumberType.INT32;
          case "uint32", "unsigned_int" -> NumberType.UINT32;
          case "int64", "long" -> NumberType.INT64;
          case "uint64", "unsigned_long" -> NumberType.UINT64;
          case "float32", "float" -> NumberType.FLOAT32;
          case "float64", "double" -> NumberType.FLOAT64;
          default -> null;
        });
  }

  /** The cause for an array of the wrong length. */
  static String wrongCount(String name, long found, long needed) {
    String pattern = "the array %s has %,d values, but the header promises %,d";
    return Text.format(pattern, Text.quote(name), found, needed);
  }

  private double[] numbers(String what, String text, int count) {
    double[] numbers =
        Arrays.stream(Text.trim(text).split("[\\s\\h]+")).mapToDouble(Numbers::parse).toArray();
    if (numbers.length != count || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
      throw file.fault(
          what + " " + Text.quote(text) + " is not " + count + " numbers", "correct it");
    }
    return numbers;
  }
}
