package dev.varve.geomodel.picture;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockPictureTest {
  private static final GridSpec CUBE = GridSpec.of(12, 12, 12);
  private static final List<Facies> FACIES = IntStream.range(0, 5).mapToObj(Facies::of).toList();
  private static final int WIDTH = 200;

  @Test
  void aBuriedBodyShowsThroughTheBackground() {
    int[] pixels = pixels(grid(CUBE, cell -> cell == CUBE.index(3, 8, 3) ? 2 : 0));
    assertTrue(shows(pixels, 2));
    assertFalse(shows(pixels, 0));
  }

  @Test
  void withoutABackgroundTheInsideShowsOnlyAtTheCut() {
    IntUnaryOperator layers = cell -> List.of(0, 1, 4).get(cell / 144 / 4);
    int underCut = CUBE.index(9, 3, 5);
    int inCut = CUBE.index(9, 3, 11);
    int buried = CUBE.index(3, 8, 5);
    for (int marked : List.of(underCut, inCut, buried)) {
      int[] pixels = pixels(grid(CUBE, cell -> cell == marked ? 2 : layers.applyAsInt(cell)));
      assertEquals(marked == underCut, shows(pixels, 2), "cell " + marked);
      assertTrue(shows(pixels, 0));
    }
  }

  @Test
  void aDepthGridLooksLikeItsTwinInElevation() {
    assertArrayEquals(
        pixels(grid(CUBE, cell -> cell / 144 < 3 ? 1 : 0)),
        pixels(grid(CUBE.withDepth(true), cell -> cell / 144 >= 9 ? 1 : 0)));
  }

  @ParameterizedTest
  @CsvSource({"2, 2, 2", "900, 700, 2", "3, 2, 500", "2, 1000, 40"})
  void anyShapeFitsItsWidthAndIsNeitherFlatNorTall(int nx, int ny, int nz) {
    Grid grid = grid(GridSpec.of(nx, ny, nz), cell -> cell % 3);
    BufferedImage image = new BlockPicture(List.of(grid)).draw(grid, WIDTH);
    assertTrue(image.getWidth() <= WIDTH + 1, image.toString());
    assertTrue(image.getHeight() > WIDTH / 2 && image.getHeight() < 2 * WIDTH, image.toString());
  }

  /** Shading keeps a colour's hue and saturation. */
  private static boolean shows(int[] pixels, int position) {
    float[] wanted = hsb(Palette.rgb(position));
    return Arrays.stream(pixels)
        .mapToObj(BlockPictureTest::hsb)
        .anyMatch(one -> Math.hypot(one[0] - wanted[0], one[1] - wanted[1]) < 0.02);
  }

  private static float[] hsb(int rgb) {
    Color colour = new Color(rgb);
    return Color.RGBtoHSB(colour.getRed(), colour.getGreen(), colour.getBlue(), null);
  }

  private static int[] pixels(Grid grid) {
    BufferedImage image = new BlockPicture(List.of(grid)).draw(grid, WIDTH);
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  private static Grid grid(GridSpec spec, IntUnaryOperator facies) {
    byte[] cells = new byte[spec.cells()];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = (byte) facies.applyAsInt(cell);
    }
    return Grid.of(spec, FACIES, cells);
  }
}
