package dev.varve.geomodel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.wells.Wells;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DepthTest {
  private static final Method TINY = Method.compact().with("widths", "8,8").with("batch", "2");
  private static final GridSpec UP = GridSpec.of(9, 1, 8).withCell(25, 1, 2);
  private static final GridSpec DOWN = UP.withDepth(true).withOrigin(0, 0, -16);

  @TempDir Path folder;

  private static Model train(GridSpec spec, int... codesFromFirstLayer) {
    byte[] cells = new byte[spec.cells()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) codesFromFirstLayer[i / spec.nx() / 4];
    }
    Grid image = Grid.of(spec, List.of(Facies.of(0), Facies.of(1)), cells);
    return TINY.train(List.of(image), Training.steps(2));
  }

  @Test
  void theSameRockGivesTheSameRealizationInDepthAndInElevation() {
    Wells byElevation = Wells.builder().add(30, 0.5, 1, 1).add(130, 0.5, 13, 0).build();
    Wells byDepth = Wells.builder().add(30, 0.5, -1, 1).add(130, 0.5, -13, 0).build();
    Model fromUp = train(UP, 0, 1);
    Model fromDown = train(DOWN, 1, 0);
    assertEquals(fromUp.provenance().checksum(), fromDown.provenance().checksum());
    Grid up = fromDown.simulate(UP, byElevation, 1, 5).get(0);
    Grid down = fromUp.simulate(DOWN, byDepth, 1, 5).get(0);
    for (int cell = 0; cell < UP.cells(); cell++) {
      assertEquals(up.code(cell % 9, 0, cell / 9), down.code(cell % 9, 0, 7 - cell / 9));
    }
    assertEquals(List.of(1, 0), List.of(down.code(1, 0, 7), down.code(5, 0, 1)));
  }

  @Test
  void inactiveCellsHaveNoDataAndAnotherCellSizeIsWarnedOf() {
    Path file = folder.resolve("model");
    train(UP, 0, 1).write(file);
    Model model = Model.read(file);
    BitSet active = new BitSet();
    active.set(3, 70);
    Ensemble ensemble = model.simulate(DOWN.withActive(active), Wells.none(), 1, 0);
    Grid grid = ensemble.get(0);
    for (int cell = 0; cell < UP.cells(); cell++) {
      assertEquals(active.get(cell), grid.at(cell) != Grid.NO_DATA);
    }
    assertEquals(List.of(), ensemble.warnings());
    String warning = model.simulate(UP.withCell(50, 9, 2), Wells.none(), 1, 0).warnings().get(0);
    assertTrue(warning.contains("is 50 by 2, but the training image's is 25 by 2"), warning);
  }
}
