package dev.varve.cli.commands;

import dev.varve.cli.console.Progress;
import dev.varve.cli.console.StandardError;
import dev.varve.cli.options.CommonOptions;
import dev.varve.cli.options.Converters;
import dev.varve.cli.options.GridFileOptions;
import dev.varve.cli.options.ManyFiles;
import dev.varve.cli.options.PlaceOptions;
import dev.varve.cli.options.SeismicOptions;
import dev.varve.cli.options.WellFileOptions;
import dev.varve.cli.report.VerdictPage;
import dev.varve.geomodel.arrays.Parallel;
import dev.varve.geomodel.examples.TrainingImages;
import dev.varve.geomodel.falsification.Falsifier;
import dev.varve.geomodel.falsification.ForwardModel;
import dev.varve.geomodel.falsification.ForwardModel.Features;
import dev.varve.geomodel.falsification.Verdict;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.formats.output.Outputs;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.inputs.ImageFiles;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import dev.varve.geomodel.seismic.SeismicModel;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import dev.varve.tensor.RandomStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code varve falsify}: weighs scenarios by wells and seismic. */
@Command(
    name = "falsify",
    description = "Weigh geological scenarios by wells and seismic.",
    abbreviateSynopsis = true,
    footerHeading = "%nExample:%n",
    footer = {
      "  varve falsify --scenario confined=a.npy --scenario unconfined=b.npy \\",
      "      --cell 50,50,0.5 --wells wells.csv --seismic cube.sgy --report page.html"
    })
public final class FalsifyCommand implements Callable<Integer> {
  @Option(
      names = "--scenario",
      required = true,
      arity = "1..*",
      paramLabel = "NAME=FILE",
      description =
          "A scenario's grids, each as large as the field. A name may have several files.")
  private List<String> scenarios = new ArrayList<>();

  @Option(
      names = "--wells",
      paramLabel = "FILE",
      preprocessor = ManyFiles.class,
      description = "Observed facies, in one or more files.")
  private List<Path> wellFiles = new ArrayList<>();

  @Option(
      names = "--seismic",
      paramLabel = "FILE",
      description = "Observed amplitudes, with a trace for each column of the grids.")
  private @Nullable Path seismicFile;

  @Option(
      names = "--seismic-axes",
      paramLabel = "ORDER",
      description = "As --axes, for the seismic; z is time.")
  private @Nullable String seismicAxes;

  @Option(names = "--json", description = "Print JSON in place of the table.")
  private boolean json;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a page with the plots.")
  private @Nullable Path report;

  @Option(
      names = "--best-wells",
      paramLabel = "N",
      converter = Converters.Positive.class,
      description = "Combine only the N most informative wells (default: all).")
  private int bestWells = Integer.MAX_VALUE;

  @Option(
      names = "--tau",
      paramLabel = "T",
      description = "Each well's weight; 1 takes them as independent (default: cross-validated).")
  private @Nullable Double tau;

  @Mixin private GridFileOptions gridFile;
  @Mixin private PlaceOptions place;
  @Mixin private WellFileOptions wellOptions;
  @Mixin private SeismicOptions seismic;
  @Mixin private CommonOptions common;

  @Override
  public Integer call() throws IOException {
    if (wellFiles.isEmpty() && seismicFile == null) {
      throw new InputException(
          "there are no data to weigh the scenarios by", "give --wells, --seismic or both");
    }
    if (tau != null && !(tau >= 0 && tau <= 10)) {
      throw new InputException("--tau cannot be " + tau, "give a number from 0 to 10");
    }
    common.applyThreads();
    Map<String, List<Path>> files = files();
    checkReport(files);
    Map<String, List<Grid>> grids = read(files);
    List<Grid> all = grids.values().stream().flatMap(List::stream).toList();
    GridSpec spec =
        place.placed(all.get(0).spec(), files.values().iterator().next().get(0), gridFile);
    List<Facies> facies = TrainingImages.faciesOf(all);
    Wells wells = wellOptions.read(wellFiles, spec);

    Map<String, int[]> cells = new LinkedHashMap<>();
    List<int[]> profiles = new ArrayList<>();
    wells.block(spec, facies).warnings().forEach(StandardError::warn);
    for (Map.Entry<String, KnownCells> well : wells.blockEach(spec, facies).entrySet()) {
      KnownCells known = well.getValue();
      cells.put(well.getKey(), IntStream.range(0, known.size()).map(known::cell).toArray());
      profiles.add(IntStream.range(0, known.size()).map(known::facies).toArray());
    }
    Volume cube = seismicFile == null ? null : readCube(seismicFile, spec);
    SeismicModel model = cube == null ? null : modelFor(cube, facies);
    ForwardModel forward = new ForwardModel(spec, facies, cells, model, cube);

    double weight = tau == null ? Double.NaN : tau;
    Falsifier falsifier =
        new Falsifier(measure(grids, forward), List.copyOf(cells.keySet()), bestWells, weight);
    Verdict verdict = falsifier.judge(forward.featuresOf(profiles, cube));
    System.out.println(json ? VerdictText.json(verdict) : VerdictText.table(verdict));
    if (report != null) {
      VerdictPage.write(report, verdict, VerdictText.sentences(verdict));
      common.note("Wrote " + report);
    }
    return 0;
  }

