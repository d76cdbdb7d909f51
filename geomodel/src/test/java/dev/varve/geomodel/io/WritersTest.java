package dev.varve.geomodel.io;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritersTest {
  private static final List<Facies> NAMED =
      List.of(new Facies(0, "mud & <silt> --"), Facies.of(3), new Facies(300, "grès; 50%"));

  @TempDir Path folder;

  private static Grid random(Random random, GridSpec spec, List<Facies> facies, boolean gaps) {
    byte[] cells = new byte[spec.cells()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] =
          (byte) (i < 3 ? i : gaps && (i == 3 || random.nextInt(5) == 0) ? -1 : random.nextInt(3));
    }
    return Grid.of(spec, facies, cells);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.grdecl", "a.gslib", "a.vti", "a.vtk"})
  void geometryAndNamesSurvive(String name) {
    Random random = new Random(1);
    for (int trial = 0; trial < 24; trial++) {
      GridSpec spec =
          GridSpec.of(3 + random.nextInt(6), 2 + random.nextInt(4), 1 + random.nextInt(4))
              .withOrigin(562100.5, 6225500.25, random.nextInt(4000) / 2.0 - 1000)
              .withCell(25, 12.5, 0.1)
              .withRotation(trial % 3 == 0 ? 0 : random.nextInt(350) - 175.5)
              .withDepth(trial % 2 == 0);
      List<Grid> stack =
          Stream.generate(() -> random(random, spec, NAMED, false)).limit(1 + trial % 4).toList();
      Grids.write(folder.resolve(name), stack);
      List<Grid> read = Grids.readAll(folder.resolve(name));
      assertEquals(spec, read.get(0).spec(), "trial " + trial);
      assertEquals(stack, read, "trial " + trial);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"grdecl", "gslib", "vti", "vtk", "npy", "npz", "tif", "csv", "png"})
  void codesAndGapsSurvive(String extension) {
    Random random = new Random(2);
    List<Facies> facies = List.of(Facies.of(1), Facies.of(4), Facies.of(200));
    for (int trial = 0; trial < 8; trial++) {
      int nz = extension.matches("csv|png") ? 1 : 1 + trial % 3;
      GridSpec spec = GridSpec.of(5 + trial, 3, nz);
      BitSet active = new BitSet();
      active.set(0, spec.cells() - (trial == 3 ? 2 : 0));
      Grid grid = random(random, spec.withActive(active), facies, trial % 2 == 1);
      Path file = folder.resolve("a." + extension);
      Grids.write(file, List.of(grid));
      Grid read = Grids.read(file);
      assertEquals(facies, read.facies());
      for (int i = 0; i < spec.cells(); i++) {
        assertEquals(active.get(i) ? grid.at(i) : Grid.NO_DATA, read.at(i), "trial " + trial);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"npy", "npz", "gslib", "vti", "vtu", "vtk", "grdecl", "png"})
  void anEnsembleIsNotHeldInMemory(String extension) {
    List<WeakReference<Grid>> made = new ArrayList<>();
    Supplier<Grid> next =
        () -> {
          if (made.size() == 7) {
            System.gc();
            assertEquals(0, made.stream().limit(5).filter(grid -> grid.get() != null).count());
          }
          Grid grid = random(new Random(1), GridSpec.of(4, 3, 2), NAMED, false);
          made.add(new WeakReference<>(grid));
          return grid;
        };
    Grids.write(folder.resolve("a." + extension), 8, Stream.generate(next).iterator());
    assertEquals(8, made.size());
  }

  @Test
  void numbersFiles() {
    List<Grid> stack = TestGrids.random(1, GridSpec.of(4, 3, 2), 11, 0, 1);
    Grids.write(folder.resolve("r{n}.grdecl"), 11, stack.iterator());
    assertEquals(11, folder.toFile().list().length);
    assertEquals(stack.get(0), Grids.read(folder.resolve("r00.grdecl")));
    assertEquals(stack.get(10), Grids.read(folder.resolve("r10.grdecl")));
  }

  @Test
  void refusesWhatAFormatCannotHoldAndLeavesNoFile() {
    List<Grid> one = List.of(random(new Random(1), GridSpec.of(4, 3, 2), NAMED, true));
    List<Grid> two = List.of(one.get(0), one.get(0));
    Path deck = folder.resolve("a.grdecl");
    WriteOptions plain = WriteOptions.defaults();
    WriteOptions rock = plain.withPorosity(Map.of("0", 0.1, "3", 0.2));
    assertRefused(() -> Grids.write(folder.resolve("a.tif"), two), "{n}");
    assertRefused(() -> Grids.write(folder.resolve("a.npy"), one, rock), "GRDECL");
    assertRefused(() -> Grids.write(folder.resolve("a.npy"), one, plain.withFill(3)), "`fill`");
    assertRefused(() -> Grids.write(deck, two, rock), "{n}");
    assertRefused(() -> Grids.write(deck, one, rock), "`porosity`", "facies 300");
    assertRefused(() -> plain.withPorosity(Map.of("0", 25.0)), "fraction");
    assertRefused(() -> plain.withKeyword("A /\nPORO"), "keyword");
    assertArrayEquals(new String[0], folder.toFile().list());
  }
}
