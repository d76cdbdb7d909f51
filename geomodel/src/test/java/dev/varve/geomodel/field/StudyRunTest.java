package dev.varve.geomodel.field;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.run.GridJob;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.study.Study;
import dev.varve.geomodel.wells.Wells;
import dev.varve.tensor.Device;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a study simulates, and what it does again. */
@Tag("slow")
class StudyRunTest {
  private static final String ZONES =
      """
      wells = "w.csv"
      [zone.A]
      layers = [1, 3]
      direction = 30
      [zone.B]
      layers = [4, 6]
      """;
  // The servo needs a network that has learned to heed its input.
  private static final String LONGER = "steps = 150\npatch = \"16x16x8\"\nsimulate.steps = 16\n";
  private static final String WELLS =
      "well,x,y,tvdss,facies\nA,1125,2125,1001,sand\nA,1125,2125,1009,bank\nB,2025,2825,1003,mud\nC,1525,2525,1005,sand\n";

  @TempDir Path folder;
  private Studies studies;
  private final List<String> work = new ArrayList<>();
  private final List<GridJob> jobs = new ArrayList<>();

  @BeforeEach
  void makeField() {
    studies = new Studies(folder);
    studies.write("w.csv", WELLS);
  }

  @Test
  void onlyWhatHasChangedIsDoneAgain() {
    List<Grid> first = run("realizations = 2\n" + ZONES, false).asList().stream().toList();
    assertEquals(List.of("training", "simulating A", "simulating B"), work);
    assertEquals(first, run("realizations = 2\n" + ZONES, false).asList());
    assertEquals(List.of(), work);
    assertEquals(first, run("realizations = 3\n" + ZONES, false).asList().subList(0, 2));

    studies.write("w.csv", WELLS.replace("1009,bank", "1009,mud"));
    assertEquals(0, run("realizations = 3\n" + ZONES, false).get(2).code(2, 2, 4));
    assertEquals(List.of("simulating B"), work);
    run("realizations = 3\n" + ZONES.replace("30", "31"), false);
    assertEquals(List.of("simulating A"), work);
    run("realizations = 3\nseed = 4\n" + ZONES + "steps = 3", false);
    assertEquals(List.of("simulating A", "training", "simulating B"), work);
    assertEquals(
        4, folder.resolve("study.work").toFile().list().length, "two models and two zones");
  }

  @Test
  void aStudyThatIsStoppedAgainAndAgainEndsAsAnUnbrokenOne() {
    List<Grid> whole = studies.run("realizations = 3\nwork = \"other\"\n" + ZONES);
    Study study = Study.read(studies.file("realizations = 3\n" + ZONES));
    for (boolean inTraining : new boolean[] {true, false}) {
      AtomicBoolean stop = new AtomicBoolean();
      Monitor monitor =
          new Monitor() {
            @Override
            public void trained(int stepsDone, int steps, double loss) {
              stop.set(inTraining && stepsDone == 1);
            }

            @Override
            public void simulated(double realizations) {
              stop.set(realizations > 0);
            }

            @Override
            public boolean cancelled() {
              return stop.get();
            }
          };
      assertThrows(CancellationException.class, () -> study.run(Device.cpu(), monitor));
    }
    assertEquals(whole, study.run());
  }

  @Test
  void wellsHoldAndProportionsAreMetOnCoarserAndFinerCells() {
    for (String cell : List.of("[25, 25, 0.7]", "[70, 70, 3]")) {
      String keys = "image-cell = " + cell + "\n" + ZONES + LONGER + "proportion = { sand = 0.45 }";
      Grid field = studies.run(keys).get(0);
      assertEquals(
          List.of(1, 2, 0, 1),
          List.of(
              field.code(2, 2, 0),
              field.code(2, 2, 4),
              field.code(20, 16, 1),
              field.code(10, 10, 2)));
      assertEquals(0.45, Studies.share(field, studies.plan(keys).zones().get(1).grid(), 1), 0.03);
    }
  }

