package dev.varve.geomodel.io;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.formats.GridContent;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from allocate.
class SegyTest {
  private static final ReadSettings NO_OPTIONS = new ReadSettings(null, null, null, null);

  @TempDir Path folder;

  /** Two inlines of three traces of four samples; crosslines run north, and inlines east. */
  private static ByteBuffer survey(ByteOrder order) {
    ByteBuffer bytes = ByteBuffer.allocate(3600 + 6 * 256).order(order);
    bytes.putShort(3216, (short) 2000).putShort(3220, (short) 4).putShort(3224, (short) 5);
    for (int trace = 0; trace < 6; trace++) {
      int at = 3600 + 256 * trace;
      int inline = trace / 3;
      bytes.putShort(at + 70, (short) -10).putShort(at + 114, (short) 4);
      bytes.putInt(at + 180, 10_000 + 500 * inline).putInt(at + 184, 20_000 + 250 * (trace % 3));
      bytes.putInt(at + 188, 100 + 2 * inline).putInt(at + 192, 7 + trace % 3);
      for (int z = 0; z < 4; z++) {
        bytes.putFloat(at + 240 + 4 * z, 10 * trace + z);
      }
    }
    return bytes;
  }

  private Volume read(byte[] bytes) throws IOException {
    return GridContent.read(Files.write(folder.resolve("a.sgy"), bytes), NO_OPTIONS, true)
        .volumes()
        .get(0);
  }

  @Test
  void placesTracesOnTheMapInEitherByteOrder() throws IOException {
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      Volume volume = read(survey(order).array());
      GridSpec spec = volume.spec();
      assertEquals(
          GridSpec.of(3, 2, 4)
              .withCell(25, 50, 2)
              .withOrigin(1075, 1987.5, -1)
              .withRotation(90)
              .withDepth(true),
          spec);
      assertEquals(53, volume.at(spec.index(2, 0, 3)));
    }
    assertRefused(() -> Grids.read(folder.resolve("a.sgy")), "seismic", "not facies");
  }

  @Test
  void decodesIbmFloats() throws IOException {
    ByteBuffer bytes = survey(ByteOrder.BIG_ENDIAN).putShort(3224, (short) 1);
    assertEquals(-118.625f, read(bytes.putInt(3840, 0xC276A000).array()).at(3));
  }

  @Test
  void theSampleCountThatFitsTheFileWins() throws IOException {
    ByteBuffer bytes = survey(ByteOrder.BIG_ENDIAN).putShort(3220, (short) 9);
    assertEquals(4, read(bytes.array()).spec().nz());
    assertRefused(() -> read(Arrays.copyOf(bytes.array(), 5000)), "1,400 bytes", "9", "4");
    assertRefused(() -> read(bytes.putInt(3600 + 192, 8).array()), "trace 2", "stacked");
  }

  @Test
  void damageGivesAResultOrARefusal() throws IOException {
    TestFiles.mutate(folder.resolve("a.sgy"), survey(ByteOrder.BIG_ENDIAN).array(), 600);
  }
}
