package dev.varve.geomodel.facies;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.grid.Facies;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ConstantPropertiesTest {
  private static final Path FILE = Path.of("a.grdecl");
  private static final List<Facies> FACIES = List.of(Facies.of(0), new Facies(4, "Point bar"));

  @Test
  void aFaciesIsFoundAsEverywhereElse() {
    Map<String, double[]> values =
        ConstantProperties.NONE
            .with("PERMX", Map.of("0", 1.0, "POINT_BAR", 500.0, "9", 7.0))
            .values(FILE, FACIES);
    assertEquals(List.of("PERMX", "PERMY", "PERMZ"), List.copyOf(values.keySet()));
    assertArrayEquals(new double[] {1, 500}, values.get("PERMZ"));
  }

  @Test
  void refusesTwoValuesAndALoneVerticalPermeability() {
    Map<String, Double> twice = Map.of("0", 0.1, "4", 0.2, "point bar", 0.3);
    assertRefused(
        () -> ConstantProperties.NONE.with("PORO", twice).values(FILE, FACIES),
        "two values for facies 4");
    assertRefused(
        () -> ConstantProperties.NONE.with("PERMZ", twice).values(FILE, FACIES),
        "add `permeability`");
  }
}
