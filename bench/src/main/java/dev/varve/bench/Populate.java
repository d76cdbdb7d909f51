package dev.varve.bench;

import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.petrophysics.ContinuousProperty;
import dev.varve.geomodel.petrophysics.Petrophysics;
import dev.varve.geomodel.synthesis.Generator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The time and the memory that two properties take on a large grid. */
@Command(
    name = "bench/populate",
    description =
        "Times porosity and a permeability that follows it, for several numbers of wells.")
public final class Populate implements Callable<Integer> {
  @Option(names = "--size", split = "x", description = "NXxNYxNZ (default: 400x400x100).")
  private int[] size = {400, 400, 100};

  @Option(names = "--wells", split = ",", description = "Default: 200,2000.")
  private int[] wellCounts = {200, 2000};

  @Option(names = "--range", description = "Default: 1500,800,4, on cells of 25 by 25 by 1.")
  private String range = "1500,800,4";

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  /** Runs bench/populate. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Populate()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    GridSpec spec = GridSpec.of(size[0], size[1], size[2]).withCell(25, 25, 1);
    Grid facies = Generator.named("channels").sample(spec, 1, 0);
    Path file = Files.createTempFile("wells", ".csv");
    try {
      for (int count : wellCounts) {
        Files.write(file, logs(facies, count));
        long start = System.nanoTime();
        Petrophysics model = Petrophysics.fit(List.of(facies), List.of(file), properties());
        model.simulate(0, 1);
        long first = System.nanoTime();
        model.simulate(1, 1);
        Quality.printf(
            "%s, %d wells: %.1f s with reading and fitting, and %.1f s for one more realization; heap limit %.1f GB%n",
            spec,
            count,
            (first - start) / 1e9,
            (System.nanoTime() - first) / 1e9,
            Runtime.getRuntime().maxMemory() / 1e9);
      }
    } finally {
      Files.delete(file);
    }
    return 0;
  }

  private List<ContinuousProperty> properties() {
    return List.of(
        ContinuousProperty.named("PORO").withLog("Poro").with("range", range),
        ContinuousProperty.named("PERMX").withLog("Perm").following("PORO"));
  }

  /** Vertical wells with a sample in every layer. */
  private static List<String> logs(Grid facies, int wells) {
    GridSpec spec = facies.spec();
    Random random = new Random(0);
    List<String> rows = new ArrayList<>(List.of("x,y,z,Poro,Perm"));
    for (int cell : Quality.drill(spec, wells, Quality.random(0))) {
      Point at = Points.centre(spec, cell);
      double porosity = 0.1 + 0.07 * facies.at(cell) + 0.015 * random.nextGaussian();
      double permeability = Math.pow(10, 12 * porosity + 0.15 * random.nextGaussian());
      rows.add(
          Text.format("%.1f,%.1f,%.1f,%.4f,%.4g", at.x(), at.y(), at.z(), porosity, permeability));
    }
    return rows;
  }
}
