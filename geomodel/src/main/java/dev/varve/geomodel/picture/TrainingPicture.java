package dev.varve.geomodel.picture;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntFunction;

/** A training image beside a realization, at one scale. A block stands above its middle layer. */
public final class TrainingPicture {
  // In pixels.
  private static final int PANEL = 640;
  private static final int GAP = 24;
  private static final int LINE = 28;
  private static final int LEGEND_COLUMNS = 5;
  private static final int WIDTH = 2 * PANEL + 3 * GAP;
  private static final List<String> TITLES = List.of("Training image", "Realization");

  /** The cells of a map, a section or a middle layer, counted from its lower left. */
  private record Plane(Grid grid) {
    boolean isSection() {
      return grid.spec().nz() > 1 && !BlockPicture.suits(grid.spec());
    }

    int across() {
      return isSection() ? grid.spec().nx() * grid.spec().ny() : grid.spec().nx();
    }

    int up() {
      return isSection() ? grid.spec().nz() : grid.spec().ny();
    }

    int at(int right, int up) {
      GridSpec spec = grid.spec();
      return isSection()
          ? grid.at(LayerOrder.layer(spec, up) * across() + right)
          : grid.at(spec.index(right, up, spec.nz() / 2));
    }
  }

  private final List<Grid> grids;
  private final List<Plane> planes;
  private final int stretch;
  private final double scale;

  private TrainingPicture(List<Grid> grids) {
    this.grids = grids;
    planes = grids.stream().map(Plane::new).toList();
    int across = largest(Plane::across);
    int up = largest(Plane::up);
    stretch = planes.get(0).isSection() ? BlockPicture.stretchOf(across, up) : 1;
    scale = (double) PANEL / Math.max(across, stretch * up);
  }

  /** Writes a PNG, atomically. The grids have the same axes and the same list of facies. */
  public static void write(Path file, Grid image, Grid realization) {
    OutputFile.write(file, new TrainingPicture(List.of(image, realization)).draw()::writePng);
  }

  private PngCanvas draw() {
    Grid image = grids.get(0);
    String caption = stretch > 1 ? "z is stretched " + stretch + " times." : "";
    List<BufferedImage> blocks = List.of();
    if (BlockPicture.suits(image.spec())) {
      BlockPicture picture = new BlockPicture(grids);
      blocks = grids.stream().map(grid -> picture.draw(grid, PANEL)).toList();
      caption = picture.caption(image) + " Below each block is its middle layer.";
    }
    int blocksTop = GAP + LINE;
    int planesTop = blocksTop + blocks.stream().mapToInt(b -> b.getHeight() + GAP).max().orElse(0);
    int legendTop = planesTop + largest(plane -> pixels(stretch * plane.up())) + GAP;
    int captionTop = legendTop + ((image.facies().size() - 1) / LEGEND_COLUMNS + 1) * LINE;
    PngCanvas canvas = new PngCanvas(WIDTH, captionTop + (caption.isEmpty() ? 0 : LINE) + GAP / 2);
    for (int i = 0; i < grids.size(); i++) {
      int left = GAP + i * (PANEL + GAP);
      canvas.heading(TITLES.get(i) + ", " + grids.get(i).spec(), left, blocksTop - 12);
      if (!blocks.isEmpty()) {
        canvas.paste(blocks.get(i), left, planesTop - GAP - blocks.get(i).getHeight());
      }
      Plane plane = planes.get(i);
      Rectangle box =
          new Rectangle(left, planesTop, pixels(plane.across()), pixels(stretch * plane.up()));
      canvas.cells(box, plane.across(), plane.up(), (x, y) -> PngCanvas.colour(plane.at(x, y)));
    }
    drawLegend(canvas, image.facies(), legendTop);
    canvas.text(caption, GAP, captionTop + PngCanvas.SWATCH);
    return canvas;
  }

  private static void drawLegend(PngCanvas canvas, List<Facies> facies, int top) {
    for (int k = 0; k < facies.size(); k++) {
      int x = GAP + k % LEGEND_COLUMNS * (WIDTH / LEGEND_COLUMNS);
      canvas.swatch(facies.get(k).name(), k, x, top + k / LEGEND_COLUMNS * LINE);
    }
  }

  private int pixels(int cells) {
    return Math.max(1, (int) Math.round(cells * scale));
  }

  private int largest(ToIntFunction<Plane> extent) {
    return planes.stream().mapToInt(extent).max().orElseThrow();
  }
}
