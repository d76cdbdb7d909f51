package dev.varve.geomodel.picture;

import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.wells.KnownCells;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * One page with a training image on the left and, on the right, the first few realizations above a
 * frequency map for each facies. Wells are marked, and y points up.
 */
public final class EnsemblePicture {
  // In pixels.
  private static final int PANEL = 256;
  private static final int GAP = 24;
  private static final int TITLE = 26;
  private static final int HEADER = 64;
  private static final int ROW = TITLE + PANEL + GAP;
  private static final int IMAGE = ROW + PANEL;
  private static final int LEFT = GAP + IMAGE + 2 * GAP;
  private static final int COLOUR_BAR = 96;
  private static final int SWATCH = PngCanvas.SWATCH;
  private static final int LEGEND_LINE = 28;
  private static final int LEGEND_COLUMNS = 4;

  /** From never to always: ever darker, so that it reads in grey too. */
  private static final int[] RAMP = {0xFFFBF0, 0xF7C59B, 0xDB6F78, 0x84357F, 0x1F1147};

  private final Grid image;
  private final List<Grid> realizations;
  private final KnownCells wells;
  private final GridSpec spec;
  private final List<Facies> facies;
  private final int columns;
  private final PngCanvas canvas;

  private EnsemblePicture(Grid image, List<Grid> realizations, KnownCells wells) {
    this.image = image;
    this.realizations = realizations;
    this.wells = wells;
    spec = realizations.get(0).spec();
    facies = image.facies();
    columns = facies.size() == 3 ? 3 : 4;
    int mapRows = (facies.size() + columns - 1) / columns;
    int legendLines = facies.size() / LEGEND_COLUMNS + 1;
    int height = Math.max((1 + mapRows) * ROW, 2 * ROW + legendLines * LEGEND_LINE + GAP / 2);
    canvas = new PngCanvas(LEFT + columns * (PANEL + GAP) + COLOUR_BAR, HEADER + height);
  }

  /**
   * Writes the page as a PNG, atomically. All grids must be maps with the same facies codes, and
   * the realizations must lie on the grid to which the wells were blocked.
   */
  public static void write(Path file, Grid image, List<Grid> realizations, KnownCells wells) {
    check(image, realizations, wells);
    EnsemblePicture picture = new EnsemblePicture(image, realizations, wells);
    picture.drawImage();
    picture.drawRealizations();
    picture.drawFrequencies();
    picture.drawLegend();
    OutputFile.write(file, picture.canvas::writePng);
  }

  private static void check(Grid image, List<Grid> realizations, KnownCells wells) {
    if (realizations.isEmpty()) {
      throw new IllegalArgumentException("there are no realizations to draw");
    }
    GridSpec spec = realizations.get(0).spec();
    if (image.spec().nz() > 1 || spec.nz() > 1) {
      throw new IllegalArgumentException(image.spec() + " and " + spec + " are not both maps");
    }
    for (Grid grid : realizations) {
      if (!grid.spec().equals(spec) || !codes(grid).equals(codes(image))) {
        throw new IllegalArgumentException(
            grid + " is not on the grid " + spec + " with the codes " + codes(image));
      }
    }
    if (wells.size() > 0 && wells.cell(wells.size() - 1) >= spec.cells()) {
      throw new IllegalArgumentException("the wells were not blocked to the grid " + spec);
    }
  }

  private static List<Integer> codes(Grid grid) {
    return grid.facies().stream().map(Facies::code).toList();
  }

  private void drawImage() {
    String ensemble = count(realizations.size(), "realization") + " of " + spec + " cells";
    canvas.heading(ensemble + ", with " + count(wells.size(), "well"), GAP, HEADER - GAP);
    canvas.text("Training image, " + image.spec() + " cells", GAP, HEADER + TITLE - 9);
    drawMap(GAP, HEADER + TITLE, IMAGE, image.spec(), cell -> PngCanvas.colour(image.at(cell)));
  }

