package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.grid.Facies;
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
    byte[] entries = paletteEntries(stack.facies());
    int gap = stack.facies().size();
    int[] colours = new int[Byte.toUnsignedInt(entries[gap]) + 1];
    Arrays.fill(colours, GAP_COLOUR);
    for (int position = 0; position < gap; position++) {
      colours[Byte.toUnsignedInt(entries[position])] = Palette.rgb(position);
    }
    boolean topFirst = stack.spec().isDepth() && tiling.layers() < stack.spec().nz();
    try (Spill spill = new Spill(file, stack.spec().cells())) {
      spill.fill(stack);
      PngEncoder.write(
          out,
          (int) tiling.width(),
          (int) tiling.height(),
          colours,
          (row, pixels) -> {
            Arrays.fill(pixels, (byte) gap);
            drawTiles(tiling, spill, row, topFirst, pixels);
            for (int i = 0; i < pixels.length; i++) {
              pixels[i] = entries[pixels[i]];
            }
          });
    }
  }

  /** The palette entry of each facies, which is its code if all fit, and then that of gaps. */
  private static byte[] paletteEntries(List<Facies> facies) {
    boolean fit = facies.stream().allMatch(one -> 0 <= one.code() && one.code() < 255);
    byte[] entries = new byte[facies.size() + 1];
    for (int position = 0; position < facies.size(); position++) {
      entries[position] = (byte) (fit ? facies.get(position).code() : position);
      entries[position + 1] = (byte) (entries[position] + 1);
    }
    return entries;
  }

  private static void drawTiles(
      Tiling tiling, Spill spill, int row, boolean topFirst, byte[] pixels) throws IOException {
    int width = tiling.tileWidth();
    int height = tiling.tileHeight();
    int y = height - 1 - row % (height + GAP);
    long first = row / (height + GAP) * tiling.columns();
    long end = Math.min(tiling.tiles(), first + tiling.columns());
    for (long tile = first; y >= 0 && tile < end; tile++) {
      int grid = (int) (tile / tiling.layers());
      int layer = (int) (tile % tiling.layers());
      int left = (int) (tile - first) * (width + GAP);
      spill.read(
          grid, (layer * height + (topFirst ? height - 1 - y : y)) * width, pixels, left, width);
    }
  }
}
