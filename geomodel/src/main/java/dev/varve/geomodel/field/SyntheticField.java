package dev.varve.geomodel.field;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.formats.GridFormats;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.formats.spi.CornerPoints;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.frames.Frame;
import dev.varve.geomodel.frames.FrameSettings;
import dev.varve.geomodel.frames.Resampling;
import dev.varve.geomodel.geostatistics.CellLattice;
import dev.varve.geomodel.geostatistics.GaussianField;
import dev.varve.geomodel.geostatistics.Variogram;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.synthesis.Generator;
import dev.varve.tensor.RandomStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A made-up field to try a study on: a faulted anticline on a rotated corner-point grid, with two
 * channel zones around a shale. Its wells are drilled through a truth that is not written.
 */
public final class SyntheticField {
  /** The files that {@link #write} makes: the grid with its zones, the wells, and an image. */
  public static final List<String> FILES = List.of("grid.roff", "wells.csv", "image.gslib");

  /** The size of the grid, if none is asked for. */
  public static final GridSpec USUAL = GridSpec.of(60, 48, 21);

  /** What the field is like, for people. */
  public static final String DESCRIPTION =
      """
      Facies: 0 mud, 1 sand, 2 bank
      The grid's cells are 50 by 50 by about 1.5 m, and the image's 30 by 30 by 1 m.
      Zone Upper has channels towards 30 degrees from east, with 0.22 sand.
      Zone Shale is one layer of mud.
      Zone Lower has channels towards 120 degrees, with 0.33 sand.
      The logs poro and perm have ranges of 800 m along the layers, and 6 m across them.""";

  private static final List<Facies> ZONES =
      List.of(new Facies(1, "Upper"), new Facies(2, "Shale"), new Facies(3, "Lower"));
  private static final Point ORIGIN = new Point(562_000, 6_225_000, 1500);
  private static final Point CELL = new Point(50, 50, 1.5);
  private static final Point IMAGE_CELL = new Point(30, 30, 1);
  private static final GridSpec IMAGE = GridSpec.of(200, 200, 40);
  private static final double ROTATION = 15;
  private static final double RELIEF = 25;
  private static final double THROW = 10;
  private static final int WELLS = 7;

  private static final Point RANGE = new Point(800, 800, 6);
  private static final double CORRELATION = 0.8;
  private static final List<Rock> ROCKS =
      List.of(
          new Rock(0.06, 0.012, 0, 0.3),
          new Rock(0.25, 0.03, 2.7, 0.3),
          new Rock(0.15, 0.025, 1.6, 0.35));

  /** A facies' normal distributions of porosity and of log10 permeability. */
  private record Rock(double mean, double deviation, double logMean, double logDeviation) {
    double porosity(double score) {
      return Math.max(0, mean + deviation * score);
    }

    double permeability(double ofPorosity, double own) {
      double score = CORRELATION * ofPorosity + Math.sqrt(1 - CORRELATION * CORRELATION) * own;
      return StrictMath.pow(10, logMean + logDeviation * score);
    }
  }

  private final GridSpec grid;
  private final long seed;

  /** A field of so many cells. */
  public SyntheticField(GridSpec size, long seed) {
    if (size.nx() < 8 || size.ny() < 8 || size.nz() < 3) {
      throw new InputException(
          "a field of " + size + " has no room for its zones and wells", "give at least 8x8x3");
    }
    this.seed = seed;
    int upper = size.nz() / 2;
    grid =
        CornerPoints.fit(size, pillars(size), depths(size))
            .withUnits("m", "m")
            .withSubgrids(List.of(upper, 1, size.nz() - upper - 1));
  }

  /** Writes the {@link #FILES} into a folder. */
  public void write(Path folder) {
    Property zone = Property.discrete("Zone", ZONES, Double.NaN);
    Path file = folder.resolve(FILES.get(0));
    PropertyStack stack = new PropertyStack(grid, List.of(zone), () -> cell -> zoneOf(cell) + 1);
    OutputFile.write(file, out -> GridFormats.writerOf(file).write(stack, out, file));
    String wells = wells();
    OutputFile.write(
        folder.resolve(FILES.get(1)), out -> out.write(wells.getBytes(StandardCharsets.UTF_8)));
    GridSpec image = IMAGE.withCell(IMAGE_CELL.x(), IMAGE_CELL.y(), IMAGE_CELL.z());
    Grids.write(folder.resolve(FILES.get(2)), List.of(channels().sample(image, seed, 0)));
  }

  private static Generator channels() {
    return Generator.named("channels")
        .with("direction", 0)
        .with("width", 7)
        .with("bank-width", 3)
        .with("thickness", 4)
        .with("wavelength", 50);
  }

