package dev.varve.geomodel.formats.image;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.formats.spi.ScratchFile;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.picture.Palette;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Draws grids at one pixel a cell, y upwards, with a tile for each layer of each realization. */
public final class PngWriter implements GridWriter {
  private static final int GAP = 4;
  private static final int GAP_COLOUR = 0xFFFFFF;
  private static final long LONGEST_SIDE = 65_535;
  private static final long MOST_PIXELS = 250_000_000;

  /** The tiles, in reading order. A tile's cells follow one another in its grid. */
  private record Tiling(int tileWidth, int tileHeight, int layers, long tiles, long columns) {
    static Tiling of(GridSpec spec, int count) {
      // A vertical section is one tile, with z upwards.
      boolean section = spec.nz() > 1 && (spec.nx() == 1 || spec.ny() == 1);
      int width = section ? spec.nx() * spec.ny() : spec.nx();
      int height = section ? spec.nz() : spec.ny();
      int layers = section ? 1 : spec.nz();
      long tiles = (long) layers * count;
      long squarest = (long) Math.ceil(Math.sqrt((double) tiles * height / width));
      long columns = layers > 1 && count > 1 ? layers : Math.min(tiles, squarest);
      return new Tiling(width, height, layers, tiles, columns);
    }

    long width() {
      return columns * (tileWidth + GAP) - GAP;
    }

    long height() {
      return (tiles + columns - 1) / columns * (tileHeight + GAP) - GAP;
    }
  }

  @Override
  public void check(Path file, GridSpec spec, int count, int continuous) {
    if (continuous > 0) {
      throw new InputException(
          file, "a PNG holds only facies, not continuous values", "write .tif, .npy or .vti");
    }
    Tiling tiling = Tiling.of(spec, count);
    if (Math.max(tiling.width(), tiling.height()) > LONGEST_SIDE
        || tiling.width() * tiling.height() > MOST_PIXELS) {
      String size = Text.format("%,d by %,d pixels", tiling.width(), tiling.height());
      String cause = Text.format("%,d grid(s) of %s make a picture of %s", count, spec, size);
      String limit =
          Text.format(", and the most is %,d a side and %,d in all", LONGEST_SIDE, MOST_PIXELS);
      throw new InputException(file, cause + limit, "write .npy or .gslib, or fewer realizations");
    }
  }

  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) throws IOException {
    GridSpec spec = stack.spec();
    Tiling tiling = Tiling.of(spec, stack.properties().size());
    double[] codes = stack.first().classes().stream().mapToDouble(Facies::code).toArray();
    // A facies' palette entry is its code if all fit. The last entry is for gaps.
    boolean fit = Arrays.stream(codes).allMatch(code -> 0 <= code && code < 255);
    int[] entries = new int[codes.length + 1];
    int[] colours = new int[256];
    Arrays.fill(colours, GAP_COLOUR);
    for (int position = 0; position < codes.length; position++) {
      entries[position] = fit ? (int) codes[position] : position;
      entries[position + 1] = entries[position] + 1;
      colours[entries[position]] = Palette.rgb(position);
    }
    int gap = entries[codes.length];
    try (ScratchFile scratch = new ScratchFile(file, spec.cells(), NumberType.UINT8)) {
      for (int i = 0; i < stack.properties().size(); i++) {
        IntToDoubleFunction values = stack.next();
        scratch.add(
            cell -> {
              int position = Arrays.binarySearch(codes, values.applyAsDouble(cell));
              return position < 0 ? gap : entries[position];
            });
      }
      PngEncoder.Rows rows =
          (row, pixels) -> {
            Arrays.fill(pixels, (byte) gap);
            drawTiles(spec, tiling, scratch, row, pixels);
          };
      int[] palette = Arrays.copyOf(colours, gap + 1);
      PngEncoder.write(out, (int) tiling.width(), (int) tiling.height(), palette, rows);
    }
  }

  private static void drawTiles(
      GridSpec spec, Tiling tiling, ScratchFile scratch, int row, byte[] pixels)
      throws IOException {
    int width = tiling.tileWidth();
    int height = tiling.tileHeight();
    int up = height - 1 - row % (height + GAP);
    int y = tiling.layers() < spec.nz() ? LayerOrder.layer(spec, up) : up;
    long first = row / (height + GAP) * tiling.columns();
    long end = Math.min(tiling.tiles(), first + tiling.columns());
    for (long tile = first; up >= 0 && tile < end; tile++) {
      int grid = (int) (tile / tiling.layers());
      int layer = (int) (tile % tiling.layers());
      int left = (int) (tile - first) * (width + GAP);
      scratch.read(grid, (layer * height + y) * width, width).get(pixels, left, width);
    }
  }
}
