package dev.varve.geomodel.field;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.access.ModelAccess;
import dev.varve.geomodel.arrays.Checksum;
import dev.varve.geomodel.formats.output.Outputs;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.metrics.BlindWells;
import dev.varve.geomodel.metrics.EvaluationResult.CrossValidation;
import dev.varve.geomodel.metrics.FaciesCounts;
import dev.varve.geomodel.modelfile.ModelFile;
import dev.varve.geomodel.properties.PropertyFile;
import dev.varve.geomodel.properties.PropertyModel;
import dev.varve.geomodel.properties.PropertySummary;
import dev.varve.geomodel.run.GridJob;
import dev.varve.geomodel.run.PartialEnsemble;
import dev.varve.geomodel.run.Realization;
import dev.varve.geomodel.run.SimulationJob;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Carries out a study: trains what is missing, simulates each zone, and writes the field. Models
 * and realizations are kept in the study's folder under the checksum of all that decides them, so
 * work that is done is never done again.
 */
public final class StudyRun {
  private static final String STORE = ".realizations";
  private static final String BLIND_STORE = ".blind";

  private final StudyPlan plan;
  private final StudyRunner runner;
  private final Monitor monitor;
  private final Runnable checkCancelled;
  private final Map<Path, ModelFile> models = new HashMap<>();
  private final Set<Path> stores = new HashSet<>();

  private StudyRun(StudyPlan plan, StudyRunner runner, Monitor monitor) {
    this.plan = plan;
    this.runner = runner;
    this.monitor = monitor;
    Thread caller = Thread.currentThread();
    checkCancelled =
        () -> {
          if (monitor.cancelled() || caller.isInterrupted()) {
            throw new CancellationException("the study stopped");
          }
        };
  }

