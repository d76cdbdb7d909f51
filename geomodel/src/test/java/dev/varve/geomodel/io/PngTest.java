package dev.varve.geomodel.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.picture.Palette;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PngTest {
  @TempDir Path folder;

  private BufferedImage draw(List<Grid> grids, int width, int height) throws IOException {
    Path file = folder.resolve("a.png");
    Grids.write(file, grids);
    BufferedImage image = ImageIO.read(file.toFile());
    assertEquals(List.of(width, height), List.of(image.getWidth(), image.getHeight()));
    return image;
  }

  /** Asserts that a tile shows the cells from {@code first} on, with its first row lowest. */
  private static void assertTile(BufferedImage tile, Grid grid, int first) {
    int cell = first;
    for (int row = tile.getHeight() - 1; row >= 0; row--) {
      for (int x = 0; x < tile.getWidth(); x++) {
        assertEquals(Palette.rgb(grid.at(cell++)), tile.getRGB(x, row) & 0xFFFFFF);
      }
    }
  }

  @Test
  void aMapIsOnePixelACellWithYUpwards() throws IOException {
    List<Grid> map =
        TestGrids.random(1, GridSpec.of(401, 300), 1, IntStream.range(0, 127).toArray());
    assertTile(draw(map, 401, 300), map.get(0), 0);
  }

  @Test
  void aSectionHasZUpwards() throws IOException {
    List<Grid> section = TestGrids.random(2, GridSpec.of(7, 1, 4), 1, 0, 1, 2);
    assertTile(draw(section, 7, 4), section.get(0), 0);
  }

  @Test
  void mapsAreTiledInReadingOrder() throws IOException {
    List<Grid> maps = TestGrids.random(3, GridSpec.of(6, 5), 3, 0, 1, 2);
    BufferedImage image = draw(maps, 16, 14);
    assertTile(image.getSubimage(10, 0, 6, 5), maps.get(1), 0);
    assertTile(image.getSubimage(0, 9, 6, 5), maps.get(2), 0);
    assertEquals(0x00FFFFFF, image.getRGB(6, 0));
    assertEquals(0x00FFFFFF, image.getRGB(0, 5));
    assertEquals(0x00FFFFFF, image.getRGB(15, 13));
  }

  @Test
  void eachBlockOfAStackGetsARowOfLayers() throws IOException {
    List<Grid> blocks = TestGrids.random(4, GridSpec.of(6, 5, 3), 2, 0, 1, 2);
    assertTile(draw(blocks, 26, 14).getSubimage(20, 9, 6, 5), blocks.get(1), 60);
  }
}
