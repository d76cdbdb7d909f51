package dev.varve.geomodel.formats.eclipse;

import static dev.varve.geomodel.Refusals.assertRefused;
import static dev.varve.geomodel.formats.eclipse.Decks.codes;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.TestFiles;
import dev.varve.testing.Prerequisites;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BinaryTest {
  private static final GridSpec GRID =
      GridSpec.of(3, 1, 1).withDepth(true).withOrigin(0, 0, 100).withCell(10, 20, 2);
  private static final byte[] GEOMETRY =
      join(
          array(
              "COORD",
              "REAL",
              IntStream.range(0, 48)
                  .map(i -> i % 3 == 0 ? i / 6 % 4 * 10 : i % 3 == 1 ? i / 24 * 20 : i % 6)
                  .toArray()),
          array("ZCORN", "DOUB", IntStream.range(0, 24).map(i -> 100 + i / 12 * 2).toArray()),
          array("ACTNUM", "INTE", 1, 0, 1));
  private static final byte[] INIT =
      join(
          array("INTEHEAD", "INTE", 0, 0, 1, 0, 0, 0, 0, 0, 3, 1, 1, 2),
          array("PORV", "REAL", 80, 0, 80),
          array("DX", "REAL", 10, 10),
          array("SATNUM", "INTE", 4, 5));

  @TempDir Path folder;

  // Ten values go in each record.
  private static byte[] array(String name, String type, int... values) {
    ByteBuffer out = ByteBuffer.allocate(1000).putInt(16);
    out.put(String.format("%-8s", name).getBytes(StandardCharsets.US_ASCII)).putInt(values.length);
    out.put(type.getBytes(StandardCharsets.US_ASCII)).putInt(16);
    for (int start = 0; start < values.length; start += 10) {
      int count = Math.min(10, values.length - start);
      int bytes = count * (type.equals("DOUB") ? 8 : 4);
      out.putInt(bytes);
      for (int i = start; i < start + count; i++) {
        switch (type) {
          case "REAL" -> out.putFloat((float) values[i]);
          case "DOUB" -> out.putDouble(values[i]);
          default -> out.putInt(values[i]);
        }
      }
      out.putInt(bytes);
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Stream.of(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  private static byte[] egrid(int porosityModel) {
    return join(
        array("FILEHEAD", "INTE", 3, 2007, 0, 0, 0, porosityModel),
        array("GRIDHEAD", "INTE", 1, 3, 1, 1),
        GEOMETRY,
        array("ENDGRID", "INTE"));
  }

  private Path file(String name, byte[]... parts) throws IOException {
    return Files.write(folder.resolve(name), join(parts));
  }

  @Test
  void anInitTakesItsActiveCellsFromPorvOrItsGridFromTheEgrid() throws IOException {
    Path init = file("A.INIT", INIT);
    assertEquals(List.of(4, -1, 5), codes(init));
    assertTrue(Decks.warnings(init).contains("no EGRID"));
    file("A.EGRID", egrid(0));
    assertEquals(List.of(4, -1, 5), codes(init));
    assertArrayEquals(new double[3], Decks.distance(GRID, Decks.spec(init)));
    file("A.EGRID", egrid(0), array("ACTNUM", "INTE", 1, 1, 0));
    assertRefused(() -> Grids.read(init), "A.INIT", "A.EGRID", "active cells");
  }

  @Test
  void readsBinaryGrdeclAloneOrFromADeck() throws IOException {
    byte[] facies = array("FACIES", "INTE", 7, 8, 9);
    assertEquals(
        List.of(7, -1, 9),
        codes(file("a.bgrdecl", array("SPECGRID", "INTE", 3, 1, 1, 1, 0), GEOMETRY, facies)));
    file("A.EGRID", egrid(0));
    file("facies.bin", facies);
    Path deck =
        Files.writeString(
            folder.resolve("B.DATA"), "GDFILE\nA /\nIMPORT\n'facies.bin' /\nADD\nFACIES 1 /\n/\n");
    assertEquals(List.of(8, -1, 10), codes(deck));
    assertArrayEquals(new double[3], Decks.distance(GRID, Decks.spec(deck)));
  }

  @Test
  void namesWhatItDoesNotRead() throws IOException {
    assertRefused(() -> Grids.read(file("A.EGRID", egrid(1))), "dual-porosity");
    assertRefused(() -> Grids.read(file("A.UNRST", array("SEQNUM", "INTE", 0))), "results");
    assertRefused(() -> Grids.read(file("A.GRID", array("COORDS", "INTE", 1))), "GRID file");
    Path refined = file("A.EGRID", egrid(0), array("LGR", "CHAR"), array("ACTNUM", "INTE", 1));
    assertEquals(List.of(1), Decks.inactive(Decks.spec(refined)));
    assertTrue(Decks.warnings(refined).contains("LGR"));
  }

  @Test
  void damageGivesAResultOrARefusal() throws IOException {
    byte[] clean = egrid(0);
    for (int length = 1; length < clean.length; length++) {
      Path cut = file("CUT.EGRID", Arrays.copyOf(clean, length));
      assertRefused(() -> Grids.read(cut), "CUT.EGRID");
    }
    TestFiles.mutate(folder.resolve("A.EGRID"), clean, clean.length, 700, Grids::readAll);
    TestFiles.mutate(folder.resolve("B.INIT"), INIT, INIT.length, 700, Grids::readAll);
  }

  @Test
  void reekAgreesAsEgridAndGrdecl() {
    GridSpec binary = Decks.spec(Prerequisites.shared("data/reek/REEK.EGRID"));
    GridSpec text = Decks.spec(Prerequisites.shared("data/reek/reek_sim_grid.grdecl"));
    // The text has three decimals, and the binary file single precision.
    assertArrayEquals(new double[3], Decks.distance(binary, text), 7e-4);
    assertEquals(35_838, binary.activeCells());
    assertEquals(Decks.inactive(text), Decks.inactive(binary));
  }
}
