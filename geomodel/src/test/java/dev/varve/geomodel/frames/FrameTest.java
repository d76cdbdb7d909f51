package dev.varve.geomodel.frames;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.arrays.ActiveBox;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.synthesis.Generator;
import dev.varve.geomodel.wells.Wells;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The way from a frame onto a grid, with a generator in the place of a model. */
class FrameTest {
  private static final Point CELL = new Point(20, 20, 1);
  private static final Axes BLOCK = new Axes("zyx");
  private static final Generator CHANNELS = Generator.named("channels").with("direction", 0);

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.7, 1.4, 2})
  void bodiesKeepTheirSizeAndThinFaciesTheirShare(double ratio) {
    int n = (int) (200 / ratio);
    GridSpec grid = GridSpec.of(n, n, (int) (32 / ratio)).withCell(20 * ratio, 20 * ratio, ratio);
    Frame frame = new Frame(grid, BLOCK, new FrameSettings(true, CELL, null, false));
    Grid block = CHANNELS.sample(frame.block().withCell(20, 20, 1), 3, 0);
    Grid result = onGrid(frame, grid, block);
    for (int axis : new int[] {1, 2}) {
      assertEquals(1, Bodies.meanLength(result, axis) / Bodies.meanLength(block, axis), 0.15);
    }
    for (int facies = 0; facies < 3; facies++) {
      assertEquals(withoutMargin(block, facies), Bodies.share(result, facies), 0.006);
    }
  }

  @Test
  void aMapShowsNoMoreOfTheImageThanTheGridIsLong() {
    Grid image = Grid.of(GridSpec.of(200, 30), List.of(Facies.of(0)), new byte[6000]);
    FrameSettings settings = FrameSettings.of(true, new Point(10, 10, 1), 30.0, null);
    GridSpec shown =
        ImageOnGrid.onMap(image, GridSpec.of(20, 40).withCell(20, 20, 1), settings).spec();
    assertEquals(List.of(40, 15), List.of(shown.nx(), shown.ny()));
  }

  @Test
  void aFaciesThatIsNowhereTheMajorityKeepsItsShareWhereItIs() {
    GridSpec grid = GridSpec.of(30, 30, 6).withCell(80, 80, 8);
    Frame frame = new Frame(grid, BLOCK, new FrameSettings(true, CELL, null, false));
    GridSpec size = frame.block();
    byte[] cells = new byte[size.cells()];
    // One layer in eight, far from the centres of the cells, in the western half.
    for (int i = 0; i < cells.length; i++) {
      cells[i] =
          (byte) (i / size.nx() / size.ny() % 8 == 1 && i % size.nx() < size.nx() / 2 ? 1 : 0);
    }
    Grid result = onGrid(frame, grid, Grid.of(size, CHANNELS.facies(), cells));
    assertEquals(1 / 16.0, Bodies.share(result, 1), 0.002);
    assertTrue(IntStream.range(0, grid.cells()).noneMatch(i -> i % 30 > 15 && result.at(i) == 1));
  }

  @ParameterizedTest
  @CsvSource({"30, 0", "120, 0", "30, 1", "120, 1", "30, -1", "120, -1"})
  void channelsRunInTheDirectionAsked(double direction, int handedness) {
    GridSpec grid =
        handedness == 0
            ? GridSpec.of(110, 90, 8).withCell(25, 35, 1.5).withRotation(-20)
            : Bodies.cornerPoint(100, 8, 30, 1.5, handedness);
    Frame frame = new Frame(grid, BLOCK, new FrameSettings(true, CELL, direction, false));
    Grid block = CHANNELS.sample(frame.block(), 4, 0);
    assertEquals(direction, Bodies.direction(onGrid(frame, grid, block)), 3);
  }

  @Test
  void cellsOfTheImagesSizeAreCopiedFromTheBoxOfTheActiveOnes() {
    GridSpec whole = GridSpec.of(30, 20, 9).withCell(20, 20, 1).withRotation(33).withDepth(true);
    BitSet active = new BitSet();
    IntStream.range(2 * 600, 6 * 600).filter(i -> i % 30 >= 10).forEach(active::set);
    GridSpec grid = whole.withActive(active);
    Frame frame = new Frame(grid, BLOCK, new FrameSettings(true, CELL, 33.0, false));
    assertEquals("20x20x4", frame.block().toString());
    Grid block = CHANNELS.sample(frame.block(), 5, 0);
    Grid result = onGrid(frame, grid, block);
    for (int i = 0; i < 1600; i++) {
      // The block's first layer is its bottom, and the grid's its top.
      assertEquals(block.at(i), result.at(grid.index(10 + i % 20, i / 20 % 20, 5 - i / 400)));
    }
  }

  @Test
  void aWellFixesTheFramesCellsAlongItsLength() {
    GridSpec grid = GridSpec.of(10, 10, 3).withCell(60, 60, 3);
    Frame frame = new Frame(grid, BLOCK, new FrameSettings(true, CELL, 40.0, false));
    Wells wells = Wells.builder().add(270, 330, 1, 2).add(270, 330, 4, 1).build();
    SortedMap<Integer, Integer> fixed = frame.known(wells.block(grid, CHANNELS.facies()));
    assertEquals(List.of(2, 2, 2, 1, 1, 1), List.copyOf(fixed.values()));
    fixed.forEach(
        (cell, facies) -> assertEquals(grid.index(4, 5, 2 - facies), frame.nearest(cell)));
  }

  @Test
  void anImageOnTheGridHasTheGridsCellsAndTheDirection() {
    Grid image = CHANNELS.sample(GridSpec.of(240, 240, 20).withCell(20, 20, 1), 6, 0);
    GridSpec grid = GridSpec.of(9, 9, 9).withCell(30, 30, 2).withRotation(70);
    Grid turned = ImageOnGrid.of(image, grid, new FrameSettings(true, null, 100.0, false));
    assertEquals(30, Bodies.direction(turned), 3);
    assertEquals(10, turned.spec().nz());
    assertEquals(turned.spec().cells(), Arrays.stream(turned.counts()).sum());
    assertEquals(1, Bodies.meanLength(turned, 2) / Bodies.meanLength(image, 2), 0.15);
  }

  @Test
  void anImageInFeetIsConvertedToTheGridsMetres() {
    GridSpec image = GridSpec.of(4, 4, 4).withCell(100, 100, 10).withUnits("ft", "ft");
    assertEquals(30.48, ImageOnGrid.cellOf(image, image.withUnits("m", "ft")).x(), 1e-9);
    assertEquals(10, ImageOnGrid.cellOf(image, image.withUnits("m", "ft")).z(), 1e-9);
  }

  @Test
  void whatCannotBeLaidOutIsRefused() {
    GridSpec grid = GridSpec.of(100, 100, 10).withCell(100, 100, 2);
    FrameSettings inKilometres = new FrameSettings(true, new Point(0.02, 0.02, 0.001), null, false);
    assertRefused(
        () -> new Frame(grid, BLOCK, inKilometres), "`image-cell` is in the grid's units");
    FrameSettings turned = FrameSettings.of(false, null, null, 10.0);
    assertRefused(() -> new Frame(GridSpec.of(50, 1, 10), new Axes("zx"), turned), "section");
    assertRefused(() -> FrameSettings.of(true, null, null, null).orImageCell(null), "`image-cell`");
    assertRefused(() -> FrameSettings.of(false, null, 1.0, 2.0), "give one");
  }

  /** The share of a facies without the block's outer cells, which lie beyond the grid. */
  private static double withoutMargin(Grid block, int facies) {
    GridSpec size = block.spec();
    GridSpec inner = GridSpec.of(size.nx() - 2, size.ny() - 2, size.nz() - 2);
    ActiveBox box = new ActiveBox(1, 1, 1, inner);
    return IntStream.range(0, inner.cells())
        .map(i -> block.at(box.inGrid(size, i)) == facies ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static Grid onGrid(Frame frame, GridSpec grid, Grid block) {
    byte[] cells = new byte[block.spec().cells()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) block.at(i);
    }
    return Grid.of(grid, block.facies(), LayerOrder.cells(grid, Resampling.of(frame, cells, 3)));
  }
}
