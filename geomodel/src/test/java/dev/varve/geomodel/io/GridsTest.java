package dev.varve.geomodel.io;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.formats.FileKind;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.wells.Wells;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridsTest {
  private static final GridSpec SMALL = GridSpec.of(5, 3, 2);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"a.npy", "a.gslib", "a.SGEMS"})
  void randomStacksSurviveARoundTrip(String name) {
    Path file = folder.resolve(name);
    Random random = new Random(1);
    for (int seed = 0; seed < 25; seed++) {
      GridSpec spec =
          GridSpec.of(3 + random.nextInt(9), 2 + random.nextInt(7), 1 + random.nextInt(4));
      int reach = 1 << (2 + seed);
      int[] codes = random.ints(6, -reach, reach).distinct().sorted().toArray();
      List<Grid> stack = TestGrids.random(seed, spec, 1 + random.nextInt(4), codes);
      Grids.write(file, stack.size(), stack.iterator());
      assertEquals(stack, Grids.readAll(file), "seed " + seed);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.npy", "a.gslib"})
  void aStackLargerThanEveryBufferSurvives(String name) {
    List<Grid> stack = TestGrids.random(2, GridSpec.of(211, 173, 29), 2, -7, 0, 1000);
    Grids.write(folder.resolve(name), stack);
    assertEquals(stack, Grids.readAll(folder.resolve(name)));
  }

  @Test
  void aListMayMixFaciesButAStreamMayNot() {
    Path file = folder.resolve("a.npy");
    List<Grid> mixed =
        List.of(
            TestGrids.random(1, SMALL, 1, 1, 2).get(0),
            TestGrids.random(2, SMALL, 1, 0, 999).get(0));
    Grids.write(file, mixed);
    assertArrayEquals(TestGrids.codes(mixed), TestGrids.codes(Grids.readAll(file)));
    assertThrows(IllegalArgumentException.class, () -> Grids.write(file, 2, mixed.iterator()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.npy", "a.gslib", "a.png"})
  void aFailedWriteKeepsTheOldFileAndLeavesNothingElse(String name) throws IOException {
    Path file = Files.writeString(folder.resolve(name), "old");
    List<Grid> two = TestGrids.random(1, SMALL, 2, 0, 1);
    assertThrows(IllegalArgumentException.class, () -> Grids.write(file, 3, two.iterator()));
    assertEquals("old", Files.readString(file));
    assertArrayEquals(new String[] {name}, folder.toFile().list());
  }

  @Test
  void refusesATargetBeforeTheWork() throws IOException {
    assertRefused(() -> Grids.checkWritable(folder.resolve("a.xls"), SMALL, 1), ".npy", ".png");
    assertRefused(() -> Grids.checkWritable(folder.resolve("no/a.npy"), SMALL, 1), "no directory");
    assertRefused(() -> Grids.checkWritable(folder, SMALL, 1), "is a directory");
    assertRefused(() -> Grids.checkWritable(folder.resolve("a.npy"), SMALL, 0), "no grids");
    assertRefused(
        () -> Grids.checkWritable(folder.resolve("a".repeat(300) + ".npy"), SMALL, 1), "name");
    assertRefused(
        () -> Grids.checkWritable(folder.resolve("a.png"), GridSpec.of(999, 999), 999), "pixels");
    Grids.checkWritable(folder.resolve("a.png"), SMALL, 1);
    assertArrayEquals(new String[0], folder.toFile().list());
  }

  @Test
  void refusesWhatIsNoGridFile() {
    assertRefused(() -> Grids.read(folder.resolve("a.npy")), "a.npy", "no such file");
    assertRefused(() -> Grids.read(folder), "directory");
    assertRefused(() -> Grids.read(Files.createFile(folder.resolve("empty.npy"))), "empty");
    assertRefused(() -> Grids.read(Files.writeString(folder.resolve("a.txt"), "Hi")), "GSLIB");
  }

  @Test
  void tellsKindsByContent() throws IOException {
    Path file = folder.resolve("nameless");
    assertEquals(FileKind.GRID, FileKind.of(Files.writeString(file, "1 1 1\n1\nv\n0\n")));
    assertEquals(FileKind.WELLS, FileKind.of(Files.writeString(file, "Y;X;code\n1;2;3\n")));
    assertRefused(
        () -> FileKind.of(Files.write(file, new byte[] {1, 0, 0, 0, 9})), "not in a format");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.npy", "a.gslib", "a.csv"})
  void damageGivesAResultOrARefusal(String name) throws IOException {
    Path file = folder.resolve(name);
    if (name.endsWith("csv")) {
      Wells.builder().add(1.5, 2, 0, 1).add(-4, 1e6, 3, 0).build().write(file);
    } else {
      Grids.write(file, TestGrids.random(3, SMALL, 2, 0, 1));
    }
    byte[] clean = Files.readAllBytes(file);
    String likely = "0199999-e.,;\"' \n\r()";
    Random random = new Random(4);
    int refused = 0;
    for (int trial = 0; trial < 500; trial++) {
      byte[] bytes =
          Arrays.copyOf(clean, trial % 4 == 0 ? 1 + random.nextInt(clean.length) : clean.length);
      for (int i = 0; i < trial % 4; i++) {
        int value =
            trial % 3 == 0 ? random.nextInt() : likely.charAt(random.nextInt(likely.length()));
        bytes[random.nextInt(bytes.length)] = (byte) value;
      }
      Files.write(file, bytes);
      try {
        int size =
            FileKind.of(file) == FileKind.GRID
                ? Grids.readAll(file).size()
                : Wells.read(file).size();
        assertTrue(size > 0);
      } catch (InputException e) {
        assertTrue(e.getMessage().contains(name), e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 100, "only " + refused + " were refused");
  }
}
