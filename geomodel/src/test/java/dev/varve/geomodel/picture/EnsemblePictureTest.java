package dev.varve.geomodel.picture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import dev.varve.testing.Child;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnsemblePictureTest {
  private static final GridSpec SPEC = GridSpec.of(4, 2);

  @TempDir Path folder;

  private static Grid uniform(GridSpec spec, int facies, int position) {
    byte[] cells = new byte[spec.cells()];
    Arrays.fill(cells, (byte) position);
    return Grid.of(spec, IntStream.range(0, facies).mapToObj(Facies::of).toList(), cells);
  }

  private static KnownCells noWells(Grid grid) {
    return Wells.none().block(grid.spec(), grid.facies());
  }

  /** The box around every pixel of a colour, or an empty one. */
  private static Rectangle find(BufferedImage page, int rgb, Rectangle within) {
    Rectangle found = new Rectangle(0, 0, -1, -1);
    for (int y = within.y; y < within.y + within.height; y++) {
      for (int x = within.x; x < within.x + within.width; x++) {
        if ((page.getRGB(x, y) & 0xFFFFFF) == rgb) {
          found.add(new Rectangle(x, y, 1, 1));
        }
      }
    }
    return found;
  }

  private static long count(BufferedImage page, int rgb) {
    int[] pixels = page.getRGB(0, 0, page.getWidth(), page.getHeight(), null, 0, page.getWidth());
    return IntStream.of(pixels).filter(pixel -> (pixel & 0xFFFFFF) == rgb).count();
  }

  @Test
  void cellsAndWellsShareOneFrameWithNorthUp() throws IOException {
    Grid image = uniform(SPEC, 4, 0);
    Grid realization = Grid.of(SPEC, image.facies(), new byte[] {1, 1, 1, 1, 1, 1, 1, 2});
    KnownCells well = Wells.builder().add(3.5, 1.5, 3).build().block(SPEC, image.facies());
    Path file = folder.resolve("page.png");
    EnsemblePicture.write(file, image, List.of(realization), well);
    BufferedImage page = ImageIO.read(file.toFile());

    Rectangle upperHalf = new Rectangle(page.getWidth(), page.getHeight() / 2);
    Rectangle panel = find(page, Palette.rgb(1), upperHalf);
    Rectangle corner = find(page, Palette.rgb(2), panel);
    int cell = panel.width / 4;
    assertEquals(2 * cell, panel.height);
    assertEquals(new Rectangle(panel.x + 3 * cell, panel.y, cell, cell), corner);
    Rectangle marker = find(page, Palette.rgb(3), panel);
    assertEquals(corner.getCenterX(), marker.getCenterX(), 1);
    assertEquals(corner.getCenterY(), marker.getCenterY(), 1);
  }

  @ParameterizedTest
  @CsvSource({"2, 7, 7", "3, 1000, 1000", "17, 9, 9"})
  void frequenciesCountUnshownRealizationsToo(int facies, int nx, int ny) throws IOException {
    Grid first = uniform(GridSpec.of(nx, ny), facies, 0);
    Grid last = uniform(first.spec(), facies, facies - 1);
    Path file = folder.resolve("page.png");
    EnsemblePicture.write(file, first, List.of(first, first, first, first, last), noWells(first));
    BufferedImage page = ImageIO.read(file.toFile());
    int panel = 256 * 256;
    assertEquals(1, count(page, EnsemblePicture.shade(0.8)) / panel);
    assertEquals(1, count(page, EnsemblePicture.shade(0.2)) / panel);
    assertEquals(facies - 2, count(page, EnsemblePicture.shade(0)) / panel);
  }

  @Test
  void refusesGridsThatDoNotBelongTogether() {
    Grid map = uniform(SPEC, 2, 0);
    Path file = folder.resolve("page.png");
    for (List<Grid> wrong :
        List.of(
            List.<Grid>of(),
            List.of(uniform(GridSpec.of(4, 2, 2), 2, 0)),
            List.of(uniform(SPEC, 3, 0)),
            List.of(map, uniform(GridSpec.of(2, 4), 2, 0)))) {
      assertThrows(
          IllegalArgumentException.class,
          () -> EnsemblePicture.write(file, map, wrong, noWells(map)));
    }
    assertFalse(Files.exists(file));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void drawsWithoutFonts() throws Exception {
    Path file = folder.resolve("page.png");
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    String output =
        Child.java("-Djava.awt.headless=true", "-Duser.home=" + folder)
            .with(
                "-cp", System.getProperty("java.class.path"), Draw.class.getName(), file.toString())
            .setting("FONTCONFIG_FILE", noFonts)
            .succeed();
    assertTrue(output.contains("the picture has no text"), output);
    assertTrue(count(ImageIO.read(file.toFile()), Palette.rgb(1)) > 256 * 128);
  }

  static final class Draw {
    public static void main(String[] args) {
      Grid map = uniform(SPEC, 2, 1);
      EnsemblePicture.write(Path.of(args[0]), map, List.of(map), noWells(map));
    }
  }
}
