package dev.varve.geomodel.picture;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Polygon;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Draws 3D grids as shaded blocks, with the background transparent and a corner cut away. The
 * viewer looks down from high x and low y. All grids of one picture have the same scale.
 */
public final class BlockPicture {
  private static final int MOST_CELLS_ACROSS = 320;
  private static final int MOST_LAYERS = 160;
  private static final double LEAST_BACKGROUND = 0.4;
  // Blocks are drawn at least so wide, in pixels, and then shrunk, which smooths their edges.
  private static final int CANVAS = 1600;
  private static final int MARGIN = 6;
  // The top, front and right faces of a cell.
  private static final double[] FACE_LIGHT = {1.06, 0.97, 0.88};
  private static final Color FLOOR = new Color(0xE4E7EB);
  private static final Color WALL = new Color(0xF3F5F7);
  private static final Color EDGE = new Color(0x57606A);

  private final int background;
  private final int stretch;
  private final int[] stride;
  private final int zoom;
  private final int layerHeight;
  private final int canvasWidth;

  /** For grids with one list of facies, of which the first decides what the background is. */
  public BlockPicture(List<Grid> grids) {
    background = backgroundOf(grids.get(0));
    int across = largest(grids, spec -> Math.max(spec.nx(), spec.ny()));
    int layers = largest(grids, GridSpec::nz);
    int lateral = (across - 1) / MOST_CELLS_ACROSS + 1;
    stretch = stretchOf(across, layers);
    int vertical = Math.max((layers - 1) / MOST_LAYERS + 1, lateral / stretch);
    stride = new int[] {lateral, lateral, vertical};
    int widest = largest(grids, spec -> 5 * kept(spec.nx(), 0) + 3 * kept(spec.ny(), 1));
    int highest = 5 * kept(layers, 2) * stretch * vertical / lateral;
    zoom = (CANVAS - 1) / Math.max(widest, highest) + 1;
    layerHeight = Math.max(1, Math.round(5f * zoom * stretch * vertical / lateral));
    canvasWidth = Math.max(zoom * widest, zoom * highest) + 2 * MARGIN;
  }

  /** Thin grids are stretched upwards by a whole factor, or their layers could not be seen. */
  static int stretchOf(int across, int layers) {
    return Math.max(1, Math.round(across / (3f * layers)));
  }

  /** Whether a grid extends along all three axes. */
  public static boolean suits(GridSpec spec) {
    return spec.nx() > 1 && spec.ny() > 1 && spec.nz() > 1;
  }

  /** A sentence on how blocks with this grid's facies are drawn. */
  public String caption(Grid grid) {
    return "A corner is cut away"
        + (background < 0 ? "" : ", facies " + grid.facies().get(background).name() + " is clear")
        + (stretch > 1 ? ", z is stretched " + stretch + " times" : "")
        + (stride[0] * stride[2] > 1 ? ", cells are thinned" : "")
        + ", and x runs along the front.";
  }