  // A bare file belongs to the name before it.
  private Map<String, List<Path>> files() {
    Map<String, List<Path>> files = new LinkedHashMap<>();
    String name = "";
    for (String argument : scenarios) {
      int split = argument.indexOf('=');
      name = split < 0 ? name : argument.substring(0, split).strip();
      if (name.isEmpty()) {
        throw new InputException("--scenario " + argument + " has no name", "give it as NAME=FILE");
      }
      files
          .computeIfAbsent(name, unused -> new ArrayList<>())
          .add(Path.of(argument.substring(split + 1)));
    }
    return files;
  }

  private Map<String, List<Grid>> read(Map<String, List<Path>> files) {
    Map<String, List<Grid>> grids = new LinkedHashMap<>();
    Set<String> sizes = new LinkedHashSet<>();
    for (Map.Entry<String, List<Path>> scenario : files.entrySet()) {
      for (Path file : scenario.getValue()) {
        List<Grid> inFile = Grids.readAll(file, gridFile.readOptions());
        GridSpec own = inFile.get(0).spec();
        sizes.add(own + (own.isDepth() ? " in depth" : ""));
        if (sizes.size() > 1) {
          throw new InputException(
              file, "the scenarios' grids differ: " + sizes, "make them all the size of the field");
        }
        grids.computeIfAbsent(scenario.getKey(), unused -> new ArrayList<>()).addAll(inFile);
      }
    }
    return grids;
  }

  private Volume readCube(Path file, GridSpec spec) {
    ReadOptions options = ImageFiles.readOptions(null, seismicAxes, null, null);
    List<Volume> cubes = List.copyOf(Grids.readVolumes(file, options).values());
    GridSpec own = cubes.get(0).spec();
    if (cubes.size() > 1 || own.nx() != spec.nx() || own.ny() != spec.ny() || own.nz() < 2) {
      throw new InputException(
          file,
          "this holds " + cubes.size() + " cube(s) of " + own + ", and the grids are " + spec,
          "give one cube, with a trace for each column, that starts at the top of the grids");
    }
    return cubes.get(0);
  }

  private SeismicModel modelFor(Volume cube, List<Facies> facies) {
    GridSpec own = cube.spec();
    return seismic.model(
        facies, own.isDepth() ? own.cell().z() : SeismicOptions.USUAL_INTERVAL, common);
  }

  private Map<String, List<Features>> measure(Map<String, List<Grid>> grids, ForwardModel forward) {
    Map<String, List<Features>> features = new LinkedHashMap<>();
    Random seeds = RandomStream.of(seismic.seed()).generator();
    int count = grids.values().stream().mapToInt(List::size).sum();
    try (Progress progress = common.progress("measuring", count)) {
      for (Map.Entry<String, List<Grid>> scenario : grids.entrySet()) {
        List<Grid> all = scenario.getValue();
        long first = seeds.nextLong();
        IntFunction<Features> measure =
            i -> {
              progress.step();
              return forward.measure(all.get(i), first + i);
            };
        features.put(scenario.getKey(), Parallel.map(all.size(), measure));
      }
    }
    return features;
  }

  private void checkReport(Map<String, List<Path>> files) throws IOException {
    if (report != null) {
      OutputFile.check(report);
      List<Path> inputs = new ArrayList<>(wellFiles);
      files.values().forEach(inputs::addAll);
      inputs.addAll(wellOptions.tables());
      Stream.concat(place.file().stream(), Stream.ofNullable(seismicFile)).forEach(inputs::add);
      Outputs.checkApart(List.of(report), inputs.stream().filter(Files::exists).toList());
    }
  }
}
