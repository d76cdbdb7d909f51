package dev.varve.geomodel.io;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.formats.GridFormats;
import dev.varve.geomodel.formats.MapFiles;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.wells.SoftPoints;
import dev.varve.geomodel.wells.WellOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Continuous values go through the same writers as facies. */
class MapFilesTest {
  private static final List<String> NAMES =
      List.of("frequency_-1", "frequency_70000", "variance", "jensen_shannon");
  private static final GridSpec PLACED =
      GridSpec.of(5, 4, 3).withOrigin(562000, 6225000, 1500).withCell(20, 10, 2);

  @TempDir Path folder;

  /** Cell 1 has no data. The last map is all whole numbers, as that of one realization is. */
  private static Map<String, float[]> maps(GridSpec spec, List<String> names) {
    Random random = new Random(1);
    Map<String, float[]> maps = new LinkedHashMap<>();
    for (String name : names) {
      float[] map = new float[spec.cells()];
      for (int i = 0; i < map.length; i++) {
        map[i] = i == 1 ? Float.NaN : maps.size() == 3 ? i % 2 : random.nextFloat() / (1 + i * i);
      }
      maps.put(name, map);
    }
    return maps;
  }

  private static void assertHolds(float[] expected, Volume volume) {
    assertEquals(expected.length, volume.spec().cells());
    for (int i = 0; i < expected.length; i++) {
      assertEquals(expected[i], volume.at(i), "cell " + i);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gslib", "vti", "vtk", "grdecl", "tif", "npz"})
  void namesAndValuesSurvive(String extension) {
    Path file = folder.resolve("a." + extension);
    for (GridSpec spec :
        List.of(GridSpec.of(4, 3), PLACED, PLACED.withDepth(true).withRotation(30))) {
      Map<String, float[]> maps = maps(spec, NAMES);
      MapFiles.write(file, spec, maps);
      for (String name : NAMES) {
        Map<String, Volume> one =
            Grids.readVolumes(file, ReadOptions.defaults().withVariable(name));
        assertEquals(1, one.size());
        assertHolds(maps.get(name), one.values().iterator().next());
      }
      if (!extension.equals("npz")) {
        Map<String, Volume> all = Grids.readVolumes(file, ReadOptions.defaults());
        assertEquals(NAMES, List.copyOf(all.keySet()));
        NAMES.forEach(name -> assertHolds(maps.get(name), all.get(name)));
        assertEquals(spec, all.get("variance").spec());
      }
    }
  }

  @Test
  void grdeclNamesEachKeywordAndHasNoNegativeValueInAnInactiveCell() throws IOException {
    BitSet active = new BitSet();
    active.set(1, 3);
    Path file = folder.resolve("a.grdecl");
    float[] map = {Float.NaN, Float.NaN, 0.1f};
    MapFiles.write(file, GridSpec.of(3, 1).withActive(active), Map.of("frequency_2", map));
    String text = Files.readString(file);
    assertTrue(
        text.endsWith("ACTNUM\n 0 2*1 /\n\n-- frequency_2\nFREQ_2\n 0 -999 0.1 /\n\n"), text);
    assertHolds(
        map, Grids.readVolumes(file, ReadOptions.defaults().withVariable("freq_2")).get("FREQ_2"));
  }

  @Test
  void csvIsAMatrixForOneMapAndElseATable() throws IOException {
    Path file = folder.resolve("a.csv");
    Map<String, float[]> one = maps(GridSpec.of(4, 3), List.of("amplitude"));
    MapFiles.write(file, GridSpec.of(4, 3), one);
    assertHolds(one.get("amplitude"), Grids.readVolumes(file, ReadOptions.defaults()).get("#0"));

    GridSpec spec = PLACED.withDepth(true).withRotation(90);
    Map<String, float[]> maps = maps(spec, NAMES);
    MapFiles.write(file, spec, maps);
    List<String> lines = Files.readAllLines(file);
    assertEquals("x,y,depth," + String.join(",", NAMES), lines.get(0));
    assertEquals("561995,6225030,1501,NaN,NaN,NaN,NaN", lines.get(2));
    Map<String, Volume> read = SoftPoints.read(file, WellOptions.defaults(), spec);
    NAMES.forEach(name -> assertHolds(maps.get(name), read.get(name)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gslib", "vti", "vtk", "grdecl", "npz"})
  void porosityStandsBesideFacies(String extension) {
    Path file = folder.resolve("a." + extension);
    List<Property> properties =
        List.of(
            Property.discrete("facies", List.of(Facies.of(0), Facies.of(1)), Double.NaN),
            Property.continuous("PORO", NumberType.FLOAT32));
    Iterator<IntToDoubleFunction> values =
        List.<IntToDoubleFunction>of(i -> i % 2, i -> i / 10f).iterator();
    PropertyStack stack = new PropertyStack(GridSpec.of(2, 2), properties, values::next);
    OutputFile.write(file, out -> GridFormats.writerOf(file).write(stack, out, file));
    assertArrayEquals(new int[] {0, 1, 0, 1}, TestGrids.codes(Grids.readAll(file)));
    Map<String, Volume> read = Grids.readVolumes(file, ReadOptions.defaults().withVariable("PORO"));
    assertHolds(new float[] {0, 0.1f, 0.2f, 0.3f}, read.values().iterator().next());
  }

  @Test
  void refusesBeforehandWhatAFormatCannotHold() {
    GridSpec large = GridSpec.of(1000, 1000, 200);
    assertRefused(() -> MapFiles.check(folder.resolve("a.png"), PLACED, 1), "only facies", ".tif");
    assertRefused(() -> MapFiles.check(folder.resolve("a.tif"), large, 4), "4 maps");
    assertRefused(() -> MapFiles.check(folder.resolve("a.vtu"), large, 1), "10,000,000");
    assertRefused(() -> MapFiles.check(folder.resolve("a.doc"), PLACED, 1), ".grdecl");
    assertArrayEquals(new String[0], folder.toFile().list());
  }
}
