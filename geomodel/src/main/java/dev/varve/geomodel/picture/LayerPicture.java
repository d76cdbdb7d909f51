package dev.varve.geomodel.picture;

import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** One layer of a grid as a map, with north up. */
public final class LayerPicture {
  private static final int[] AROUND = {0, 1, 3, 2};
  private static final int WELL_RADIUS = 6;
  private static final int MARGIN = 8;

  private LayerPicture() {}

  /** What a layer's active cells span on the map. */
  public static Rectangle2D bounds(GridSpec spec, int layer) {
    Path2D all = new Path2D.Double();
    cells(spec, layer).forEach(cell -> all.append(outline(spec, cell), false));
    return all.getBounds2D();
  }

  /**
   * Draws the active cells, and a dot for each well.
   *
   * @param colourAt a cell's colour as 0xRRGGBB, or negative without data
   * @param wells a cell of each, by name
   */
  public static LabelledPicture draw(
      GridSpec spec,
      int layer,
      IntUnaryOperator colourAt,
      Map<String, Integer> wells,
      double pixelsForUnit) {
    Rectangle2D bounds = bounds(spec, layer);
    BufferedImage image =
        new BufferedImage(
            (int) (bounds.getWidth() * pixelsForUnit) + 2 * MARGIN,
            (int) (bounds.getHeight() * pixelsForUnit) + 2 * MARGIN,
            BufferedImage.TYPE_INT_RGB);
    AffineTransform toPixels = AffineTransform.getTranslateInstance(MARGIN, MARGIN);
    toPixels.scale(pixelsForUnit, -pixelsForUnit);
    toPixels.translate(-bounds.getMinX(), -bounds.getMaxY());
    Graphics2D graphics = LabelledPicture.blank(image);
    cells(spec, layer)
        .filter(cell -> colourAt.applyAsInt(cell) >= 0)
        .forEach(
            cell -> {
              graphics.setColor(new Color(colourAt.applyAsInt(cell)));
              graphics.fill(toPixels.createTransformedShape(outline(spec, cell)));
            });
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setStroke(new BasicStroke(2));
    graphics.setColor(Color.BLACK);
    List<LabelledPicture.Label> labels = new ArrayList<>();
    wells.forEach(
        (name, cell) -> {
          Point centre = Points.centre(spec, cell);
          Point2D at = toPixels.transform(new Point2D.Double(centre.x(), centre.y()), null);
          graphics.drawOval(
              (int) at.getX() - WELL_RADIUS,
              (int) at.getY() - WELL_RADIUS,
              2 * WELL_RADIUS,
              2 * WELL_RADIUS);
          labels.add(
              new LabelledPicture.Label(
                  name,
                  at.getX() / image.getWidth(),
                  (at.getY() - WELL_RADIUS) / image.getHeight()));
        });
    graphics.dispose();
    return new LabelledPicture(image, labels);
  }

  private static IntStream cells(GridSpec spec, int layer) {
    int area = spec.nx() * spec.ny();
    return IntStream.range(layer * area, (layer + 1) * area).filter(spec::isActive);
  }

  private static Path2D outline(GridSpec spec, int cell) {
    Path2D outline = new Path2D.Double();
    Point first = Points.corner(spec, cell, 0);
    outline.moveTo(first.x(), first.y());
    for (int corner : AROUND) {
      Point at = Points.corner(spec, cell, corner);
      outline.lineTo(at.x(), at.y());
    }
    outline.closePath();
    return outline;
  }
}
