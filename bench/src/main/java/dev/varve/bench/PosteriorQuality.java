package dev.varve.bench;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.synthesis.Generator;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Whether an ensemble varies as the grids do that honour a few wells by chance. */
@Command(
    name = "posterior",
    description = "Compares a model of the channels generator with rejection sampling.")
final class PosteriorQuality implements Runnable {
  @Parameters(paramLabel = "MODEL")
  private Path modelFile = Path.of("");

  @Option(names = "--layouts", description = "Of four or five wells (default: 4).")
  private int layouts = 4;

  @Option(names = "-n", description = "Realizations for each (default: 1000).")
  private int count = 1000;

  @Option(
      names = "--own",
      paramLabel = "N",
      description = "Reject from N of the model's own realizations, and not from the generator.")
  private int own;

  @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A setting of simulate.")
  private Map<String, String> given = new HashMap<>();

  @Override
  public void run() {
    Model model = Model.read(modelFile);
    GridSpec spec = Quality.gridOf(model);
    Simulation free = Quality.with(Simulation.of(spec), given);
    List<Grid> pool = model.simulate(free.withSeed(-1).withCount(Math.max(own, count))).toList();
    double[] withoutWells = Quality.frequencies(pool);
    for (int layout = 0; layout < layouts; layout++) {
      long seed = -1L - layout; // No training set has these seeds by accident.
      int first = layout;
      IntFunction<Grid> prior =
          own > 0
              ? index -> pool.get((first + index) % own)
              : index -> Generator.named("channels").sample(spec, seed, index);
      Grid truth = prior.apply(0);
      int[] cells = Quality.drill(spec, 4 + layout % 2, Quality.random(layout));
      List<Grid> accepted =
          IntStream.range(1, own > 0 ? own : Integer.MAX_VALUE)
              .mapToObj(prior)
              .filter(grid -> IntStream.of(cells).allMatch(cell -> grid.at(cell) == truth.at(cell)))
              .limit(count)
              .toList();
      if (accepted.isEmpty()) {
        System.out.println("no realization honoured these wells by chance; raise --own");
        continue;
      }
      double[] exact = Quality.frequencies(accepted);
      Simulation asked =
          free.withWells(Quality.wellsOf(truth, cells)).withCount(count).withSeed(layout);
      double[] ours = Quality.frequencies(model.simulate(asked).toList());
      Quality.printf(
          "wells of facies %s, %d accepted: mean absolute difference %.4f (%.4f without wells), entropy ratio %.4f%n",
          IntStream.of(cells).mapToObj(cell -> Quality.code(truth, cell)).toList(),
          accepted.size(),
          difference(exact, ours),
          difference(exact, withoutWells),
          entropy(ours) / entropy(exact));
    }
  }

  private static double difference(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i])).sum() / a.length;
  }

  private static double entropy(double[] frequencies) {
    return Arrays.stream(frequencies).filter(p -> p > 0).map(p -> -p * Math.log(p)).sum();
  }
}
