package dev.varve.geomodel.io;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.formats.GridContent;
import dev.varve.geomodel.formats.MapFiles;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** GeoTIFF and ESRI ASCII. GDAL, tifffile and Pillow wrote the TIFF files among the resources. */
class RasterTest {
  static final Path FAULTS = Prerequisites.checkout().resolve("geomodel/src/test/resources/faults");

  private static final Path RASTERS = FAULTS.resolveSibling("rasters");
  private static final ReadSettings NO_OPTIONS = new ReadSettings(null, null, null, null);
  private static final GridSpec PLACED =
      GridSpec.of(4, 3).withCell(25, 25, 1).withOrigin(461_000, 5_930_000, 0);
  private static final String COUNTING = "0 1 2 3 4 5 6 7 8 9 10 11";
  private static final String ESRI = "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n";

  @TempDir Path folder;

  /** The first layer as a picture shows it, with a dash for no data. */
  private static String picture(Grid grid) {
    GridSpec spec = grid.spec();
    return IntStream.range(0, spec.nx() * spec.ny())
        .map(i -> grid.at(spec.index(i % spec.nx(), spec.ny() - 1 - i / spec.nx(), 0)))
        .mapToObj(at -> at == Grid.NO_DATA ? "-" : String.valueOf(grid.facies().get(at).code()))
        .collect(Collectors.joining(" "));
  }

  private Grid esri(String text) throws IOException {
    return Grids.read(Files.writeString(folder.resolve("a.txt"), text));
  }

  @ParameterizedTest
  @CsvSource({
    "faults/tf-bool.tif, 0 0 0 1 0 0 1 1 0 0 0 1",
    "faults/tf-i64.tif, 0 0 0 1 0 0 1 2 0 0 0 1",
    "faults/g-i16-pred2.tif, 0 0 0 1 0 0 1 2 0 0 0 1",
    "faults/esri.asc, - 0 0 1 0 1 1 1 0 0 1 -",
    "rasters/south-up.tif, " + COUNTING,
    "rasters/westwards.tif, " + COUNTING,
    "rasters/turned.tif, " + COUNTING,
    "rasters/four-bits.tif, " + COUNTING,
    "rasters/described.tif, " + COUNTING,
    "rasters/planar-big-endian.tif, " + COUNTING,
    "rasters/fax.tif, 0 0 0 0 0 0 1 1 1 1 1 1",
    "rasters/float-predictor.tif, - 1 2 3 4 5 6 7 8 9 10 11",
    "rasters/alpha.tif, - 1 2 3 4 5 6 7 8 9 10 11",
    "rasters/mask-and-overview.tif, - 1 2 3 4 5 6 7 8 9 10 11",
    "rasters/rgb-nodata.tif, - 0 1 2 3 4 5 6 7 8 9 10",
    "rasters/grey2-trns.png, 0 1 - 3",
    "rasters/grey16-trns.png, 0 1 - 65535"
  })
  void readsTheCodesAndSurvivesDamage(String name, String codes) throws IOException {
    Path file = FAULTS.resolveSibling(name);
    assertEquals(codes, picture(Grids.read(file)));
    TestFiles.mutate(folder.resolve("damaged"), Files.readAllBytes(file), 60);
  }

  @ParameterizedTest
  @CsvSource({
    "sheared.tif, shears",
    "control-points.tif, ground control points",
    "jpeg.tif, lossy JPEG",
    "zstd.tif, ZSTD",
    "complex.tif, complex numbers",
    "cmyk.tif, CMYK",
    "three-layers.tif, `axes`",
    "rgb16-close.png, low bits"
  })
  void refusesByName(String name, String cause) {
    assertRefused(() -> Grids.read(RASTERS.resolve(name)), name, cause);
  }

  @Test
  void bandsAreLayersOrMaps() {
    Grid layers = Grids.read(FAULTS.resolve("layers-as-bands.tif"));
    assertEquals(GridSpec.of(4, 3, 5), layers.spec());
    assertEquals(27, Arrays.stream(TestGrids.codes(List.of(layers))).filter(c -> c == 1).count());
    List<Volume> maps = GridContent.read(FAULTS.resolve("g-3band-prob.tif"), NO_OPTIONS).volumes();
    assertEquals(3, maps.size());
    assertEquals(PLACED, maps.get(2).spec());
    assertEquals(1, maps.stream().mapToDouble(map -> map.at(0)).sum(), 1e-6);
    ReadOptions options = ReadOptions.defaults();
    Path three = RASTERS.resolve("three-layers.tif");
    assertEquals(10, Grids.readAll(three, options.withAxes("zyx")).get(0).code(0, 0, 2));
    assertEquals(3, Grids.readAll(three, options.withAxes("nyx")).size());
    Path described = RASTERS.resolve("described.tif");
    assertEquals(
        0, Grids.readAll(described, options.withVariable("zone & more")).get(0).code(0, 0, 0));
    assertEquals(2, Grids.readAll(RASTERS.resolve("four-axes.tif")).size());
  }

