package dev.varve.geomodel.field;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.study.Study;
import dev.varve.geomodel.synthesis.Generator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** A small field in a folder: 24x20x6 cells of 50 by 50 by 2 m, from a depth of 1000 m. */
record Studies(Path folder) {
  static final GridSpec GRID =
      GridSpec.of(24, 20, 6).withOrigin(1000, 2000, 1000).withCell(50, 50, 2).withDepth(true);
  static final String TOP =
      """
      grid = "24x20x6"
      origin = [1000, 2000, 1000]
      cell = [50, 50, 2]
      depth = true
      out = "out.npy"
      """;
  static final String TINY =
      "image = \"image.gslib\"\nsteps = 2\nwidths = [8, 8]\nsimulate.steps = 4\n";

  /** Writes an image of mud, sand and bank. */
  Studies {
    GridSpec spec = GridSpec.of(32, 32, 12).withCell(40, 40, 1);
    Grids.write(
        folder.resolve("image.gslib"), List.of(Generator.named("channels").sample(spec, 1, 0)));
  }

  Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A study of the grid and the tiny training, whose own lines start at the tenth. */
  Path file(String more) {
    return write("study.toml", TOP + TINY + more);
  }

  StudyPlan plan(String more) {
    return StudyPlan.read(file(more));
  }

  List<Grid> run(String more) {
    return List.copyOf(Study.read(file(more)).run());
  }

  /** Writes the zones Upper (1) and Lower (5), whose boundary steps down from west to east. */
  void zones(String name, GridSpec spec) {
    byte[] cells = new byte[spec.cells()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) (i / 480 < (i % 24 < 12 ? 2 : 4) ? 0 : 1);
    }
    List<Facies> zones = List.of(new Facies(1, "Upper"), new Facies(5, "Lower"));
    Grids.write(folder.resolve(name), List.of(Grid.of(spec, zones, cells)));
  }

  static List<Integer> activeCells(StudyPlan plan) {
    return plan.zones().stream().map(zone -> zone.grid().activeCells()).toList();
  }

  static double share(Grid grid, GridSpec zone, int code) {
    return IntStream.range(0, zone.cells())
        .filter(zone::isActive)
        .mapToDouble(cell -> grid.facies().get(grid.at(cell)).code() == code ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
