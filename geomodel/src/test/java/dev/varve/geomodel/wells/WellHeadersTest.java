package dev.varve.geomodel.wells;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WellHeadersTest {
  private static final GridSpec COLUMN =
      GridSpec.of(1, 1, 20).withOrigin(0, 0, 1000).withCell(50, 50, 1).withDepth(true);
  private static final WellOptions METRES = WellOptions.defaults().withUnit("m");

  @TempDir Path folder;

  // The datum is 5 m, which is 16.4042 feet, so that each log lies from 1003.2 to 1003.6 m.
  @ParameterizedTest
  @CsvSource({"'EKB. 16.4042 :', F, 3307.74, 3309.06", "'EPD.m 1 :\nAPD.m 4 :', M, 1008.2, 1008.6"})
  void aLogStartsAtItsDatum(String datum, String unit, double first, double last)
      throws IOException {
    String head = "~Version\nVERS. 2.0 :\nWRAP. NO :\n~Well\nXCOORD.m 25 :\nYCOORD.m 25 :\n";
    String curves = "\n~Curve\nDEPT." + unit + " :\nFACIES. :\n~Ascii\n";
    assertEquals(
        3, onlyCell("a.las", head + datum + curves + first + " 1\n" + last + " 1\n", METRES));
  }

  @Test
  void aCommentThatNamesColumnsIsNoHeader() throws IOException {
    String text =
        """
        # WELL TRACE FROM PETREL
        # WELL NAME: A1
        # DEFINITIVE SURVEY: MD Incl Azim survey
        # WELL HEAD X-COORDINATE: 25.0 (m)
        # WELL HEAD Y-COORDINATE: 25.0 (m)
        # WELL DATUM (KB, Kelly bushing, from MSL): 5.0 (m)
        #====================
         MD X Y Z TVD DX DY AZIM_TN INCL DLS AZIM_GN
        #====================
         0 25 25 5 0 0 0 0 0 0 0
         1100 25 25 -1095 1100 0 0 0 0 0 0
        """;
    WellOptions surveyed = METRES.withSurvey(Files.writeString(folder.resolve("A1.dev"), text));
    assertEquals(3, onlyCell("a.csv", "well,md,facies\nA1,1008.5,1\n", surveyed));
  }

  @ParameterizedTest
  @CsvSource({"Elevation (mAHD), -1003.5", "Depth (log), 1003.5", "z (model), 1003.5"})
  void ordinaryWordsInBracketsAreNoUnits(String name, double z) throws IOException {
    assertEquals(3, onlyCell("a.csv", "x,y," + name + ",facies\n25,25," + z + ",1\n", METRES));
  }

  private int onlyCell(String name, String text, WellOptions options) throws IOException {
    Wells wells = Wells.read(List.of(Files.writeString(folder.resolve(name), text)), options);
    KnownCells known = wells.block(COLUMN, List.of(Facies.of(0), Facies.of(1)));
    assertEquals(1, known.size());
    return known.cell(0);
  }
}
