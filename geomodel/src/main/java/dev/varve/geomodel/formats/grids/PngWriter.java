package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.picture.Palette;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Draws grids at one pixel a cell, y upwards, with a tile for each layer of each realization. */
final class PngWriter implements GridWriter {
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
  public List<String> extensions() {
    return List.of("png");
  }

  @Override
  public void check(Path file, GridSpec spec, int count) {
    Tiling tiling = Tiling.of(spec, count);
    if (Math.max(tiling.width(), tiling.height()) > LONGEST_SIDE
        || tiling.width() * tiling.height() > MOST_PIXELS) {
      throw new InputException(
          file,
          String.format(
              Locale.ROOT,
              "%,d grid(s) of %s make a picture of %,d by %,d pixels, and the most is %,d a side"
                  + " and %,d in all",
              count,
              spec,
              tiling.width(),
              tiling.height(),
              LONGEST_SIDE,
              MOST_PIXELS),
          "write .npy or .gslib, or fewer realizations");
    }
  }

  @Override
  public void write(GridStack stack, OutputStream out, Path file) throws IOException {
    Tiling tiling = Tiling.of(stack.spec(), stack.count());
    int gap = stack.facies().size();
    int[] colours = new int[gap + 1];
    Arrays.setAll(colours, position -> position == gap ? GAP_COLOUR : Palette.rgb(position));
    try (Spill spill = new Spill(file, stack.spec().cells())) {
      spill.fill(stack);
      PngEncoder.write(
          out,
          (int) tiling.width(),
          (int) tiling.height(),
          colours,
          (row, pixels) -> {
            Arrays.fill(pixels, (byte) gap);
            drawTiles(tiling, spill, row, pixels);
          });
    }
  }

  private static void drawTiles(Tiling tiling, Spill spill, int row, byte[] pixels)
      throws IOException {
    int width = tiling.tileWidth();
    int height = tiling.tileHeight();
    int y = height - 1 - row % (height + GAP);
    long first = row / (height + GAP) * tiling.columns();
    long end = Math.min(tiling.tiles(), first + tiling.columns());
    for (long tile = first; y >= 0 && tile < end; tile++) {
      int grid = (int) (tile / tiling.layers());
      int layer = (int) (tile % tiling.layers());
      int left = (int) (tile - first) * (width + GAP);
      spill.read(grid, (layer * height + y) * width, pixels, left, width);
    }
  }
}