  /**
   * Does all but the report, and {@code forReport} also sums up the properties and predicts the
   * wells blind.
   */
  public static StudyResult run(
      StudyPlan plan, StudyRunner runner, Monitor monitor, boolean forReport) {
    try {
      Files.createDirectories(plan.work());
      Closeable lock = Outputs.lock(plan.work().resolve("study"));
      try (lock) {
        return new StudyRun(plan, runner, monitor).all(forReport);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private StudyResult all(boolean forReport) throws IOException {
    Optional.ofNullable(plan.outputs().blockedWells())
        .ifPresent(file -> BlockedWellsFile.write(file, plan));
    List<IntFunction<Grid>> boxes = plan.zones().stream().map(this::realizations).toList();
    PropertySummary summary =
        plan.properties()
            .filter(unused -> forReport)
            .map(some -> new PropertySummary(some.model(), some.sand()))
            .orElse(null);
    StudyResult result = new StudyResult(plan, boxes, Map.of(), summary);
    write(result);
    plan.properties().ifPresent(properties -> populate(properties, result));
    deleteUnused(STORE);
    if (!forReport || plan.blindCount() == 0) {
      return result;
    }
    Map<Zone, BlindScores> scores = new HashMap<>();
    for (Zone zone : plan.zones()) {
      if (zone.simulation().isPresent() && zone.wells().apart().size() > 1) {
        scores.put(zone, validate(zone, zone.simulation().get()));
      }
    }
    deleteUnused(BLIND_STORE);
    return new StudyResult(plan, boxes, scores, summary);
  }

  private IntFunction<Grid> realizations(Zone zone) {
    if (zone.simulation().isEmpty()) {
      Grid constant =
          Grid.of(zone.box().size(), zone.facies(), new byte[zone.box().size().cells()]);
      return index -> constant;
    }
    ZoneSimulation simulation = zone.simulation().get();
    SimulationJob job = simulation.plan(trained(simulation), zone.wells().known(), plan.count());
    Path picture = zone.keys().output("denoising");
    if (picture != null) {
      ModelAccess.get()
          .ensemble(Model.read(simulation.model().file()), job, monitor)
          .drawDenoising(picture);
    }
    return stored(new ZoneJob(job, zone.box()), STORE, "simulating " + zone.name());
  }

  private ModelFile trained(ZoneSimulation simulation) {
    return models.computeIfAbsent(
        simulation.model().file(),
        file -> {
          try {
            return simulation.model().trained(runner, monitor);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private BlindScores validate(Zone zone, ZoneSimulation simulation) {
    Map<String, List<Integer>> wells = zone.wells().apart();
    List<String> names = List.copyOf(wells.keySet());
    int[] wellOf = new int[zone.wells().known().size()];
    wells.forEach((name, cells) -> cells.forEach(cell -> wellOf[cell] = names.indexOf(name)));
    BlindWells blind = new BlindWells(zone.wells().known(), wellOf);
    List<SimulationJob> jobs =
        IntStream.range(0, blind.folds())
            .mapToObj(
                fold ->
                    simulation.planBlind(
                        trained(simulation), blind.without(fold), fold, plan.blindCount()))
            .toList();
    BlindWells.Scores scores =
        blind.validate(
            (fold, others) -> {
              SimulationJob job = jobs.get(fold);
              String title =
                  "blind wells of %s, fold %s of %s"
                      .formatted(zone.name(), fold + 1, blind.folds());
              return IntStream.range(0, job.count())
                  .mapToObj(stored(new ZoneJob(job, zone.box()), BLIND_STORE, title))
                  .map(box -> cell -> box.at(zone.box().inBox(zone.grid(), cell)));
            },
            (fold, cell) -> ZoneSummary.expected(jobs.get(fold), cell));
    Map<String, CrossValidation> byWell = new LinkedHashMap<>();
    names.forEach(name -> byWell.put(name, scores.ofWells().get(byWell.size())));
    return new BlindScores(scores.all(), byWell);
  }

  /** Computes those of a job's grids that the folder lacks, and reads them from there. */
  private IntFunction<Grid> stored(GridJob job, String suffix, String title) {
    String name = new Checksum().add(job.fingerprint()).add(runner.arithmetic()).finish();
    Path file = plan.work().resolve(name.substring(0, 16) + suffix);
    stores.add(file);
    try (PartialEnsemble done =
        new PartialEnsemble(file, job, runner.arithmetic(), monitor::note)) {
      if (done.size() > 0 && suffix.equals(STORE)) {
        monitor.note(
            "%s: %s of %s are done already"
                .formatted(title, Math.min(done.size(), job.count()), job.count()));
      }
      if (done.size() < job.count()) {
        runner.stage(title, job.count(), () -> fill(done, job));
      }
      return index -> done.get(index).grid();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void fill(PartialEnsemble done, GridJob job) {
    monitor.simulated(done.size());
    GridJob.Worker worker = runner.open(job, checkCancelled);
    try {
      while (done.size() < job.count()) {
        int count = Math.min(worker.atOnce(), job.count() - done.size());
        for (Realization one : worker.compute(done.size(), count, checkCancelled)) {
          done.append(one);
        }
        monitor.simulated(done.size());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(StudyResult result) {
    IntFunction<Grid> next =
        index -> {
          checkCancelled.run();
          return result.get(index);
        };
    for (Path file : plan.outputs().grids()) {
      Iterator<Grid> all = IntStream.range(0, plan.count()).mapToObj(next).iterator();
      Grids.write(file, plan.count(), all, plan.outputs().optionsFor(file));
    }
    Path maps = plan.outputs().maps();
    if (maps != null) {
      FaciesCounts counts = new FaciesCounts();
      IntStream.range(0, plan.count()).mapToObj(next).forEach(counts::add);
      counts.write(maps);
    }
  }

  private void populate(StudyProperties properties, StudyResult result) {
    PropertyModel model = properties.model();
    int[] done = {0};
    IntFunction<PropertyModel.Populated> next =
        index -> {
          PropertyModel.Populated one =
              model.simulate(result.get(index), plan.seed(), index, checkCancelled);
          monitor.simulated(++done[0]);
          return one;
        };
    PropertySummary summary = result.properties().orElse(null);
    int total =
        plan.count() * PropertyFile.passes(properties.files(), plan.count(), summary != null);
    if (total > 0) {
      runner.stage(
          "simulating properties",
          total,
          () -> PropertyFile.write(properties.files(), model, plan.count(), next, summary));
    }
  }

  // Realizations of earlier versions of the study would fill the disk. Models are small, and stay.
  private void deleteUnused(String suffix) throws IOException {
    try (Stream<Path> files = Files.list(plan.work())) {
      for (Path file : files.toList()) {
        if (String.valueOf(file.getFileName()).matches("[0-9a-f]{16}\\" + suffix)
            && !stores.contains(file)) {
          Files.delete(file);
        }
      }
    }
  }
}