  private void drawRealizations() {
    for (int i = 0; i < Math.min(columns, realizations.size()); i++) {
      Grid grid = realizations.get(i);
      drawPanel(0, i, "Realization " + i, cell -> PngCanvas.colour(grid.at(cell)));
    }
  }

  private void drawFrequencies() {
    for (int position = 0; position < facies.size(); position++) {
      int[] counts = new int[spec.cells()];
      for (Grid grid : realizations) {
        for (int cell = 0; cell < counts.length; cell++) {
          counts[cell] += grid.at(cell) == position ? 1 : 0;
        }
      }
      String title = "Frequency of " + facies.get(position).name();
      IntUnaryOperator rgbOfCell = cell -> shade(counts[cell] / (double) realizations.size());
      drawPanel(1 + position / columns, position % columns, title, rgbOfCell);
    }
    int x = LEFT + Math.min(columns, facies.size()) * (PANEL + GAP);
    int top = HEADER + ROW + TITLE;
    canvas.fill(new Rectangle(x, top, SWATCH, PANEL), (right, up) -> shade(up / (PANEL - 1.0)));
    for (int percent = 0; percent <= 100; percent += 25) {
      canvas.text(percent + "%", x + SWATCH + 8, top + PANEL - PANEL * percent / 100 + 6);
    }
  }

  private void drawLegend() {
    for (int entry = 0; entry <= facies.size(); entry++) {
      int x = GAP + entry % LEGEND_COLUMNS * (IMAGE / LEGEND_COLUMNS);
      int y = HEADER + 2 * ROW + entry / LEGEND_COLUMNS * LEGEND_LINE;
      if (entry < facies.size()) {
        canvas.swatch(facies.get(entry).name(), entry, x, y);
      } else if (wells.size() > 0) {
        canvas.marker(x + SWATCH / 2.0, y + SWATCH / 2.0, PngCanvas.WHITE);
        canvas.text("well", x + SWATCH + 8, y + SWATCH - 3);
      }
    }
  }

  private void drawPanel(int row, int column, String title, IntUnaryOperator rgbOfCell) {
    int x = LEFT + column * (PANEL + GAP);
    int y = HEADER + row * ROW + TITLE;
    canvas.text(title, x, y - 9);
    Rectangle box = drawMap(x, y, PANEL, spec, rgbOfCell);
    for (int i = 0; i < wells.size(); i++) {
      int cellX = wells.cell(i) % spec.nx();
      int cellY = wells.cell(i) / spec.nx();
      canvas.marker(
          box.x + (cellX + 0.5) * box.width / spec.nx(),
          box.y + box.height - (cellY + 0.5) * box.height / spec.ny(),
          PngCanvas.colour(wells.facies(i)));
    }
  }

  /** Draws square cells as large as fit in a square of {@code side}, and returns what they fill. */
  private Rectangle drawMap(int x, int y, int side, GridSpec map, IntUnaryOperator rgbOfCell) {
    double scale = side / (double) Math.max(map.nx(), map.ny());
    int width = Math.max(1, (int) Math.round(map.nx() * scale));
    int height = Math.max(1, (int) Math.round(map.ny() * scale));
    Rectangle box = new Rectangle(x, y, width, height);
    canvas.cells(
        box, map.nx(), map.ny(), (right, up) -> rgbOfCell.applyAsInt(map.index(right, up, 0)));
    return box;
  }

  /** The colour of a frequency from 0 to 1. */
  static int shade(double frequency) {
    double place = frequency * (RAMP.length - 1);
    int stop = Math.min((int) place, RAMP.length - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (RAMP[stop] >> shift) & 0xFF;
      int to = (RAMP[stop + 1] >> shift) & 0xFF;
      rgb |= (int) Math.round(from + (to - from) * (place - stop)) << shift;
    }
    return rgb;
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
