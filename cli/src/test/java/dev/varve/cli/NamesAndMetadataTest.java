package dev.varve.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.io.Grids;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesAndMetadataTest {
  @TempDir Path folder;

  private Path gslib(String name, String label) throws IOException {
    return Files.writeString(
        folder.resolve(name), "1 1 3\n1\nfacies varve:" + label + "\n0\n1\n2\n");
  }

  @Test
  void givenNamesReplaceTheFilesOwn() throws IOException {
    Path in = gslib("in.gslib", "0=clay&2=silt");
    Path out = folder.resolve("out.roff");
    Run.varve("convert", in, out, "--names", "0=mud, 1=fine sand,9=coal").assertSucceeded();
    assertEquals(
        List.of(new Facies(0, "mud"), new Facies(1, "fine sand"), new Facies(2, "silt")),
        Grids.read(out).facies());
    String json = Run.varve("inspect", in, "--names", "1=sand", "--json").out();
    assertTrue(json.contains("{\"0\":\"clay\",\"1\":\"sand\",\"2\":\"silt\"}"), json);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mud=0|such as 0=mud",
        "0=a,0=b|code 0 twice",
        "0=a,1=A|twice",
        "0=|empty",
        "0=Silt|would mean two"
      })
  void refusesNamesThatAreNotClear(String names, String cause) throws IOException {
    Run run =
        Run.varve(
            "convert", gslib("in.gslib", "2=silt"), folder.resolve("a.vti"), "--names", names);
    assertTrue(run.err().startsWith("error: ") && run.err().contains(cause), run.err());
  }

  @Test
  void unitsAxesAndSubgridsAreShownAndTakenFromLike() throws IOException {
    Path like = gslib("like.gslib", "mapunit=m&depthunit=ft&mapaxes=0_1_0_0_1_0");
    Path out = folder.resolve("out.vti");
    Run.varve("convert", gslib("in.gslib", "subgrids=2_1"), out, "--like", like).assertSucceeded();
    String json = Run.varve("inspect", out, "--json").out();
    String fields =
        "'map_unit':'m','depth_unit':'ft','map_axes':[0.0,1.0,0.0,0.0,1.0,0.0],'subgrids':[2,1]";
    assertTrue(json.contains(fields.replace('\'', '"')), json);
  }
}
