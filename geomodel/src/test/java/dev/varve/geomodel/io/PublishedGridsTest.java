package dev.varve.geomodel.io;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.formats.GridContent;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.Volume;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's files, against what independent readers found in them. */
class PublishedGridsTest {
  private static Path data(String name) {
    return Prerequisites.shared("data/" + name);
  }

  @ParameterizedTest
  @CsvSource({
    "gaia-ti/dunes_3facies.SGEMS,,, 114x114, 0:51.5 1:23.1 2:25.4",
    "gaia-ti/ti_meandres_500x500.SGEMS,,, 500x500, 0:88.4 1:11.6",
    "gaia-ti/C_WLTICAT.sgems,,, 400x400, 0:28.4 1:29.5 2:42.1",
    "gaia-ti/2TIs.SGEMS, TIs,, 100x100x2, 0:67.3 1:32.7",
    "laloy/ti_2500_1ch.png,,, 2500x2500, 0:74.1 255:25.9",
    "geone/ti.txt,,, 300x250, 0:65.7 1:26.5 2:7.9",
    "geone/ti3.txt,,, 250x500, 0:49.2 1:29.8 2:21.0",
    "geone/imCat.png,,, 300x400, 0:10.2 1:25.3 2:6.3 3:6.6 4:37.6 5:14.0",
    "geostatsimages/WestCoastAfrica.gslib,,, 78x59x116, 0:52.0 1:12.0 2:9.0 3:27.0",
    "archpy/ti_channels_strebelle3D_125x125x9.vtk,,, 125x125x9, 0:90.4 1:9.6",
    "geodatasets/MPS_Training_image_and_Realizations_500.npz, array1,, 256x256, 0:70.9 1:29.1",
    "geodatasets/MPS_Training_image_and_Realizations_500.npz, array2, yxn, 128x128, 0:66.9 1:33.1",
    "geodatasets/spatial_nonlinear_MV_facies_v13_truth_facies.csv,,, 100x100, 0:46.7 1:53.3",
    "spe11/spe11a_facies.npy,, zx, 280x1x120, 1:22.8 2:6.4 3:8.6 4:15.3 5:38.5 6:0.8 7:7.6",
    "pyvista/channels.vti,,, 250x250x100, 0:83.0 1:11.0 2:2.3 3:3.4 4:0.4"
  })
  void sizesAndProportions(String name, String variable, String axes, String size, String shares) {
    List<Grid> grids =
        GridContent.read(data(name), new ReadSettings(null, axes, variable, null)).grids();
    assertEquals(size, grids.get(0).spec().toString());
    List<long[]> counts = grids.stream().map(Grid::counts).toList();
    double total = (double) grids.size() * grids.get(0).spec().cells();
    List<String> found = new ArrayList<>();
    for (Facies facies : grids.get(0).facies()) {
      double cells = counts.stream().mapToDouble(one -> (double) one[found.size()]).sum();
      found.add(String.format(Locale.ROOT, "%d:%.1f", facies.code(), 100 * cells / total));
    }
    assertEquals(shares, String.join(" ", found));
  }

  @ParameterizedTest
  @CsvSource({
    "geostatsimages/WestCoastAfrica.gslib, gaia-ti/wca_TI1.SGEMS",
    "archpy/ti_channels_strebelle3D_125x125x9.vtk, archpy/ti_channels_strebelle3D_125x125x9.gslib"
  })
  void pairsHaveTheSameCells(String one, String other) {
    assertArrayEquals(
        TestGrids.codes(Grids.readAll(data(one))), TestGrids.codes(Grids.readAll(data(other))));
  }

  @Test
  void aMatrixAgreesWithItsSamples() throws IOException {
    String stem = "geodatasets/spatial_nonlinear_MV_facies_v13";
    Grid truth = Grids.read(data(stem + "_truth_facies.csv"));
    List<String> lines = Files.readAllLines(data(stem + ".csv"));
    List<String> names = List.of(lines.get(0).split(",", -1));
    assertEquals(721, lines.size());
    for (String line : lines.subList(1, lines.size())) {
      String[] fields = line.split(",", -1);
      ToIntFunction<String> field = name -> (int) Double.parseDouble(fields[names.indexOf(name)]);
      assertEquals(
          field.applyAsInt("Facies"),
          truth.code(field.applyAsInt("X") / 10, field.applyAsInt("Y") / 10, 0));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "segyio/f3.sgy, 18x23x75, 31050",
    "segyio/small.sgy, 5x5x50, 1250",
    "petrelpy/test_geomodel.gslib, 353x4x10, 111"
  })
  void continuousFilesAreVolumes(String name, String size, int withData) {
    Volume volume =
        GridContent.read(data(name), new ReadSettings(null, null, null, null)).volumes().get(0);
    assertEquals(size, volume.spec().toString());
    assertEquals(withData, volume.statistics().getCount());
    assertRefused(() -> Grids.read(data(name)), "not facies");
  }
}
