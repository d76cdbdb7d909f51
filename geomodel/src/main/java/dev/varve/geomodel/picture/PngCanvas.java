package dev.varve.geomodel.picture;

import dev.varve.geomodel.grid.Grid;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.System.Logger.Level;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * A white image to draw on and write as a PNG. On a machine without fonts it leaves the text out.
 */
final class PngCanvas {
  static final int WHITE = 0xFFFFFF;
  static final int SWATCH = 18;
  private static final Color INK = new Color(0x22272E);

  private final BufferedImage image;
  private final Graphics2D graphics;
  private boolean hasFonts = true;

  PngCanvas(int width, int height) {
    image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.setColor(new Color(WHITE));
    graphics.fillRect(0, 0, width, height);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
  }

  /** Frames a box and colours each pixel by its distance from the left and from the bottom. */
  void fill(Rectangle box, IntBinaryOperator rgb) {
    graphics.setColor(INK);
    graphics.fillRect(box.x - 1, box.y - 1, box.width + 2, box.height + 2);
    for (int up = 0; up < box.height; up++) {
      for (int right = 0; right < box.width; right++) {
        image.setRGB(box.x + right, box.y + box.height - 1 - up, rgb.applyAsInt(right, up));
      }
    }
  }

  /** Fills a box with so many cells across and up, each coloured by its place. */
  void cells(Rectangle box, int across, int up, IntBinaryOperator rgb) {
    IntUnaryOperator column = x -> (int) ((x + 0.5) * across / box.width);
    IntUnaryOperator row = y -> (int) ((y + 0.5) * up / box.height);
    fill(box, (x, y) -> rgb.applyAsInt(column.applyAsInt(x), row.applyAsInt(y)));
  }

  /** The colour of a position among the facies, or of a cell without data. */
  static int colour(int position) {
    return position == Grid.NO_DATA ? WHITE : Palette.rgb(position);
  }

  /** An entry of a legend. */
  void swatch(String name, int position, int x, int y) {
    fill(new Rectangle(x, y, SWATCH, SWATCH), (right, up) -> colour(position));
    text(name, x + SWATCH + 8, y + SWATCH - 3);
  }

  void paste(BufferedImage part, int x, int y) {
    graphics.drawImage(part, x, y, null);
  }

  /** A dot with a dark and a light ring, which shows on any colour. */
  void marker(double x, double y, int rgb) {
    disc(x, y, 7, new Color(WHITE));
    disc(x, y, 5.7, INK);
    disc(x, y, 4, new Color(rgb));
  }

  void heading(String text, int x, int baseline) {
    draw(text, x, baseline, Font.BOLD, 24);
  }

  void text(String text, int x, int baseline) {
    draw(text, x, baseline, Font.PLAIN, 16);
  }

  void writePng(OutputStream out) throws IOException {
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      if (!ImageIO.write(image, "png", stream)) {
        throw new IOException("this JVM has no PNG writer");
      }
    }
  }

  private void disc(double x, double y, double radius, Color colour) {
    graphics.setColor(colour);
    graphics.fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
  }

  private void draw(String text, int x, int baseline, int style, int size) {
    if (!hasFonts) {
      return;
    }
    try {
      graphics.setColor(INK);
      graphics.setFont(new Font(Font.SANS_SERIF, style, size));
      graphics.drawString(text, x, baseline);
    } catch (RuntimeException | LinkageError | InternalError e) {
      // Which of these comes depends on the JDK, and on whether fonts or their libraries are gone.
      hasFonts = false;
      System.getLogger(PngCanvas.class.getName())
          .log(
              Level.WARNING,
              "Java found no fonts, so the picture has no text; install fontconfig and a font");
    }
  }
}
