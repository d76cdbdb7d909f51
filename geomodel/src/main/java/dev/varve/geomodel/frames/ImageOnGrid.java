package dev.varve.geomodel.frames;

import dev.varve.geomodel.arrays.ActiveBox;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.formats.input.LengthUnit;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A training image as a grid would show it, so that the two can be compared cell for cell. */
public final class ImageOnGrid {
  private static final int SHAPES_TRIED = 200;

  private ImageOnGrid() {}

  /**
   * The largest block of the grid's mean cells, along the grid's axes, that fits in the middle of
   * the image, filled as a realization is.
   */
  public static Grid of(Grid image, GridSpec grid, FrameSettings asked) {
    FrameSettings settings = asked.orImageCell(cellOf(image.spec(), grid));
    if (!settings.trueScale() && settings.direction() == null) {
      return image;
    }
    SimulationBox box = new SimulationBox(grid);
    Point cell = box.meanCell(ActiveBox.of(grid));
    Double direction = settings.direction();
    double turn = direction == null ? 0 : box.handedness() * (direction - box.direction());
    FrameSettings relative =
        new FrameSettings(
            settings.trueScale(), settings.imageCell(), direction == null ? null : turn, true);
    GridSpec own = image.spec();
    Axes axes = Axes.of(own);
    GridSpec target = inscribed(own, cell, relative, turn);
    Frame frame = new Frame(target, axes, relative);
    byte[] cells = Resampling.of(frame, middle(image, frame.block()), image.facies().size());
    return Grid.of(target, image.facies(), cells);
  }

  /**
   * The image's middle layer in cells of the grid's mean size, turned to its direction, for a map.
   * Only its middle is kept if it is longer than the grid, which would else be drawn too small.
   */
  public static Grid onMap(Grid image, GridSpec grid, FrameSettings settings) {
    SimulationBox box = new SimulationBox(grid);
    Point cell = box.meanCell(ActiveBox.of(grid));
    GridSpec regular = GridSpec.of(1, 1, 1).withCell(cell.x(), cell.y(), cell.z());
    Point own =
        settings.trueScale()
            ? Objects.requireNonNull(settings.orImageCell(cellOf(image.spec(), grid)).imageCell())
            : cell;
    double side = Math.max(grid.nx() * cell.x(), grid.ny() * cell.y());
    // Cropping comes first, since a whole image in much smaller cells may not fit in memory.
    GridSpec shown =
        GridSpec.of(
            (int) Math.min(image.spec().nx(), side / own.x() + 2),
            (int) Math.min(image.spec().ny(), side / own.y() + 2),
            Math.min(image.spec().nz(), Math.max(1, (int) Math.ceil(cell.z() / own.z()))));
    Grid cropped = Grid.of(shown, image.facies(), middle(image, shown));
    Grid scaled = of(cropped, regular, new FrameSettings(true, own, null, true));
    double direction = Objects.requireNonNullElse(settings.direction(), box.direction());
    GridSpec kept =
        GridSpec.of(
                Math.min(scaled.spec().nx(), (int) Math.round(side / cell.x())),
                Math.min(scaled.spec().ny(), (int) Math.round(side / cell.y())))
            .withCell(cell.x(), cell.y(), cell.z());
    return Grid.of(kept.withRotation(direction), scaled.facies(), middle(scaled, kept));
  }

  /** The size of an image's cells in a grid's units, if its file states one. */
  public static @Nullable Point cellOf(GridSpec image, GridSpec grid) {
    // A file that states no size gives cells of 1.
    if (image.cell().equals(new Point(1, 1, 1)) && image.mapUnit().isEmpty()) {
      return null;
    }
    double onMap = LengthUnit.factor(unitOnMap(image), unitOnMap(grid));
    double inDepth = LengthUnit.factor(image.depthUnit(), grid.depthUnit());
    Point cell = image.cell();
    return new Point(onMap * cell.x(), onMap * cell.y(), inDepth * cell.z());
  }

  // A deck's MAPAXES without MAPUNITS is in the grid's own unit.
  private static String unitOnMap(GridSpec spec) {
    return spec.mapUnit().isEmpty() && !spec.mapAxes().isEmpty()
        ? spec.depthUnit()
        : spec.mapUnit();
  }

  private static GridSpec inscribed(
      GridSpec image, Point cell, FrameSettings settings, double degrees) {
    Point given = settings.imageCell();
    Point own = settings.trueScale() && given != null ? given : cell;
    double width = image.nx() * own.x();
    double length = image.ny() * own.y();
    double cos = Math.abs(Math.cos(Math.toRadians(degrees)));
    double sin = Math.abs(Math.sin(Math.toRadians(degrees)));
    double bestX = 0;
    double bestY = 0;
    for (int i = 1; i <= SHAPES_TRIED; i++) {
      double x = Math.min(width / cos, length / sin) * i / SHAPES_TRIED;
      double y = Math.min(room(width - x * cos, sin), room(length - x * sin, cos));
      if (x * y > bestX * bestY) {
        bestX = x;
        bestY = y;
      }
    }
    double layers = Double.isNaN(own.z()) ? image.nz() : image.nz() * own.z() / cell.z();
    return GridSpec.of(
            whole(bestX / cell.x(), image.nx()),
            whole(bestY / cell.y(), image.ny()),
            whole(layers, image.nz()))
        .withCell(cell.x(), cell.y(), cell.z());
  }

  private static double room(double left, double slope) {
    return slope < 1e-6 ? Double.POSITIVE_INFINITY : left / slope;
  }

  private static int whole(double cells, int inImage) {
    return inImage == 1 ? 1 : (int) Math.max(1, cells + 1e-6);
  }

  // The frame's margin may reach beyond the image, and has no data there.
  private static byte[] middle(Grid image, GridSpec size) {
    GridSpec own = image.spec();
    byte[] cells = new byte[size.cells()];
    for (int cell = 0; cell < cells.length; cell++) {
      int row = cell / size.nx();
      int x = cell % size.nx() + (own.nx() - size.nx()) / 2;
      int y = row % size.ny() + (own.ny() - size.ny()) / 2;
      int z = row / size.ny() + (own.nz() - size.nz()) / 2;
      boolean isInside = x >= 0 && x < own.nx() && y >= 0 && y < own.ny() && z >= 0 && z < own.nz();
      cells[cell] =
          isInside ? (byte) image.at(own.index(x, y, LayerOrder.layer(own, z))) : Grid.NO_DATA;
    }
    return cells;
  }
}
