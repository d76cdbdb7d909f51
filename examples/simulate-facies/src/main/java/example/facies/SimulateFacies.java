package example.facies;

import dev.varve.geomodel.Ensemble;
import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.synthesis.Generator;
import dev.varve.geomodel.wells.Wells;
import java.nio.file.Path;
import java.util.List;

/** Learns channels, simulates them through two wells, and fails if a well is not honoured. */
public final class SimulateFacies {
  // Enough to see channels. Good ones take a few thousand.
  private static final int STEPS = 300;
  private static final int MUD = 0;
  private static final int SAND = 1;

  private SimulateFacies() {}

  /** Takes the file to write, such as {@code realizations.png}. */
  public static void main(String[] args) {
    // For an image of your own: Grids.read(file).
    Grid image = Generator.named("channels").sample(GridSpec.of(256, 256), 0, 0);
    Monitor progress =
        new Monitor() {
          @Override
          public void trained(int stepsDone, int steps, double loss) {
            if (stepsDone > 0 && stepsDone % 100 == 0) {
              System.out.printf("step %d of %d, loss %.3f%n", stepsDone, steps, loss);
            }
          }
        };
    Model model =
        Method.compact().train(List.of(image), Training.steps(STEPS).withMonitor(progress));

    Wells wells = Wells.builder().add(20.5, 30.5, SAND).add(70.5, 40.5, MUD).build();
    Ensemble ensemble = model.simulate(GridSpec.of(96, 64), wells, 6, 1);
    List<Grid> realizations = ensemble.toList();
    for (Grid one : realizations) {
      if (one.code(20, 30, 0) != SAND || one.code(70, 40, 0) != MUD) {
        throw new IllegalStateException("a realization misses a well");
      }
    }
    Grids.write(Path.of(args[0]), realizations);
    System.out.println("Wrote " + realizations.size() + " realizations to " + args[0]);
  }
}