  @Test
  void geoTagsPlaceAndScaleTheGrid() {
    for (String name :
        List.of(
            "faults/g-point.tif",
            "faults/esri.asc",
            "rasters/south-up.tif",
            "rasters/westwards.tif")) {
      assertEquals(PLACED, Grids.read(FAULTS.resolveSibling(name)).spec(), name);
    }
    assertEquals(
        GridSpec.of(4, 3).withCell(10, 20, 1).withOrigin(1000, 2000, 0).withRotation(30),
        Grids.read(RASTERS.resolve("rotated-point.tif")).spec());
    assertEquals("usft", Grids.read(RASTERS.resolve("feet.tif")).spec().mapUnit());
    Volume scaled = GridContent.read(RASTERS.resolve("scaled.tif"), NO_OPTIONS).volumes().get(0);
    assertArrayEquals(new float[] {14.5f, Float.NaN}, new float[] {scaled.at(1), scaled.at(3)});
  }

  @Test
  void aStackThatIsCutShortIsRefused() throws IOException {
    Path file = folder.resolve("a.tif");
    Grids.write(file, List.of(Grid.of(GridSpec.of(2, 2, 2), List.of(Facies.of(1)), new byte[8])));
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, 8 + (bytes.length - 8) / 2));
    assertRefused(() -> Grids.read(file), "cut short");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 30, 90, 180, -110.5})
  void aTiffKeepsThePlaceTheNamesAndTheGaps(double degrees) {
    GridSpec spec =
        GridSpec.of(2, 3, 2)
            .withCell(12.5, 0.3, 0.5)
            .withOrigin(461_000.1, 0.1, 1500)
            .withRotation(degrees)
            .withDepth(true)
            .withUnits("ft", "");
    byte[] cells = {0, 1, Grid.NO_DATA, 1, 1, 0, 0, 0, 1, 1, 0, 0};
    Grid grid = Grid.of(spec, List.of(new Facies(0, "shale"), new Facies(7, "fine sand")), cells);
    Path file = folder.resolve("a.tif");
    Grids.write(file, List.of(grid), WriteOptions.defaults().withFill(255));
    Grid read = Grids.read(file);
    assertEquals(spec, read.spec());
    assertEquals("ft", read.spec().mapUnit());
    assertEquals(grid.facies(), read.facies());
    assertEquals(picture(grid), picture(read));
  }

  @Test
  void readsEsriHeadersInAllTheirForms() throws IOException {
    Grid grid =
        esri(
            "NROWS 2\r\nNCols\t3\r\nXLLCENTER 10,5\r\nyllcenter 22\r\ndx 1\r\nDY 4\r\n"
                + "nodata_value -1,0\r\n1,0 2\r\n3 -1 5\r\n-999\r\n");
    assertEquals(GridSpec.of(3, 2).withCell(1, 4, 1).withOrigin(10, 20, 0), grid.spec());
    assertEquals("1 2 3 - 5 -999", picture(grid));
    Files.writeString(
        folder.resolve("a.prj"),
        "PROJCS[\"a\",GEOGCS[UNIT[\"Degree\",0.017]],PROJECTION[\"b\"],UNIT[\"Foot\",0.3048]]");
    assertEquals("ft", esri(ESRI + "1 2 3 4").spec().mapUnit());
    assertRefused(() -> esri(ESRI + "1 2 3"), "ends before");
    assertRefused(() -> esri(ESRI + "1 2 3 4 5"), "more than 2 rows");
    assertRefused(() -> esri(ESRI + "rotation 3\n1 2 3 4"), "rotation", "keyword");
    assertRefused(() -> esri(ESRI + "xllcenter 3\n1 2 3 4"), "both");
    assertRefused(() -> esri(ESRI.replace("ncols 2", "ncols 900000") + "1 2"), "too short");
  }

  @Test
  void writesOneMapAsEsriAscii() throws IOException {
    Path file = folder.resolve("a.asc");
    Grid grid = Grids.read(FAULTS.resolve("esri.asc"));
    Grids.write(file, List.of(grid), WriteOptions.defaults().withFill(255));
    assertEquals(Files.readAllLines(FAULTS.resolve("esri.asc")), Files.readAllLines(file));
    MapFiles.write(
        file, GridSpec.of(2, 1).withCell(2, 3, 1), Map.of("p", new float[] {0.25f, Float.NaN}));
    assertEquals(
        "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ndx 2\ndy 3\nNODATA_value -9999\n0.25 -9999\n",
        Files.readString(file, StandardCharsets.US_ASCII));
    assertRefused(() -> Grids.checkWritable(file, PLACED, 2), "{n}");
    assertRefused(() -> Grids.checkWritable(file, GridSpec.of(2, 2, 2), 1), "one layer");
    assertRefused(() -> Grids.checkWritable(file, PLACED.withRotation(5), 1), "rotated");
    assertRefused(() -> MapFiles.check(file, PLACED, 2), "one map");
  }
}
