package dev.varve.geomodel.formats.eclipse;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class KeywordsTest {
  @Test
  void keywordsAreShortAndKeepTheirNumbers() {
    assertEquals(
        List.of("FREQ_0", "FREQ__1", "FR_70000", "VARIANCE", "JENSEN_S", "PORO_1"),
        Keywords.of(
            List.of(
                "frequency_0",
                "frequency_-1",
                "frequency_70000",
                "variance",
                "jensen_shannon",
                "PORO_1")));
  }

  @Test
  void keywordsDifferFromEachOtherAndFromTheGeometry() {
    assertEquals(
        List.of("FREQUENC", "PROP1", "PROP2", "PROP3"),
        Keywords.of(List.of("frequency_2000000000", "frequency_2000000001", "coord", "3d")));
  }
}
