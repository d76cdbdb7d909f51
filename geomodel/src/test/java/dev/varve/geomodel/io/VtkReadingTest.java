package dev.varve.geomodel.io;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.testing.Child;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VtkReadingTest {
  private static final String VTI =
      """
      <VTKFile type="ImageData" byte_order="LittleEndian">
      <ImageData WholeExtent="1 3 0 1 0 0" Origin="10 20 0" Spacing="2 4 1"><Piece Extent="1 3 0 1 0 0">
      <PointData><DataArray type="UInt8" Name="a" %s</DataArray></PointData>
      </Piece></ImageData></VTKFile>
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "format='ascii'>1 2 3 4 5 6",
        "format='binary'>BgAAAAECAwQFBg==",
        "format='binary'> BgAAAA==AQIDBAUG "
      })
  void pointsAreTheCentresOfCells(String array) throws IOException {
    Path file = Files.writeString(folder.resolve("a.vti"), VTI.formatted(array));
    assertEquals(
        GridSpec.of(3, 2).withCell(2, 4, 1).withOrigin(11, 18, 0), Grids.read(file).spec());
    assertArrayEquals(new int[] {1, 2, 3, 4, 5, 6}, TestGrids.codes(Grids.readAll(file)));
    Path wide =
        Files.writeString(folder.resolve("b.vti"), VTI.formatted(array), StandardCharsets.UTF_16);
    assertEquals(Grids.read(file), Grids.read(wide));
    TestFiles.mutate(file, Files.readAllBytes(file), 200);
    Files.writeString(file, VTI.formatted(array).replace("0 1 0 0", "0 9999 0 9999"));
    assertRefused(() -> Grids.read(file), "has 6 values", "300,000,000");
  }

  @Test
  @Tag("slow")
  void readsEveryFormThatVtkWrites() throws IOException, InterruptedException {
    String script =
        """
        try: import vtk
        except ImportError: raise SystemExit(77)
        import itertools
        for kind in "UnsignedChar", "Short", "LongLong", "Float":
            image = vtk.vtkImageData()
            image.SetDimensions(6, 4, 3); image.SetOrigin(10, 20, 30); image.SetSpacing(2, 4, 6)
            rock, poro = getattr(vtk, f"vtk{kind}Array")(), vtk.vtkDoubleArray()
            rock.SetName("my rock"); poro.SetName("poro")
            for i in range(30): rock.InsertNextTuple1(i); poro.InsertNextValue(i / 7)
            poro.GetRange(-1); poro.SetComponentName(0, "share")
            image.GetCellData().AddArray(poro); image.GetCellData().SetScalars(rock)
            notes = vtk.vtkStringArray(); notes.SetName("notes"); notes.InsertNextValue("a b" * 40)
            image.GetFieldData().AddArray(notes)
            for form in 1, 2:
                out = vtk.vtkStructuredPointsWriter(); out.SetInputData(image)
                out.SetFileType(form); out.SetFileName(f"{kind}{form}.vtk"); out.Write()
            for mode, text, zlib, wide in itertools.product((0, 1, 2), (0, 1), (0, 1), (0, 1)):
                out = vtk.vtkXMLImageDataWriter(); out.SetInputData(image)
                out.SetDataMode(mode); out.SetEncodeAppendedData(text); out.SetCompressorType(zlib)
                out.SetHeaderType(32 << wide); out.SetByteOrder(wide); out.SetBlockSize(24)
                out.SetFileName(f"{kind}{mode}{text}{zlib}{wide}.vti"); out.Write()
        """;
    if (!Files.isExecutable(Path.of("/usr/bin/python3"))) {
      throw Prerequisites.missing("the system's Python");
    }
    Child python = Child.of("/usr/bin/python3", "-c", script).in(folder);
    if (python.status() == 77) {
      throw Prerequisites.missing("VTK for Python");
    }
    String[] names = folder.toFile().list();
    assertEquals(104, names.length, python.output());
    for (String name : names) {
      Path file = folder.resolve(name);
      List<Grid> grids = Grids.readAll(file, ReadOptions.defaults().withVariable("my rock"));
      assertEquals(
          GridSpec.of(5, 3, 2).withCell(2, 4, 6).withOrigin(10, 20, 30), grids.get(0).spec(), name);
      assertArrayEquals(IntStream.range(0, 30).toArray(), TestGrids.codes(grids), name);
      if (name.startsWith("Short")) {
        TestFiles.mutate(file, Files.readAllBytes(file), 100);
      }
    }
  }
}
