package dev.varve.geomodel.formats.image;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.grid.GridSpec;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Where a GeoTIFF's pixels lie on the map. */
final class GeoTiff {
  static final int PIXEL_SCALE = 33_550;
  static final int TIE_POINTS = 33_922;
  static final int TRANSFORMATION = 34_264;
  static final int KEYS = 34_735;
  static final int RASTER_TYPE_KEY = 1025;
  static final int LINEAR_UNITS_KEY = 3076;

  /** Units of length by their EPSG codes. */
  static final Map<Integer, String> UNITS = Map.of(9001, "m", 9002, "ft", 9003, "usft", 1033, "cm");

  private static final int MODEL_TYPE_KEY = 1024;
  private static final int VERTICAL_SYSTEM_KEY = 4096;
  private static final String WARP = "resample it to a regular grid, as with gdalwarp";

  private final InputFile file;
  private final Map<Integer, Integer> keys = new HashMap<>();
  private final boolean placed;
  // Each is the step for a column, the step for a row, and the first pixel's outer corner.
  private double[] east = {1, 0, 0};
  private double[] north = {0, -1, 0};

  GeoTiff(InputFile file, TiffPage page) {
    this.file = file;
    double[] directory = page.numbers(KEYS);
    for (int i = 4; i + 3 < directory.length; i += 4) {
      if (directory[i + 1] == 0) {
        keys.put((int) directory[i], (int) directory[i + 3]);
      }
    }
    double[] scale = page.numbers(PIXEL_SCALE);
    double[] ties = page.numbers(TIE_POINTS);
    double[] matrix = page.numbers(TRANSFORMATION);
    boolean scaled = scale.length >= 2 && scale[0] != 0 && scale[1] != 0;
    placed = scaled || matrix.length > 0;
    if (scaled && (ties.length > 0 || matrix.length == 0)) {
      tie(scale, ties.length > 0 ? ties : new double[] {0, page.height(), 0, 0, 0, 0});
    } else if (matrix.length > 0) {
      east = new double[] {matrix[0], matrix[1], matrix[3]};
      north = new double[] {matrix[4], matrix[5], matrix[7]};
    }
    // PixelIsPoint: the coordinates are those of the pixels' centres.
    double shift = keys.getOrDefault(RASTER_TYPE_KEY, 1) == 2 ? 0.5 : 0;
    for (int i = 0; i < ties.length; i += 6) {
      double dx = east[0] * ties[i] + east[1] * ties[i + 1] + east[2] - ties[i + 3];
      double dy = north[0] * ties[i] + north[1] * ties[i + 1] + north[2] - ties[i + 4];
      if (!placed || Math.hypot(dx, dy) > 0.01 * step(0)) {
        throw file.fault("the GeoTIFF is placed by ground control points", WARP);
      }
    }
    for (double[] axis : new double[][] {east, north}) {
      axis[2] -= shift * (axis[0] + axis[1]);
      if (!Arrays.stream(axis).allMatch(number -> Math.abs(number) < 1e15)) {
        throw PngTiffReader.damaged(file);
      }
    }
    if (!(Math.abs(east[0] * east[1] + north[0] * north[1]) < 1e-6 * step(0) * step(1))) {
      throw file.fault("the GeoTIFF's transformation shears the pixels", WARP);
    }
    if (placed && page.orientation() != 1) {
      throw file.fault(
          "programs disagree on a GeoTIFF whose Orientation is " + page.orientation(),
          "save it with the first row at the top");
    }
  }

  private void tie(double[] scale, double[] tie) {
    if (scale[1] < 0) {
      throw file.fault(
          "programs disagree on which way is north if the pixel scale in y is negative",
          "save it again with north up");
    }
    if (keys.containsKey(VERTICAL_SYSTEM_KEY)
        && scale.length > 2
        && scale[2] != 0
        && (scale[2] != 1 || tie[5] != tie[2])) {
      throw file.fault(
          "the GeoTIFF scales its values as heights", "convert it with gdal_translate -unscale");
    }
    east = new double[] {scale[0], 0, tie[3] - tie[0] * scale[0]};
    north = new double[] {0, -scale[1], tie[4] + tie[1] * scale[1]};
  }

  /** Whether the columns run due west, so that the grid's x runs against them. */
  boolean flipsColumns() {
    return east[0] < 0 && north[0] == 0 && north[1] < 0;
  }

  /** Whether the first row has the lowest y, and not the highest. */
  boolean flipsRows() {
    return !flipsColumns() && east[0] * north[1] - east[1] * north[0] > 0;
  }

  /** The grid in its place. */
  GridSpec place(GridSpec spec) {
    if (!placed) {
      return spec;
    }
    int column = flipsColumns() ? spec.nx() : 0;
    int row = flipsRows() ? 0 : spec.ny();
    double degrees = flipsColumns() ? 0 : Math.toDegrees(Math.atan2(north[0], east[0]));
    double x = east[2] + column * east[0] + row * east[1];
    double y = north[2] + column * north[0] + row * north[1];
    double dx = step(0);
    double dy = step(1);
    String unit =
        isInDegrees() ? "" : UNITS.getOrDefault(keys.getOrDefault(LINEAR_UNITS_KEY, 0), "");
    return spec.withCell(tidy(dx, dx), tidy(dy, dy), spec.cell().z())
        .withOrigin(tidy(x, east[2]), tidy(y, north[2]), spec.origin().z())
        .withRotation(tidy(degrees, 180))
        .withUnits(unit, spec.depthUnit());
  }

  /** Warns of coordinates that are not in a known unit of length. */
  void warn(GridBuilder builder) {
    Integer unit = keys.get(LINEAR_UNITS_KEY);
    if (placed && isInDegrees()) {
      builder.warn("x and y are degrees, not lengths; project the raster, as with gdalwarp");
    } else if (placed && unit != null && !UNITS.containsKey(unit)) {
      builder.warn("x and y are in the unit EPSG:" + unit + ", which Varve does not know");
    }
  }

  /** The round number near a result, if only rounding on the way from {@code source} parts them. */
  private static double tidy(double result, double source) {
    double round = Numbers.tidy(result);
    double noise = 4 * Math.ulp(Math.max(Math.abs(result), Math.abs(source)));
    return Math.abs(round - result) <= noise ? round : result;
  }

  private boolean isInDegrees() {
    return keys.getOrDefault(MODEL_TYPE_KEY, 0) == 2;
  }

  private double step(int axis) {
    return Math.hypot(east[axis], north[axis]);
  }
}
