package dev.varve.bench;

import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.tensor.cpu.SpeedUpEstimate;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@link SpeedUpEstimate} of the default method. */
@Command(
    name = "bench/scaling",
    description = "Estimates the speed-up on many threads, for training and for one realization.")
public final class Scaling implements Runnable, Monitor {
  private static final int WARM_UP_STEPS = 200;
  private static final int STEPS = 40;
  private static final int PLACES = 10;

  @Parameters(paramLabel = "IMAGE", description = "A training image.")
  private Path image = Path.of("");

  @Option(names = "--threads", paramLabel = "N", description = "Default: 16.")
  private int threads = 16;

  @Option(names = "--size", split = "x", description = "NXxNYxNZ (default: 400x400x100).")
  private int[] size = {400, 400, 100};

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  private @Nullable SpeedUpEstimate ofTraining;

  /** Runs bench/scaling. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Scaling()).execute(arguments));
  }

  @Override
  public void run() {
    Training training = Training.steps(WARM_UP_STEPS + STEPS).withMonitor(this);
    Model model = Method.compact().train(List.of(Grids.read(image)), training);
    Simulation simulation = Simulation.of(GridSpec.of(size[0], size[1], size[2]));
    model.simulate(simulation).get(0);
    try (SpeedUpEstimate estimate = SpeedUpEstimate.start(threads)) {
      model.simulate(simulation).get(0);
      print("One realization", estimate);
    }
  }

  @Override
  public void trained(int step, int steps, double loss) {
    if (step == WARM_UP_STEPS) {
      ofTraining = SpeedUpEstimate.start(threads);
    } else if (step == steps && ofTraining != null) {
      print(STEPS + " steps of training", ofTraining);
      ofTraining.close();
    }
  }

  private void print(String work, SpeedUpEstimate estimate) {
    double one = estimate.measured() / 1e9;
    double all = estimate.estimated() / 1e9;
    Quality.printf(
        "%s: %.2f s on one thread, and an estimated %.2f s on %d; %.1f times as fast%n",
        work, one, all, threads, one / all);
    estimate.byPlace().entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(PLACES)
        .forEach(
            place -> Quality.printf("%5.1f%% %s%n", place.getValue() / all / 1e7, place.getKey()));
  }
}
