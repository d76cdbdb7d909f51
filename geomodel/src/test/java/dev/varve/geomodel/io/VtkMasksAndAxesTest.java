package dev.varve.geomodel.io;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.testing.Child;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VtkMasksAndAxesTest {
  private static final String VTI =
      """
      <VTKFile type="ImageData"><ImageData WholeExtent="0 3 0 1 0 0" %s>
      <Piece Extent="0 3 0 1 0 0"><PointData>%s</PointData>
      <CellData><DataArray type="Int32" Name="a">1 2 3</DataArray>%s</CellData>
      </Piece></ImageData></VTKFile>
      """;

  @TempDir Path folder;

  private Grid read(String attributes, String onPoints, String onCells) throws IOException {
    return Grids.read(
        Files.writeString(folder.resolve("a.vti"), VTI.formatted(attributes, onPoints, onCells)));
  }

  private static String array(String name, String values) {
    return "<DataArray type='UInt8' Name='" + name + "'>" + values + "</DataArray>";
  }

  /** The codes, with 0 for no data. */
  private static List<Integer> codes(Grid grid) {
    return IntStream.range(0, grid.spec().cells())
        .mapToObj(i -> grid.at(i) == Grid.NO_DATA ? 0 : grid.facies().get(grid.at(i)).code())
        .toList();
  }

  @Test
  void pointsOutsideAResampledGridHaveNoData() {
    Grid grid = Grids.read(Path.of("src/test/resources/faults/resampled.vti"));
    assertEquals(List.of(Facies.of(1), Facies.of(2)), grid.facies());
    assertArrayEquals(new long[] {10, 10}, grid.counts());
    assertEquals(32, grid.spec().cells());
  }

  @Test
  void hiddenCellsAndCornersBlankButCopiesDoNot() throws IOException {
    assertEquals(List.of(1, 0, 3), codes(read("", "", array("vtkGhostType", "1 33 8"))));
    assertEquals(List.of(0, 0, 3), codes(read("", array("vtkGhostType", "0 0 0 1 0 2 0 0"), "")));
    assertEquals(List.of(1, 2, 0), codes(read("", "", array("vtkValidPointMask", "1 1 0"))));
    assertEquals(
        List.of(1, 2, 3),
        codes(read("", "", "<!-- > " + array("vtkGhostType", "32 0 0") + " -->")));
    assertRefused(() -> read("", "", array("vtkGhostType", "0 0")), "vtkGhostType", "has 2 values");
    assertRefused(
        () -> read("", "", array("vtkGhostType", "0 0 0").replace("UInt8", "Bit")), "mask");
  }

  @Test
  void cellsThatRunBackwardsAreReversed() throws IOException {
    Grid grid = read("Origin='10 0 0' Spacing='-2 1 1'", "", "");
    assertEquals(GridSpec.of(3, 1).withCell(2, 1, 1).withOrigin(4, 0, 0), grid.spec());
    assertEquals(List.of(3, 2, 1), codes(grid));
    assertRefused(() -> read("Direction='1 0 0 0 0 1 0 1 0'", "", ""), "tilted");
    assertRefused(() -> read("", "</PointData></Piece><Piece><PointData>", ""), "several pieces");
  }

  @Test
  @Tag("slow")
  void everyValueLiesWhereVtkShowsIt() throws IOException, InterruptedException {
    String script =
        """
        try: import vtk
        except ImportError: raise SystemExit(77)
        import itertools
        turns = (1,0,0, 0,1,0, 0,0,1), (.6,-.8,0, .8,.6,0, 0,0,-1), (0,1,0, 1,0,0, 0,0,1)
        for n, (sx, sy, sz, turn, cells) in enumerate(itertools.product((2, -2), (3, -3), (1, -1), turns, (0, 1))):
            image = vtk.vtkUniformGrid()
            image.SetExtent(2, 5, -1, 2, 4, 6); image.SetOrigin(10, 20, 30)
            image.SetSpacing(sx, sy, sz); image.SetDirectionMatrix(*turn)
            count = image.GetNumberOfCells() if cells else image.GetNumberOfPoints()
            rock = vtk.vtkFloatArray(); rock.SetName("rock")
            for i in range(count): rock.InsertNextValue(i + 1)
            (image.GetCellData() if cells else image.GetPointData()).SetScalars(rock)
            image.BlankPoint(1); image.BlankCell(7)
            with open(f"{n}.txt", "w") as text:
                for i in range(count):
                    if image.IsCellVisible(i) if cells else image.IsPointVisible(i):
                        ids = vtk.vtkIdList()
                        image.GetCellPoints(i, ids) if cells else ids.InsertNextId(i)
                        at = [image.GetPoint(ids.GetId(k)) for k in range(ids.GetNumberOfIds())]
                        if i != 11: print(i + 1, *(sum(c) / len(at) for c in zip(*at)), file=text)
            writers = [("vti", vtk.vtkXMLImageDataWriter())]
            writers[0][1].SetDataMode(n // 2 % 3)
            if turn is turns[0]:
                writers.append(("vtk", vtk.vtkStructuredPointsWriter())); writers[1][1].SetFileType(1 + (sx > 0))
            rock.SetValue(11, float("nan"))
            for extension, out in writers:
                out.SetInputData(image); out.SetFileName(f"{n}.{extension}"); out.Write()
        """;
    if (!Files.isExecutable(Path.of("/usr/bin/python3"))) {
      throw Prerequisites.missing("the system's Python");
    }
    Child python = Child.of("/usr/bin/python3", "-c", script).in(folder);
    if (python.status() == 77) {
      throw Prerequisites.missing("VTK for Python");
    }
    String[] names = folder.toFile().list((parent, name) -> !name.endsWith("txt"));
    assertEquals(64, names.length, python.output());
    for (String name : names) {
      Grid grid = Grids.read(folder.resolve(name));
      List<String> shown = Files.readAllLines(folder.resolve(name.replaceAll("vt.", "txt")));
      assertEquals(shown.size(), Arrays.stream(grid.counts()).sum(), name);
      for (String line : shown) {
        double[] row =
            Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
        Point at = Points.mean(Points.corners(grid.spec(), codes(grid).indexOf((int) row[0])));
        double z = grid.spec().isDepth() ? -at.z() : at.z();
        assertArrayEquals(row, new double[] {row[0], at.x(), at.y(), z}, 1e-6, name);
      }
    }
  }
}
