package dev.varve.geomodel.picture;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;

/** A picture whose labels are left to the page that shows it, which has fonts for every script. */
public record LabelledPicture(BufferedImage image, List<Label> labels) {
  /** A text, and where it belongs, in fractions of the picture from its top left. */
  public record Label(String text, double x, double y) {}

  /** A white picture, and what draws on it. */
  static Graphics2D blank(BufferedImage image) {
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    return graphics;
  }
}
