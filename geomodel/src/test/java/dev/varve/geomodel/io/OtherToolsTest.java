package dev.varve.geomodel.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.formats.MapFiles;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.testing.Child;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Other programs open what Varve writes, and find a marked corner cell in its place. */
@Tag("slow")
class OtherToolsTest {
  private static final List<Facies> FACIES =
      List.of(new Facies(0, "shale"), new Facies(1, "grès <fin>"), Facies.of(7));

  // Turned a quarter, so x runs north and y runs west.
  private static final GridSpec SPEC =
      GridSpec.of(5, 4, 3).withOrigin(562000, 6225000, -1506).withCell(20, 10, 2).withRotation(90);

  @TempDir Path folder;

  /** Code 7 at x = 4, y = 0 of the first layer; the cell x = 1, y = 2 of the last is inactive. */
  private static List<Grid> marked(GridSpec spec) {
    byte[] cells = new byte[spec.cells()];
    Arrays.fill(cells, 20, 40, (byte) 1);
    cells[4] = 2;
    BitSet active = new BitSet();
    active.set(0, cells.length);
    active.clear(spec.index(1, 2, 2));
    return List.of(Grid.of(spec.withActive(active), FACIES, cells));
  }

  @Test
  void numPy() throws Exception {
    Grids.write(folder.resolve("a.npy"), marked(SPEC));
    Grids.write(folder.resolve("a.npz"), marked(SPEC));
    python(
        "numpy",
        """
        for a in numpy.load('a.npy'), numpy.load('a.npz')['facies']:
            assert a.shape == (1, 3, 4, 5)
            assert numpy.argwhere(a == 7).tolist() == [[0, 0, 0, 4]]
            assert numpy.argwhere(a == -999).tolist() == [[0, 2, 2, 1]]
        """);
  }

  @Test
  void vtk() throws Exception {
    for (String extension : List.of("vti", "vtu")) {
      Grids.write(folder.resolve("up." + extension), marked(SPEC));
      Grids.write(
          folder.resolve("down." + extension),
          marked(SPEC.withDepth(true).withOrigin(562000, 6225000, 1500)));
    }
    Grids.write(folder.resolve("a.vtk"), marked(SPEC.withRotation(0)));
    Grids.write(folder.resolve("a.tif"), marked(SPEC), WriteOptions.defaults().withFill(255));
    Grids.write(
        folder.resolve("big.vti"), TestGrids.random(1, GridSpec.of(256, 128, 4), 2, 5, 70000));
    python(
        "vtk",
        """
        def read(reader, name):
            reader.SetFileName(name)
            reader.Update()
            return reader.GetOutput()
        def values(array):
            return [array.GetValue(i) for i in range(array.GetNumberOfValues())]
        def centre(grid):
            points = grid.GetCell(values(grid.GetCellData().GetArray('facies')).index(7)).GetPoints()
            return [round(sum(points.GetPoint(p)[a] for p in range(8)) / 8, 6) for a in range(3)]
        for name, z in ('up', -1505), ('down', -1501):
            image = read(vtk.vtkXMLImageDataReader(), name + '.vti')
            cells = read(vtk.vtkXMLUnstructuredGridReader(), name + '.vtu')
            for grid in image, cells:
                assert centre(grid) == [561995, 6225090, z], centre(grid)
                names = values(grid.GetFieldData().GetAbstractArray('facies_names'))
                assert names == ['shale', 'gr\\u00e8s <fin>', '7'], names
            assert [i for i in range(60) if not image.IsCellVisible(i)] == [51]
            assert abs(vtk.vtkMeshQuality.HexVolume(cells.GetCell(0)) - 400) < 1e-3
        assert centre(read(vtk.vtkStructuredPointsReader(), 'a.vtk')) == [562090, 6225005, -1505]
        pages = read(vtk.vtkTIFFReader(), 'a.tif')
        assert pages.GetDimensions() == (5, 4, 3)
        assert values(pages.GetPointData().GetScalars()).index(7) == 19  # The last row of page 1.
        big = values(read(vtk.vtkXMLImageDataReader(), 'big.vti').GetCellData().GetArray('facies_1'))
        assert len(big) == 131072 and set(big) == {5, 70000}
        """);
  }

  /** Two maps, whose cell i holds (i + 1) / 64 and 100 + i. Cell 51 is inactive. */
  private void writeMaps(String file, String first, String second) {
    Map<String, float[]> maps = new LinkedHashMap<>();
    maps.put(first, new float[60]);
    maps.put(second, new float[60]);
    for (int i = 0; i < 60; i++) {
      maps.get(first)[i] = i == 51 ? Float.NaN : (i + 1) / 64f;
      maps.get(second)[i] = i == 51 ? Float.NaN : 100 + i;
    }
    MapFiles.write(folder.resolve(file), marked(SPEC).get(0).spec(), maps);
  }

