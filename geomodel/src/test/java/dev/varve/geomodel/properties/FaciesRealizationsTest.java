package dev.varve.geomodel.properties;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.wells.WellOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaciesRealizationsTest {
  private static final List<Facies> FACIES =
      List.of(new Facies(0, "mud"), new Facies(1, "coal"), new Facies(2, "sand"));
  private static final Grid GRID = Grid.of(GridSpec.of(5, 1), FACIES, new byte[] {2, 0, 2, 0, 2});

  private final FaciesRealizations realizations =
      new FaciesRealizations(List.of(GRID), GRID.spec(), Map.of());

  @Test
  void aNamedFaciesWithoutCellsKeepsItsPlaceForSatnum() {
    assertEquals(FACIES, realizations.get(0).facies());
  }

  @Test
  void aWellWithoutTheLogStillConnectsItsSand(@TempDir Path folder) throws IOException {
    String rows = "x,y,facies,poro\n0.5,0.5,sand,0.3\n1.5,0.5,mud,0.1\n2.5,0.5,sand,\n";
    PropertyModel model =
        realizations.fit(
            List.of(PropertyRequest.ofLog("poro", Settings.NONE)),
            List.of(Files.writeString(folder.resolve("wells.csv"), rows)),
            WellOptions.defaults(),
            note -> {},
            warning -> {});
    PropertySummary summary = new PropertySummary(model, List.of("sand"));
    summary.accept(model.simulate(realizations.get(0), 0, 0, () -> {}));
    assertEquals(List.of(2.0), summary.zones().get(0).volumes().connected());
  }
}
