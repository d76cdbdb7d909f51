package dev.varve.geomodel.field;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.study.Study;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mistakes in a study are found before any work, with their lines. */
class StudyFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          realisations = 3                                  | 10 | nearest valid key is "realizations"
          [zone.A]~image_cell = [1, 1, 1]                   | 11 | nearest valid key is "image-cell"
          [zone.A]~dierction = 3                            | 11 | nearest valid key is "direction"
          [zone.A]~report = "a.html"                        | 11 | above the first [table]
          threads = 2                                       | 10 | option of varve run
          [zones.A]                                         | 10 | wrong kind
          [[zone]]                                          | 10 | [zone.NAME]
          seed = 1~seed = 2                                 | 11 | not valid TOML
          wells = "C:\\wells\\a.las"                        | 10 | single quotes
          wells = ["none*.las"]                             | 10 | no file matches
          realizations = "many"                             | 10 | not a whole number
          realizations = 0                                  | 10 | from 1 on
          image-cell = [80, 0]                              | 10 | above 0
          [zone.A]~direction = 3~azimuth = 4                | 12 | give one
          [zone.A]~minutes = -1                             | 11 | above 0
          [zone.A]~~sampler = "euler"                       | 12 | ddpm
          [zone.A]~method = "dcgna"                         | 11 | dcgan
          [zone.A]~rate = "fast"                            | 11 | "rate"
          [zone.A]~proportion = { snad = 0.3 }              | 11 | 1 sand
          [zone.A]~proportion = { sand = 33 }               | 11 | not percentages
          [zone.A]~proportion = 0.3                         | 11 | { FACIES = 0.3 }
          [zone.A]~proportion = "wells"                     | 11 | no wells
          [zone.A]~probability = { sand = 0.3 }             | 11 | not trained
          [zone.A]~layers = [2, 7]                          | 11 | from 1 to 6
          [zone.A]~layers = [1, 3]~[zone.B]~layers = [3, 6] | 12 | share 480 cells
          [zone.A]~top = -1000~base = -1012                 | 12 | same sense
          [zone.A]~constant = "coal"                        | 11 | with a code
          [zone.A]~constant = 0~patch = "8x8x8"             | 12 | no "image"
          [zone.A]~codes = { sand = 0 }                     | 11 | its own
          maps = "no/folder/maps.vti"                       | 10 | no directory
          porosity = { sand = 0.2 }                         | 5  | only GRDECL
          realizations = 2~n = 5                            | 11 | give one
          work = "image.gslib"                              | 10 | is a file
          zones = "image.gslib"                             | 10 | not of the grid's size
          [zone.A]~proportion = { snad = 0.3 }              | 11 | facies = { snad = CODE }
          [property.PORO]~mean = 0.2~rnage = [9, 9, 1]      | 12 | nearest valid key is "range"
          [property.PORO]~range = [9]                       | 11 | two or three numbers
          [property.PORO]~log = "Poro"                      | 11 | no wells
          [property.PORO]~mean = 20                         | 11 | from 0 to 1
          [property.PORO]~mean = { sand = 0.2 }             | 10 | in the facies mud
          [property.PERMX]~mean = 5~follows = "PORO"        | 12 | no other property
          [property.PORO]~mean = 0.2~[property.PORO.zone.B] | 12 | no zone "B"
          [property."a b"]~mean = 0.2                       | 10 | such as PORO
          [property.PORO]~mean = 0.2~out = "a.npf"          | 12 | K or PERMX
          report = "image.gslib"                            | 5  | also an input
          """)
  void aMistakeNamesItsLineAndItsRemedy(String lines, int line, String phrase) {
    Studies studies = new Studies(folder);
    assertRefused(
        () -> studies.plan(lines.replace('~', '\n')), "study.toml, line " + line + ": ", phrase);
    assertFalse(Files.exists(folder.resolve("study.work")));
  }

  @Test
  void aFileAsEditorsSaveItGivesTheSameStudy() throws IOException {
    Studies studies = new Studies(folder);
    String text = Files.readString(studies.file("[zone.\"Øvre 1.a\"] # é\nlayers = [1, 2]\n"));
    for (byte[] saved :
        List.of(
            ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
            text.replace("\n", "\r").getBytes(StandardCharsets.UTF_8),
            text.getBytes(StandardCharsets.UTF_16),
            text.getBytes(StandardCharsets.ISO_8859_1))) {
      Map<String, GridSpec> zones =
          Study.read(Files.write(folder.resolve("saved.toml"), saved)).zones();
      assertEquals(960, zones.get("Øvre 1.a").activeCells());
    }
  }

  @Test
  void aZoneTakesFromTheTopWhatItDoesNotSayItself() {
    StudyFile study =
        StudyFile.read(
            new Studies(folder)
                .file(
                    """
                    direction = 10
                    [zone.A]
                    minutes = 1
                    azimuth = 5
                    [zone.B]
                    model = "b.model"
                    steps = 7
                    """));
    StudyFile.ZoneKeys trained = study.zones().get(0);
    assertEquals(Set.of("widths", "minutes"), trained.train().entries().keySet());
    assertEquals(Set.of("image", "steps", "azimuth"), trained.simulate().entries().keySet());
    assertEquals("4", trained.simulate().text("steps"));
    StudyFile.ZoneKeys given = study.zones().get(1);
    assertEquals(Set.of("model", "steps", "direction"), given.simulate().entries().keySet());
    assertEquals("7", given.simulate().text("steps"));
  }
}
