package dev.varve.geomodel.wells;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WellsCsvTest {
  private static final String CLEAN = "x,y,z,facies\n1200.5,2,-3.25,1\n4,5.125,6,0\n";

  @TempDir Path folder;

  private Wells read(String text) throws IOException {
    return Wells.read(Files.writeString(folder.resolve("in.csv"), text));
  }

  private String written(Wells wells) throws IOException {
    wells.write(folder.resolve("out.csv"));
    return Files.readString(folder.resolve("out.csv"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "x and y of wells\n# X (m)  Y  Z code\n1200.5  2 -3.25 1\n\n4 5.125 6 0\n",
        "\uFEFFX,Y,Z,FACIES\r\n1200.5,2,-3.25,1.0\r\n\r\n,,,\r\n4,5.125,6,0e0",
        "facies, z, y, x\r1, -3.25, 2, 1200.5\r0, 6, 5.125, 4\r",
        "sep=;\nx;y;z;facies\n1200,5;2;-3,25;1,0\n4;5,125;6;0\n",
        "x;y;z;facies\n1.200,5;2;-3,25;1\n4;5,125;6;0\n",
        "x;y;z;facies\n1200.5;2;-3.25;1\n4;5.125;6;0\n",
        "x,y,z,facies\n\"1,200.5\",2,\u22123.25,1,\n4,5.125,6,0,\n",
        "Easting\tNorthing\tZ [m]\tLithology\n1200.5\t2\t-3.25\t1\n4\t5.125\t6\t0\n",
        """
        My "wells, 2020

        well,"X, m",Y (m),z_m,Facies code
        #1,1200.5,2,-3.25,1
        "B,
        2",4,5.125,6,0
        """,
        "# x,y,z,facies\n1200.5,2,-3.25,1\n#7,8,9,1\n4,5.125,6,0\n",
        "x,y,z,facies,code\n1200.5,2,-3.25,1,7\nx,y,z,facies,code\n4,5.125,6,0,7\n"
      })
  void aFileAsPeopleSaveItEqualsTheCleanOne(String text) throws IOException {
    assertEquals(CLEAN, written(read(text)));
    Path wide = Files.writeString(folder.resolve("wide.txt"), text, StandardCharsets.UTF_16LE);
    assertEquals(CLEAN, written(Wells.read(wide)));
  }

  @Test
  void skipsRowsWithoutAFaciesAndSaysSo() throws IOException {
    Wells wells = read("x,y,facies\n1,1,2\n1,1,\n1,1,NaN\n1,1,-999.25\n2,2,2\n3,3,-1\n");
    assertEquals(Map.of(-1, 1, 2, 2), wells.counts());
    assertTrue(wells.warnings().get(0).endsWith("3 row(s) without a facies, the first on line 3"));
    assertEquals(
        wells.warnings(),
        Wells.none()
            .plus(wells)
            .block(GridSpec.of(9, 9), List.of(Facies.of(-1), Facies.of(2)))
            .warnings());
  }

  @Test
  void refusesWhatIsAmbiguous() {
    assertRefused(() -> read("1,2,0\n3,4,1\n"), "no header row");
    assertRefused(() -> read("x,y,code,class\n1,2,0,1\n"), "\"code\" and \"class\"");
    assertRefused(() -> read("x;y;facies\n1;2;0\n1.250;2;0\n"), "line 3", "1.250", "thousands");
    assertRefused(() -> read("x;y;facies\n1,5;2;0\n1.5;2;0\n"), "line 3", "decimal comma");
    assertRefused(() -> read("x,y,facies\n1,5,2,5,0\n"), "line 2", "5 field(s)", "has 3");
  }

  @Test
  void namesTheLineOfAFault() {
    assertRefused(() -> read("title\nx,y,poro\n1,2,0\n"), "in.csv, line 2", "facies");
    assertRefused(() -> read("x,y,facies\r\n\r\n1,2,0.5\r\n"), "line 3", "0.5");
    assertRefused(() -> read("x,y,facies\n#REF!,1,0\n"), "line 2", "#REF!");
    assertRefused(() -> read("x,y,facies\n1,,0\n"), "line 2", "y is blank");
    assertRefused(() -> read("x,y,facies\n1e999,1,0\n"), "line 2", "1e999");
    assertRefused(() -> read("x,y,facies\n1,2,0\n1,2"), "line 3", "2 field(s)");
    assertRefused(() -> read("x,y,facies,note\n1,2,0,\"a\n3,4,1,b\n"), "line 2", "quot");
    assertRefused(() -> read("x,y,facies\n"), "no sample");
    assertRefused(
        () -> read(CLEAN).block(GridSpec.of(9, 9), List.of(Facies.of(1), Facies.of(5))),
        "in.csv, line 3",
        "code 0",
        "[1, 5]");
  }

  @Test
  void writesMapsWithoutZ() throws IOException {
    Wells map = Wells.builder().add(6225500.25, 1e-4, -2).build();
    assertEquals("x,y,facies\n6225500.25,0.0001,-2\n", written(map));
    assertRefused(() -> written(read(CLEAN).plus(map)), "no z");
  }

  @Test
  void readsPublishedWells() {
    Path file = Prerequisites.shared("data/geodatasets/spatial_nonlinear_MV_facies_v13.csv");
    assertEquals(Map.of(0, 222, 1, 498), Wells.read(file).counts());
  }
}
