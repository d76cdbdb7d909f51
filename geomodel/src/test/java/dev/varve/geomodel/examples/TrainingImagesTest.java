package dev.varve.geomodel.examples;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrainingImagesTest {
  @Test
  void oneCodeWithTwoNamesIsRefused() {
    assertRefused(
        () ->
            new TrainingImages(List.of(image("#00ff00"), image("1"), image("#ff0000")), List.of()),
        "code 1",
        "'#00ff00'",
        "'#ff0000'");
  }

  @Test
  void aNameMayBeMissingOrInAnotherCase() {
    List<Grid> images = List.of(image("1"), image("sand"), image("1"), image("SAND"));
    assertEquals(new Facies(1, "sand"), new TrainingImages(images, List.of()).facies().get(1));
  }

  private static Grid image(String name) {
    return Grid.of(
        GridSpec.of(2, 2), List.of(Facies.of(0), new Facies(1, name)), new byte[] {0, 1, 1, 0});
  }
}