  @Test
  void mapsInNumPyPillowAndVtk() {
    for (String extension : List.of("npz", "csv", "tif", "vtu", "vtk")) {
      writeMaps("a." + extension, "frequency_1", "entropy");
    }
    python(
        "numpy, vtk, PIL.Image, PIL.ImageSequence",
        """
        cells = numpy.where(numpy.arange(60) == 51, numpy.nan, numpy.arange(60))
        maps = {'frequency_1': (cells + 1) / 64, 'entropy': cells + 100}
        same = numpy.testing.assert_array_equal
        table = numpy.genfromtxt('a.csv', delimiter=',', names=True)
        assert tuple(table[4])[:3] == (561995, 6225090, -1505)
        pages = [numpy.array(page) for page in PIL.ImageSequence.Iterator(PIL.Image.open('a.tif'))]
        same(numpy.array(pages)[:, ::-1].reshape(2, 60), list(maps.values()))
        unstructured, legacy = vtk.vtkXMLUnstructuredGridReader(), vtk.vtkStructuredPointsReader()
        legacy.ReadAllScalarsOn()
        def read(reader, file, name):
            reader.SetFileName(file)
            reader.Update()
            array = reader.GetOutput().GetCellData().GetArray(name)
            return [array.GetValue(i) for i in range(array.GetNumberOfValues())]
        for name, values in maps.items():
            same(numpy.load('a.npz')[name], values.reshape(1, 3, 4, 5))
            same(table[name], values)
            same(read(unstructured, 'a.vtu', name), values)
            same(read(legacy, 'a.vtk', name), numpy.nan_to_num(values, nan=-999))
        assert read(unstructured, 'a.vtu', 'vtkGhostType').index(32) == 51
        """);
  }

  @Test
  void flowReadsContinuousValues() throws Exception {
    writeMaps("real-0.grdecl", "poro", "permx");
    Files.writeString(
        folder.resolve("real-0.grdecl"),
        "COPY\n PERMX PERMY /\n PERMX PERMZ /\n/\n",
        StandardOpenOption.APPEND);
    runFlow();
    assertEquals(5 / 64.0, array("A.FINIT", "PORO").get(2 * 20 + 4 - 1));
    assertEquals(140, array("A.FINIT", "PERMX").get(0), 1e-3);
    assertEquals(11, array("A.FEGRID", "ACTNUM").indexOf(0.0));
  }

  @Test
  void flowRunsADeckWithConstantProperties() throws Exception {
    Grids.write(
        folder.resolve("real-{n}.grdecl"),
        marked(SPEC),
        WriteOptions.defaults()
            .withPorosity(Map.of("SHALE", 0.125, "1", 0.25, "7", 0.375))
            .withPermeability(Map.of("0", 10.0, "1", 500.0, "7", 64.0))
            .withVerticalPermeability(Map.of("0", 1.0, "1", 50.0, "7", 8.0)));
    runFlow();

    // The bottom layer is Flow's third, and one inactive cell comes before it.
    int mark = 2 * 20 + 4 - 1;
    List<Double> porosity = array("A.FINIT", "PORO");
    assertEquals(59, porosity.size());
    assertEquals(mark, porosity.indexOf(0.375));
    assertEquals(1505, array("A.FINIT", "DEPTH").get(mark), 1e-3);
    assertEquals(64, array("A.FINIT", "PERMY").get(mark), 1e-3);
    assertEquals(8, array("A.FINIT", "PERMZ").get(mark), 1e-3);
    assertEquals(11, array("A.FEGRID", "ACTNUM").indexOf(0.0));
    assertEquals(
        List.of(561000.0, 6225000.0, 562000.0, 6225000.0, 562000.0, 6226000.0),
        array("A.FEGRID", "MAPAXES"));
  }

  private void runFlow() throws IOException {
    Path flow = Prerequisites.program("flow");
    String deck =
        Files.readString(Prerequisites.checkout().resolve("docs/getting-started/WATERFLOOD.DATA"));
    Files.writeString(
        folder.resolve("A.DATA"),
        deck.replace("60 48 21", "5 4 3")
            .replace("24 18", "1 1")
            .replace("36 30", "5 4")
            .replaceAll("INCLUDE\n 'real-0.*\n", "")
            .replace("INCLUDE\n 'grid", "INIT\nINCLUDE\n 'real-0")
            .replace("1 21 OPEN", "1 3 OPEN")
            .replace("UNIFOUT", "UNIFOUT\nFMTOUT"));
    Child.of(flow, "A.DATA").in(folder).succeed();
  }

  private List<Double> array(String file, String keyword) throws IOException {
    Matcher found =
        Pattern.compile("'" + keyword + " *' +\\d+ '\\w+'([^']*)")
            .matcher(Files.readString(folder.resolve(file)));
    assertTrue(found.find(), keyword);
    return Arrays.stream(found.group(1).strip().split("\\s+")).map(Double::valueOf).toList();
  }

  private void python(String module, String script) {
    Child.of(Prerequisites.python(module), "-c", "import " + module + "\n" + script)
        .in(folder)
        .succeed();
  }
}
