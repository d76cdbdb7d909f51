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
import java.nio.charset.StandardCharsets;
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

  private static Volume fault(String name) {
    return GridContent.read(RasterTest.FAULTS.resolve(name), NO_OPTIONS, true).volumes().get(0);
  }

  /** The survey, with a field of two bytes set in every trace. */
  private static ByteBuffer surveyWith(int offset, int value) {
    ByteBuffer bytes = survey(ByteOrder.BIG_ENDIAN);
    for (int trace = 0; trace < 6; trace++) {
      bytes.putShort(3600 + 256 * trace + offset, (short) value);
    }
    return bytes;
  }

  private static byte[] withText(ByteBuffer survey, byte[] text) {
    byte[] plain = survey.array();
    return ByteBuffer.allocate(plain.length + 3200)
        .put(plain, 0, 3600)
        .put(Arrays.copyOf(text, 3200))
        .put(plain, 3600, plain.length - 3600)
        .array();
  }

  @Test
  void theTimeScalarScalesTheDelay() throws IOException {
    GridSpec spec = fault("delay-scalar.sgy").spec();
    assertEquals(1000, spec.origin().z() + spec.cell().z() / 2);
    ByteBuffer bytes = surveyWith(108, 50).putShort(3500, (short) 0x100);
    assertEquals(49, read(bytes.array()).spec().origin().z());
    assertRefused(() -> read(bytes.putShort(3600 + 214, (short) 10).array()), "trace 2", "delay");
    assertRefused(() -> read(bytes.putShort(3600 + 214, (short) 7).array()), "time scalar");
    ByteBuffer uneven = surveyWith(116, 2000).putShort(3600 + 256 + 116, (short) 4000);
    assertRefused(() -> read(uneven.array()), "trace 2", "interval");
  }

  @Test
  void aGatherIsRefusedAndAStackedLineIsNot() throws IOException {
    assertRefused(() -> fault("gather.sgy"), "gather");
    ByteBuffer bytes = survey(ByteOrder.BIG_ENDIAN);
    for (int trace = 0; trace < 6; trace++) {
      int at = 3600 + 256 * trace;
      bytes.putLong(at + 188, 0).putInt(at + 20, 1 + trace).putInt(at + 36, 100 * trace);
    }
    assertEquals(6, read(bytes.array()).spec().nx());
    assertRefused(() -> read(bytes.putInt(3600 + 20, 2).array()), "offset", "gather");
  }

  @Test
  void extendedTextHeadersAreSkipped() throws IOException {
    assertEquals("2x2x4", fault("extended-text-rev0.sgy.gz").spec().toString());
    ByteBuffer bytes = survey(ByteOrder.BIG_ENDIAN);
    GridSpec spec = read(bytes.array()).spec();
    assertEquals(spec, read(bytes.putShort(3504, (short) 1).array()).spec());
    bytes.putShort(3500, (short) 0x100).putShort(3504, (short) -1);
    byte[] end = "((SEG: EndText))".getBytes(StandardCharsets.US_ASCII);
    assertEquals(spec, read(withText(bytes, end)).spec());
    assertRefused(() -> read(withText(bytes, new byte[0])), "extended text");
  }

  @Test
  void aDeadTraceHasNoDataAndMovesNothing() throws IOException {
    ByteBuffer bytes = survey(ByteOrder.BIG_ENDIAN);
    GridSpec spec = read(bytes.array()).spec();
    int at = 3600 + 256 * 5;
    Volume volume = read(bytes.put(at, new byte[240]).putShort(at + 28, (short) 2).array());
    assertEquals(spec.origin().x(), volume.spec().origin().x(), 1e-9);
    assertEquals(Float.NaN, volume.at(spec.index(2, 0, 3)));
    assertEquals(43, volume.at(spec.index(1, 0, 3)));
  }

  @Test
  void unitsAndWeightsAreHonoured() throws IOException {
    assertEquals("ft", read(surveyWith(88, 1).putShort(3254, (short) 2).array()).spec().mapUnit());
    assertEquals(1, read(surveyWith(88, 2).array()).spec().cell().x());
    ByteBuffer integers = surveyWith(168, 2).putShort(3224, (short) 2).putInt(3840, 10);
    assertEquals(2.5f, read(integers.array()).at(3));
  }

  @Test
  void readsTheExtensionsOfRevision2() throws IOException {
    byte[] plain = survey(ByteOrder.BIG_ENDIAN).array();
    ByteBuffer bytes = ByteBuffer.allocate(3700 + 6 * 496 + 3200).put(plain, 0, 3600);
    bytes.putShort(3500, (short) 0x200).putShort(3220, (short) 0).putInt(3268, 4);
    bytes
        .putDouble(3272, 62.5)
        .putInt(3506, 1)
        .putLong(3512, 6)
        .putLong(3520, 3700)
        .putInt(3528, 1);
    for (int trace = 0; trace < 6; trace++) {
      int at = 3700 + 496 * trace;
      int inline = trace / 3;
      bytes.put(at, plain, 3600 + 256 * trace, 240).put(at + 480, plain, 3840 + 256 * trace, 16);
      bytes.putDouble(at + 400, 7 + 2 * (trace % 3)).putDouble(at + 408, 9 + 4 * inline);
      bytes.put(at + 472, "SEG00001".getBytes(StandardCharsets.US_ASCII));
    }
    Volume volume = read(bytes.array());
    assertEquals(
        GridSpec.of(3, 2, 4).withCell(2, 4, 0.0625).withOrigin(6, 7, -0.03125).withDepth(true),
        volume.spec());
    assertEquals(53, volume.at(volume.spec().index(2, 1, 3)));
    TestFiles.mutate(folder.resolve("a.sgy"), bytes.array(), 300);
    assertRefused(() -> read(bytes.putLong(3512, 7).array()), "7 traces");
  }

  @Test
  void damageGivesAResultOrARefusal() throws IOException {
    TestFiles.mutate(folder.resolve("a.sgy"), survey(ByteOrder.BIG_ENDIAN).array(), 600);
  }
}