  private int zoneOf(int cell) {
    return Integer.signum(cell / grid.nx() / grid.ny() - grid.subgrids().get(0)) + 1;
  }

  private static double[] pillars(GridSpec size) {
    GridSpec regular =
        GridSpec.of(size.nx() + 1, size.ny() + 1)
            .withOrigin(ORIGIN.x(), ORIGIN.y(), 0)
            .withCell(CELL.x(), CELL.y(), 1)
            .withRotation(ROTATION);
    return IntStream.range(0, regular.cells())
        .mapToObj(pillar -> Points.corner(regular, pillar, 0))
        .flatMapToDouble(
            at ->
                DoubleStream.of(
                    at.x(), at.y(), ORIGIN.z() - RELIEF, at.x(), at.y(), ORIGIN.z() + 10 * RELIEF))
        .toArray();
  }

  // The layers thicken to the north, and the east lies lower beyond a fault.
  private static double[] depths(GridSpec size) {
    double[] depths = new double[8 * size.cells()];
    for (int i = 0; i < depths.length; i++) {
      int x = i % (2 * size.nx());
      int y = i / (2 * size.nx()) % (2 * size.ny());
      int z = i / (4 * size.nx() * size.ny());
      double u = 2.0 * Math.floorDiv(x + 1, 2) / size.nx() - 1;
      double v = 2.0 * Math.floorDiv(y + 1, 2) / size.ny() - 1;
      double fault = x / 2 >= size.nx() * 3 / 5 ? THROW : 0;
      depths[i] =
          ORIGIN.z()
              + RELIEF * (u * u + v * v / 2)
              + fault
              + Math.floorDiv(z + 1, 2) * CELL.z() * (1 + 0.15 * v);
    }
    return depths;
  }

  private String wells() {
    List<Grid> truth = List.of(truth(0, 30, 0.22), truth(2, 120, 0.33));
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder rows =
        new StringBuilder(
            "well,x (m),y (m),top tvdss (m),base tvdss (m),zone,facies,poro,perm (mD)\n");
    RandomStream ofLogs = RandomStream.of(seed).split(Long.MAX_VALUE - 1);
    GaussianField gaussian = gaussian();
    float[] first = gaussian.simulate(ofLogs.split(0));
    float[] second = gaussian.simulate(ofLogs.split(1));
    for (int well = 0; well < WELLS; well++) {
      // Evenly along x, and by the golden ratio along y, so that no two share a column.
      int x = (int) (grid.nx() * (well + 0.5) / WELLS);
      int y = (int) (grid.ny() * (0.1 + 0.8 * ((0.618 * well + 0.2 * random.nextDouble()) % 1)));
      for (int z = 0; z < grid.nz(); z++) {
        int cell = grid.index(x, y, z);
        int zone = zoneOf(cell);
        List<Point> corners = Points.corners(grid, cell);
        Point top = Points.mean(corners.subList(0, 4));
        Facies facies = channels().facies().get(zone == 1 ? 0 : truth.get(zone / 2).at(cell));
        Rock rock = ROCKS.get(facies.code());
        rows.append(
            Text.format(
                "W-%d,%.1f,%.1f,%.2f,%.2f,%s,%s,%.4f,%.4g\n",
                well + 1,
                top.x(),
                top.y(),
                top.z(),
                Points.mean(corners.subList(4, 8)).z(),
                ZONES.get(zone).name(),
                facies.name(),
                rock.porosity(first[gaussian.place(cell)]),
                rock.permeability(first[gaussian.place(cell)], second[gaussian.place(cell)])));
      }
    }
    return rows.toString();
  }

  private GaussianField gaussian() {
    CellLattice lattice =
        new CellLattice(
            grid.nx(),
            grid.ny(),
            grid.nz(),
            new Point(CELL.x(), 0, 0),
            new Point(0, CELL.y(), 0),
            CELL.z());
    return new GaussianField(lattice, new Variogram(Variogram.Shape.EXPONENTIAL, RANGE, 0, 0));
  }

  private Grid truth(int zone, double direction, double sand) {
    BitSet active = new BitSet();
    IntStream.range(0, grid.cells()).filter(cell -> zoneOf(cell) == zone).forEach(active::set);
    GridSpec own = grid.withActive(active);
    Frame frame =
        new Frame(own, Axes.of(IMAGE), new FrameSettings(true, IMAGE_CELL, direction, true));
    Grid block = channels().with("proportion", sand).sample(frame.block(), seed, 1 + zone);
    byte[] cells = new byte[block.spec().cells()];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = (byte) block.at(cell);
    }
    return Grid.of(
        own,
        block.facies(),
        LayerOrder.cells(own, Resampling.of(frame, cells, block.facies().size())));
  }
}
