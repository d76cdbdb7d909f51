package dev.varve.bench;

import dev.varve.geomodel.arrays.Parallel;
import dev.varve.geomodel.falsification.Falsifier;
import dev.varve.geomodel.falsification.ForwardModel;
import dev.varve.geomodel.falsification.ForwardModel.Features;
import dev.varve.geomodel.falsification.Verdict;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.seismic.Rock;
import dev.varve.geomodel.seismic.SeismicModel;
import dev.varve.geomodel.synthesis.Generator;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How often falsification errs, on fresh truths from the five turbidite scenarios. */
@Command(
    name = "falsify",
    description = "Falsifies the turbidite scenarios for truths drawn from them.")
final class FalsifyQuality implements Runnable {
  private static final int SCENARIOS = 5;

  @Option(names = "--size", split = "x", description = "NXxNYxNZ (default: 100x100x50).")
  private int[] size = {100, 100, 50};

  @Option(names = "--samples", description = "Of each scenario (default: 120).")
  private int samples = 120;

  @Option(names = "--truths", description = "Default: 50.")
  private int truths = 50;

  @Option(names = "--wells", description = "Default: 18.")
  private int wellCount = 18;

  @Option(names = "--no-seismic", description = "Use the wells alone, which is much faster.")
  private boolean noSeismic;

  @Override
  public void run() {
    GridSpec spec = GridSpec.of(size[0], size[1], size[2]).withCell(50, 50, 1);
    int[] cells = Quality.drill(spec, wellCount, Quality.random(0));
    Map<String, int[]> wells = new LinkedHashMap<>();
    for (int i = 0; i < wellCount; i++) {
      wells.put("well " + i, Arrays.copyOfRange(cells, i * spec.nz(), (i + 1) * spec.nz()));
    }
    SeismicModel seismic = new SeismicModel(Map.of(0, Rock.MUD), 40, 0.5, 10);
    int each = samples + truths / SCENARIOS;
    List<Facies> facies = sample(spec, 0, 0).facies();
    Volume cube = seismic.simulate(sample(spec, 0, 0), spec, seismic.samplesFor(spec), 0);
    ForwardModel withSeismic = new ForwardModel(spec, facies, wells, seismic, cube);
    ForwardModel wellsAlone = new ForwardModel(spec, facies, wells, null, null);
    List<ForwardModel> surveys = noSeismic ? List.of(wellsAlone) : List.of(wellsAlone, withSeismic);
    List<List<Features>> measured =
        Parallel.map(
            SCENARIOS * each,
            i -> {
              Grid grid = sample(spec, i / each, i);
              return surveys.stream().map(survey -> survey.measure(grid, i)).toList();
            });
    for (int kind = 0; kind < surveys.size(); kind++) {
      int which = kind;
      List<Features> all = measured.stream().map(both -> both.get(which)).toList();
      report(kind == 0 ? "wells" : "wells and seismic", all, List.copyOf(wells.keySet()), each);
    }
  }

  private void report(String data, List<Features> all, List<String> wells, int each) {
    Map<String, List<Features>> known = new LinkedHashMap<>();
    IntStream.range(0, SCENARIOS)
        .forEach(k -> known.put("" + k, all.subList(k * each, k * each + samples)));
    Falsifier falsifier = new Falsifier(known, wells, wells.size(), Double.NaN);
    DoubleSummaryStatistics own = new DoubleSummaryStatistics();
    int wrong = 0;
    int priors = 0;
    for (int i = 0; i < all.size(); i++) {
      if (i % each >= samples) {
        Verdict verdict = falsifier.judge(all.get(i));
        own.accept(verdict.posterior()[i / each]);
        wrong += verdict.falsified().contains("" + i / each) ? 1 : 0;
        priors += verdict.falsifiesPrior() ? 1 : 0;
      }
    }
    Quality.printf(
        "%s: mean posterior %.2f; of %d truths, %d wrongly falsified, and %d falsify the prior%n",
        data, own.getAverage(), own.getCount(), wrong, priors);
  }

  private static Grid sample(GridSpec spec, int scenario, int index) {
    return Generator.named("turbidite").with("scenario", scenario + 1).sample(spec, 0, index);
  }
}
