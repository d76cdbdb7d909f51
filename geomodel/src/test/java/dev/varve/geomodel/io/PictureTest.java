package dev.varve.geomodel.io;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PictureTest {
  @TempDir Path folder;

  /** Three pixels by two, from the top left. */
  private static BufferedImage picture(int type, int... pixels) {
    BufferedImage image = new BufferedImage(3, 2, type);
    if (image.getRaster().getNumBands() == 1) {
      image.getRaster().setPixels(0, 0, 3, 2, pixels);
    } else {
      image.setRGB(0, 0, 3, 2, pixels, 0, 3);
    }
    return image;
  }

  private Path save(String format, BufferedImage image) throws IOException {
    Path file = folder.resolve("picture");
    assertTrue(ImageIO.write(image, format, file.toFile()));
    return file;
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "tiff"})
  void levelsAndIndicesAreCodesWithYUpwards(String format) throws IOException {
    for (int type :
        new int[] {
          BufferedImage.TYPE_BYTE_GRAY,
          BufferedImage.TYPE_USHORT_GRAY,
          BufferedImage.TYPE_BYTE_INDEXED
        }) {
      Path file = save(format, picture(type, 4, 5, 200, 1, 2, 3));
      assertArrayEquals(new int[] {1, 2, 3, 4, 5, 200}, TestGrids.codes(Grids.readAll(file)));
      TestFiles.mutate(file, Files.readAllBytes(file), 150);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "tiff"})
  void coloursAreClassesAndClearPixelsHaveNoData(String format) throws IOException {
    int red = 0xFFFF0000;
    int blue = 0xFF0000FF;
    Grid grid =
        Grids.read(save(format, picture(BufferedImage.TYPE_INT_ARGB, red, red, red, 0, blue, red)));
    assertEquals(List.of(new Facies(0, "#0000ff"), new Facies(1, "#ff0000")), grid.facies());
    assertArrayEquals(new int[] {-1, 0, 1, 1, 1, 1}, IntStream.range(0, 6).map(grid::at).toArray());
    Path grey = save(format, picture(BufferedImage.TYPE_INT_RGB, 0, 0, 0, 0x808080, 0, 0));
    assertEquals(128, Grids.read(grey).code(0, 0, 0));
  }

  @Test
  void pagesAreLayers() throws IOException {
    Path file = folder.resolve("a.tif");
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (int z = 0; z < 4; z++) {
        BufferedImage page = picture(BufferedImage.TYPE_BYTE_GRAY, 9, 9, 9, z, 9, 9);
        writer.writeToSequence(new IIOImage(page, null, null), null);
      }
    }
    Grid grid = Grids.read(file);
    assertEquals(GridSpec.of(3, 2, 4), grid.spec());
    assertEquals(3, grid.code(0, 0, 3));
    assertEquals(4, Grids.readAll(file, ReadOptions.defaults().withAxes("nyx")).size());
    TestFiles.mutate(file, Files.readAllBytes(file), 300);
  }

  @Test
  void aGeoTiffGivesItsPlaceAndItsMark() throws IOException {
    // Tag, type, count, and the value or its offset.
    int[][] tags = {
      {256, 4, 1, 2}, {257, 4, 1, 2}, {258, 3, 1, 8}, {259, 3, 1, 1}, {262, 3, 1, 1},
      {273, 4, 1, 272}, {278, 4, 1, 2}, {279, 4, 1, 4}, {339, 3, 1, 2}, {33550, 12, 3, 200},
      {33922, 12, 6, 224}, {42113, 2, 2, '7'}
    };
    ByteBuffer bytes = ByteBuffer.allocate(276).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(new byte[] {'I', 'I', '*', 0}).putInt(8).putShort((short) tags.length);
    for (int[] tag : tags) {
      bytes.putShort((short) tag[0]).putShort((short) tag[1]).putInt(tag[2]).putInt(tag[3]);
    }
    bytes.position(200).asDoubleBuffer().put(new double[] {10, 20, 0, 0, 0, 0, 500, 900, 0});
    Path file =
        Files.write(folder.resolve("a.tif"), bytes.put(272, new byte[] {7, -2, 1, 1}).array());
    Grid grid = Grids.read(file);
    assertEquals(GridSpec.of(2, 2).withCell(10, 20, 1).withOrigin(500, 860, 0), grid.spec());
    assertEquals(Grid.NO_DATA, grid.at(2));
    assertEquals(-2, grid.code(1, 1, 0));
  }

  @Test
  void refusesAHugeHeaderAndAPhotograph() throws IOException {
    Path file = save("png", picture(BufferedImage.TYPE_BYTE_GRAY, 0, 0, 0, 0, 0, 0));
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    Files.write(file, bytes.putInt(16, 15_000).putInt(20, 15_000).array());
    assertRefused(() -> Grids.read(file), "225,000,000 pixels");
    BufferedImage photograph = new BufferedImage(200, 1, BufferedImage.TYPE_INT_RGB);
    photograph.setRGB(0, 0, 200, 1, IntStream.range(0, 200).toArray(), 0, 200);
    assertRefused(() -> Grids.read(save("png", photograph)), "200 colours", "not facies");
  }
}