  /** One of the grids, on white, at the scale that fits the largest into {@code width} pixels. */
  public BufferedImage draw(Grid grid, int width) {
    CutAway block = new CutAway(grid, background, stride);
    int nx = block.nx;
    int ny = block.ny;
    int nz = block.nz;
    Point origin = new Point(MARGIN, MARGIN - project(0, ny, nz).y);
    int right = project(nx, ny, 0).x + 2 * MARGIN;
    int bottom = origin.y + project(nx, 0, 0).y + MARGIN;
    BufferedImage canvas = new BufferedImage(right, bottom, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = canvas.createGraphics();
    graphics.setColor(new Color(PngCanvas.WHITE));
    graphics.fillRect(0, 0, canvas.getWidth(), canvas.getHeight());
    graphics.translate(origin.x, origin.y);
    float lineWidth = canvasWidth / (float) width;
    graphics.setStroke(new BasicStroke(lineWidth, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    wall(graphics, FLOOR, polygon(0, 0, 0, nx, 0, 0, nx, ny, 0, 0, ny, 0));
    wall(graphics, WALL, polygon(0, 0, 0, 0, ny, 0, 0, ny, nz, 0, 0, nz));
    wall(graphics, WALL, polygon(0, ny, 0, nx, ny, 0, nx, ny, nz, 0, ny, nz));
    drawCells(block, canvas, origin);
    drawEdges(block, graphics);
    graphics.dispose();
    return shrunk(canvas, (double) width / canvasWidth);
  }

  /** The commonest facies, unless it is too rare to surround the others, or is all there is. */
  private static int backgroundOf(Grid grid) {
    long[] counts = grid.counts();
    long all = Arrays.stream(counts).sum();
    long most = Arrays.stream(counts).max().orElse(0);
    return IntStream.range(0, counts.length)
        .filter(k -> counts[k] == most && most >= LEAST_BACKGROUND * all && most < all)
        .findFirst()
        .orElse(Grid.NO_DATA);
  }

  /** From back to front, so that nearer cells cover farther ones. */
  private void drawCells(CutAway block, BufferedImage canvas, Point origin) {
    int[] pixels = ((DataBufferInt) canvas.getRaster().getDataBuffer()).getData();
    int[][] faces = faces(canvas.getWidth());
    for (int z = 0; z < block.nz; z++) {
      for (int y = block.ny - 1; y >= 0; y--) {
        for (int x = 0; x < block.nx; x++) {
          if (block.isExposed(x, y, z)) {
            Point at = project(x, y, z);
            int corner = (origin.y + at.y) * canvas.getWidth() + origin.x + at.x;
            double light = block.light(x, y, z) * (0.82 + 0.18 * (z + 1) / block.nz);
            for (int face = 0; face < faces.length; face++) {
              int rgb = lit(Palette.rgb(block.at(x, y, z)), light * FACE_LIGHT[face]);
              for (int offset : faces[face]) {
                pixels[corner + offset] = rgb;
              }
            }
          }
        }
      }
    }
  }

  /** The pixels of a cell's three near faces, as offsets from its low corner's. */
  private int[][] faces(int width) {
    return new int[][] {
      offsets(polygon(0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1), width),
      offsets(polygon(0, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1), width),
      offsets(polygon(1, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1), width)
    };
  }

  private static int[] offsets(Polygon face, int width) {
    Rectangle box = face.getBounds();
    IntStream.Builder inside = IntStream.builder();
    for (int y = box.y; y < box.y + box.height; y++) {
      for (int x = box.x; x < box.x + box.width; x++) {
        // Off the centre, so that no edge passes through the point and faces tile exactly.
        if (face.contains(x + 0.51, y + 0.5)) {
          inside.add(y * width + x);
        }
      }
    }
    return inside.build().toArray();
  }

  private void drawEdges(CutAway block, Graphics2D graphics) {
    int nx = block.nx;
    int ny = block.ny;
    int nz = block.nz;
    int x = block.cutX();
    int y = block.cutY();
    int z = block.cutZ();
    graphics.setColor(EDGE);
    graphics.draw(polygon(0, 0, nz, x, 0, nz, x, y, nz, nx, y, nz, nx, ny, nz, 0, ny, nz));
    graphics.draw(polygon(0, 0, 0, nx, 0, 0, nx, 0, z, x, 0, z, x, 0, nz, 0, 0, nz));
    graphics.draw(polygon(nx, 0, 0, nx, ny, 0, nx, ny, nz, nx, y, nz, nx, y, z, nx, 0, z));
    graphics.draw(polygon(x, 0, z, nx, 0, z, nx, y, z, x, y, z));
    graphics.draw(polygon(x, y, z, x, y, nz));
  }

  private static void wall(Graphics2D graphics, Color colour, Polygon wall) {
    graphics.setColor(colour);
    graphics.fill(wall);
    graphics.setColor(FLOOR.darker());
    graphics.draw(wall);
  }

  /** Through corners of cells, each given as x, y and z. */
  private Polygon polygon(int... corners) {
    Polygon polygon = new Polygon();
    for (int i = 0; i < corners.length; i += 3) {
      Point at = project(corners[i], corners[i + 1], corners[i + 2]);
      polygon.addPoint(at.x, at.y);
    }
    return polygon;
  }

  /** Whole pixels for each step, so that every cell has the same outline. */
  private Point project(int x, int y, int z) {
    return new Point(zoom * (5 * x + 3 * y), zoom * (2 * x - 3 * y) - layerHeight * z);
  }

  private int kept(int cells, int axis) {
    return (cells - 1) / stride[axis] + 1;
  }

  private static int lit(int rgb, double light) {
    int shaded = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      shaded |= (int) Math.min(0xFF, ((rgb >> shift) & 0xFF) * light) << shift;
    }
    return shaded;
  }

  /** By halves, since interpolation in one step would skip pixels. */
  private static BufferedImage shrunk(BufferedImage image, double scale) {
    double step = Math.max(0.5, scale);
    int width = Math.max(1, (int) Math.round(image.getWidth() * step));
    int height = Math.max(1, (int) Math.round(image.getHeight() * step));
    BufferedImage smaller = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = smaller.createGraphics();
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.drawImage(image, 0, 0, width, height, null);
    graphics.dispose();
    return scale < step ? shrunk(smaller, scale / step) : smaller;
  }

  private static int largest(List<Grid> grids, ToIntFunction<GridSpec> extent) {
    return grids.stream().map(Grid::spec).mapToInt(extent).max().orElseThrow();
  }
}
