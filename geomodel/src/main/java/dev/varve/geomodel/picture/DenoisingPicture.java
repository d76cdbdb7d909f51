package dev.varve.geomodel.picture;

import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.methods.spi.Simulator.Frame;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.List;

/** How realizations come out of noise: for each, a row of noisy states over a row of estimates. */
public final class DenoisingPicture {
  private static final int PANEL = 160;
  private static final int GAP = 12;
  private static final int LEFT = 130;
  private static final int TOP = 36;

  private DenoisingPicture() {}

  /** Writes a PNG, atomically. A block is shown by its middle layer. */
  public static void write(Path file, GridSpec spec, List<List<Frame>> realizations) {
    int across = spec.nx() > 1 ? spec.nx() : spec.ny();
    boolean map = spec.nx() > 1 && spec.ny() > 1;
    int up = map ? spec.ny() : spec.cells() / across;
    int first = map ? spec.nz() / 2 * across * up : 0;
    int longest = Math.max(across, up);
    int width = Math.max(1, across * PANEL / longest);
    int height = Math.max(1, up * PANEL / longest);
    int row = Math.max(height, 40) + GAP;
    List<Frame> columns = realizations.get(0);
    PngCanvas canvas =
        new PngCanvas(
            LEFT + columns.size() * (PANEL + GAP), TOP + realizations.size() * (2 * row + GAP));
    for (int column = 0; column < columns.size(); column++) {
      String title = "Step " + columns.get(column).step() + " of " + columns.get(column).steps();
      canvas.text(title, LEFT + column * (PANEL + GAP), TOP - GAP);
    }
    for (int line = 0; line < 2 * realizations.size(); line++) {
      int top = TOP + line * row + line / 2 * GAP;
      canvas.text("Realization " + line / 2, GAP, top + 16);
      canvas.text(line % 2 == 0 ? "noisy" : "estimate", GAP, top + 36);
      for (int column = 0; column < columns.size(); column++) {
        Frame frame = realizations.get(line / 2).get(column);
        byte[] cells = line % 2 == 0 ? frame.noisy() : frame.estimate();
        canvas.fill(
            new Rectangle(LEFT + column * (PANEL + GAP), top, width, height),
            (x, y) -> Palette.rgb(cells[first + y * up / height * across + x * across / width]));
      }
    }
    OutputFile.write(file, canvas::writePng);
  }
}