  @Test
  void aCurveMayHaveTheZonesLayersOrTheGridsAndAMapLiesOnTheGrid() {
    studies.write("own.csv", "layer,sand\n1,0.1\n2,0.3\n3,0.5\n");
    studies.write("all.csv", "layer,sand\n1,0.9\n2,0.9\n3,0.9\n4,0.1\n5,0.3\n6,0.5\n");
    Grid field = studies.run(ZONES + LONGER + "proportion = \"own.csv\"").get(0);
    assertEquals(field, studies.run(ZONES + LONGER + "proportion = \"all.csv\"").get(0));
    assertTrue(share(field, i -> i / 480 == 5) > share(field, i -> i / 480 == 3) + 0.2);

    studies.write("map.csv", ("0.1,".repeat(12) + "0.5,".repeat(11) + "0.5\n").repeat(20));
    Grid mapped =
        studies.run(ZONES + LONGER + "azimuth = 200\nproportion = { sand = \"map.csv\" }").get(0);
    assertEquals(0.1, share(mapped, i -> i >= 1440 && i % 24 < 12), 0.1);
    assertEquals(0.5, share(mapped, i -> i >= 1440 && i % 24 >= 12), 0.1);
  }

  @Test
  void aStudyWithoutZonesIsTheSimulationWithTheSameSettings() {
    List<Grid> ofStudy = studies.run("wells = \"w.csv\"\nseed = 5\nazimuth = 20\nrealizations = 2");
    File[] models =
        folder.resolve("study.work").toFile().listFiles((in, name) -> name.endsWith(".model"));
    Simulation same =
        Simulation.of(Studies.GRID)
            .withWells(Wells.read(folder.resolve("w.csv")))
            .withSeed(5)
            .withCount(2)
            .with("steps", "4")
            .withTrueScale()
            .withDirection(70);
    assertEquals(Model.read(models[0].toPath()).simulate(same).toList(), ofStudy);
  }

  @Test
  void aBlindWellIsInNoneOfItsFoldsConditions() {
    StudyResult result = run(ZONES.replace("direction = 30", "proportion = \"wells\""), true);
    BlindScores scores = result.blind(result.plan().zones().get(0)).orElseThrow();
    assertEquals(List.of("A", "B", "C"), List.copyOf(scores.byWell().keySet()));
    assertTrue(result.blind(result.plan().zones().get(1)).isEmpty(), "it has one well");
    SimulationJob withoutMud = ((ZoneJob) jobs.get(3)).job();
    assertEquals(2, withoutMud.known().size());
    assertEquals(1, ZoneSummary.expected(withoutMud, 0)[1], 1e-6);
    // Every realization of that fold is sand there, where the well has mud.
    assertEquals(2, scores.byWell().get("B").brier(), 1e-9);
    assertEquals(2, scores.byWell().get("B").baseline(), 1e-6);
  }

  private static double share(Grid field, IntPredicate cells) {
    return IntStream.range(0, 2880)
        .filter(cells)
        .map(i -> field.at(i) == 1 ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private StudyResult run(String keys, boolean blind) {
    work.clear();
    StudyRunner local = new StudyRunner.Local(Device.cpu());
    StudyRunner recording =
        new StudyRunner() {
          @Override
          public Model train(Method method, List<Grid> images, Training training) {
            work.add("training");
            return local.train(method, images, training);
          }

          @Override
          public GridJob.Worker open(GridJob job, Runnable checkCancelled) {
            jobs.add(job);
            return local.open(job, checkCancelled);
          }

          @Override
          public String arithmetic() {
            return local.arithmetic();
          }

          @Override
          public void stage(String title, int grids, Runnable stage) {
            work.add(title);
            stage.run();
          }
        };
    return StudyRun.run(studies.plan(keys), recording, Monitor.SILENT, blind);
  }
}
