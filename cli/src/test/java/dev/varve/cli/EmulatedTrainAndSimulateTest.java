package dev.varve.cli;

import static dev.varve.cli.Run.varve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.cuda.standin.Counters;
import dev.varve.cuda.standin.Options;
import dev.varve.cuda.standin.StandIn;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.io.Grids;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on the emulated GPU: their results, their copies, and what they leave allocated. */
@Tag("slow")
class EmulatedTrainAndSimulateTest {
  private static final int STEPS = 4;
  private static final int BATCH = 2;
  // The loss and the gradient's norm.
  private static final int LOSS_BYTES = 2 * Float.BYTES;
  // Facies, wells, loss weights and noise levels: at most 12 floats for each cell of a patch.
  private static final int BATCH_BYTES = BATCH * 8 * 8 * 12 * Float.BYTES;
  // The embedding of one noise level.
  private static final int NOISE_LEVEL_BYTES = 16 * Float.BYTES;

  /** A tiny job, whose files are named by a label. */
  private record Job(Path folder, String method) {
    Path model(String label) {
      return folder.resolve(label + ".model");
    }

    Path realizations(String label) {
      return folder.resolve(label + ".npy");
    }

    void train(String device, String label, int steps) {
      String network =
          method.startsWith("compact") ? "--widths 8,8" : "--width 4 --multipliers 1,2";
      run(
          "train --method %s %s --patch 8x8 --batch %d --steps %d --device %s --no-check"
              .formatted(method, network, BATCH, steps, device),
          folder.resolve("image.gslib"),
          "--out",
          model(label));
    }

    void simulate(String device, String modelLabel, String label, int steps) {
      run(
          "simulate --grid 8x8 -n %d --steps %d --device %s".formatted(BATCH, steps, device),
          model(modelLabel),
          "--wells",
          folder.resolve("wells.csv"),
          "--out",
          realizations(label));
    }

    private static void run(String words, Object... more) {
      varve(Stream.concat(Stream.of(words.split(" ")), Stream.of(more)).toArray())
          .assertSucceeded();
    }
  }

  private record Traffic(long uploads, long uploadedBytes, long downloads, long downloadedBytes) {
    static Traffic now() {
      Counters now = Counters.now();
      return new Traffic(
          now.uploads(), now.uploadedBytes(), now.downloads(), now.downloadedBytes());
    }

    static Traffic of(Runnable work) {
      Traffic before = now();
      work.run();
      return now().minus(before);
    }

    Traffic minus(Traffic other) {
      return new Traffic(
          uploads - other.uploads,
          uploadedBytes - other.uploadedBytes,
          downloads - other.downloads,
          downloadedBytes - other.downloadedBytes);
    }
  }

  @ParameterizedTest(name = "{0}, with cuBLAS and cuDNN: {1}")
  @CsvSource({"compact, true", "compact, false", "diffsim, true"})
  void aTinyRunFollowsTheCpu(String method, boolean libraries, @TempDir Path folder)
      throws IOException {
    writeInputs(folder);
    Options options = libraries ? Options.all() : Options.driverOnly();
    StandIn.run(getClass(), options.uncached(), folder.toString(), method, "uncached")
        .assertClean();
    StandIn.run(getClass(), options, folder.toString(), method, "cached").assertClean();

    // Without the cache every access was checked exactly. With it, not one bit may change.
    Job job = new Job(folder, method);
    assertEquals(-1, Files.mismatch(job.model("uncached"), job.model("cached")));
    assertEquals(-1, Files.mismatch(job.realizations("uncached"), job.realizations("cached")));
    assertFollowsTheCpu(job);
  }

  @Test
  void twoScalesFollowTheCpu(@TempDir Path folder) throws IOException {
    writeInputs(folder);
    String method = "compact --blocks 2x2 --guidance 0.5 --denoising-eta 1";
    StandIn.run(getClass(), Options.all(), folder.toString(), method, "cached").assertClean();
    assertFollowsTheCpu(new Job(folder, method));
  }

  private static void writeInputs(Path folder) throws IOException {
    varve("synthesize", "channels", "--grid", "48x40", "--out", folder.resolve("image.gslib"))
        .assertSucceeded();
    Files.writeString(folder.resolve("wells.csv"), "x,y,facies\n2.5,3.5,1\n");
  }

  private static void assertFollowsTheCpu(Job job) {
    job.train("cpu", "cpu", STEPS);
    assertArrayEquals(
        Model.read(job.model("cpu")).provenance().losses(),
        Model.read(job.model("cached")).provenance().losses(),
        1e-4f);
    job.simulate("cpu", "cached", "cpu", STEPS);
    List<Grid> grids = Grids.readAll(job.realizations("cached"));
    assertEquals(Grids.readAll(job.realizations("cpu")), grids);
    grids.forEach(grid -> assertEquals(1, grid.code(2, 3, 0)));
  }

  public static void main(String[] args) throws InterruptedException {
    Job job = new Job(Path.of(args[0]), args[1]);
    String label = args[2];
    Traffic training = Traffic.of(() -> job.train("cuda", label, STEPS));
    List<Integer> liveAtEachLoss =
        Counters.now().downloadLog().stream()
            .filter(download -> download.bytes() == LOSS_BYTES)
            .map(Counters.Download::liveAllocations)
            .toList();
    Traffic sampling = Traffic.of(() -> job.simulate("cuda", label, label, STEPS));
    if (label.equals("cached")) {
      return;
    }
    assertEquals(STEPS, liveAtEachLoss.size());
    assertTrue(
        liveAtEachLoss.get(STEPS - 1) <= liveAtEachLoss.get(1), "steps leak: " + liveAtEachLoss);
    long objects = Counters.now().liveObjects();

    // What a step copies is the difference between two runs. The weights far exceed these bounds.
    Traffic step = training.minus(Traffic.of(() -> job.train("cuda", "short", STEPS - 1)));
    assertEquals(1, step.downloads(), step.toString());
    assertEquals(LOSS_BYTES, step.downloadedBytes(), step.toString());
    assertTrue(step.uploadedBytes() <= BATCH_BYTES, step.toString());
    step = sampling.minus(Traffic.of(() -> job.simulate("cuda", label, "short", STEPS - 1)));
    assertEquals(0, step.downloads(), step.toString());
    assertTrue(step.uploadedBytes() <= NOISE_LEVEL_BYTES, step.toString());

    assertEquals(objects, Counters.now().liveObjects(), "handles or descriptors leak");
    assertNothingStaysAllocated();
  }

  private static void assertNothingStaysAllocated() throws InterruptedException {
    Tensor probe = Device.named("cuda").tensor(new float[1], 1);
    for (int attempt = 0; attempt < 100 && Counters.now().liveAllocations() > 1; attempt++) {
      System.gc();
      Thread.sleep(20);
      // The back end frees what has come back whenever it waits for the card, as a copy does.
      assertEquals(0, probe.item());
    }
    assertEquals(Float.BYTES, Counters.now().liveBytes(), "more than the probe is allocated");
    assertEquals(0, probe.item());
  }
}
