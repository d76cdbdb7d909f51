package dev.varve.cli.commands;

import static dev.varve.cli.Run.varve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.cli.Main;
import dev.varve.cli.Run;
import dev.varve.cli.options.Converters;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.EvaluationResult.Verdict;
import dev.varve.geomodel.metrics.Evaluator;
import dev.varve.geomodel.synthesis.Generator;
import dev.varve.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelCheckTest {
  private static final String TINY = "--widths 8,8 --patch 8x8";

  @TempDir Path folder;

  @Test
  void anUntrainedModelIsCalledPoorAndDrawn() throws IOException {
    Run run = varve(train(image("a.npy", "32x32", 1), TINY + " -q")).assertSucceeded();
    assertEquals("Wrote " + folder.resolve("m") + " after 1 steps", run.out().strip());
    assertTrue(run.err().matches("warning: Verdict .* 32x32: poor: .*--steps 4.*\\R"), run.err());
    assertTrue(ImageIO.read(folder.resolve("m.png").toFile()).getWidth() > 1000);
  }

  @Test
  void theImageItselfIsGood() {
    List<Grid> image = List.of(Generator.named("channels").sample(GridSpec.of(48, 48), 0, 0));
    assertEquals(Verdict.GOOD, CheckVerdict.of(Evaluator.screen(image, image), 1).grade());
  }

  @Test
  void itCanBeSkipped() {
    Run run = varve(train(image("a.npy", "16x16", 1), TINY + " --no-check")).assertSucceeded();
    assertFalse(run.err().contains("Verdict") || Files.exists(folder.resolve("m.png")));
  }

  @Test
  void anInputIsNotDrawnOverAndTheModelStands() throws IOException {
    Path image = image("m.png", "16x16", 1);
    byte[] before = Files.readAllBytes(image);
    Run run = varve(train(image, TINY)).assertSucceeded();
    assertTrue(run.err().contains("also an input"), run.err());
    assertArrayEquals(before, Files.readAllBytes(image));
    assertEquals(1, Model.read(folder.resolve("m")).provenance().steps());
  }

  @ParameterizedTest
  @CsvSource({
    "250x250x100, 112x224x32, true, 250x280x91, 1",
    "1024x1024, 128x128, true, 512x512, 2",
    "64x64, 64x64, true, 80x80, 8",
    "200x1x40, 64x1x32, true, 200x1x40, 8",
    "250x250x100, 32x32x16, false, 40x40x16, 1"
  })
  void theGridIsLargerThanThePatchAndBounded(
      String image, String patch, boolean isQuick, String grid, int count) {
    Converters.GridSize size = new Converters.GridSize();
    assertEquals(
        new CheckGrid(size.convert(grid), count),
        CheckGrid.of(size.convert(image), size.convert(patch), isQuick));
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource(
      delimiter = '|',
      value = {
        "16x16    | 9 | --widths 8,8                              | 20x20",
        "32x1x12  | 1 | --widths 8,8 --patch 8x1x8                | 32x1x12",
        "16x16x8  | 1 | --widths 8,8 --patch 8x8x4                | 16x16x8",
        "32x32    | 1 | --method diffsim --width 4 --patch 8x8    | 10x10",
        "32x32    | 1 | --method latent --patch 16x16 --batch 2   | 20x20",
        "32x32    | 1 | --method gansim --patch 16x16 --batch 2   | 20x20",
        "32x32    | 1 | --method mswgan --patch 16x16 --batch 2   | 20x20",
        "32x32    | 1 | --method unetgan --patch 16x16 --batch 2  | 20x20",
        "32x32    | 1 | --method dcgan --patch 16x16 --batch 2    | 16x16"
      })
  void everyMethodAndKindOfImageIsChecked(String size, int count, String options, String grid) {
    String err = varve(train(image("a.npy", size, count), options)).assertSucceeded().err();
    assertTrue(err.contains(" of " + grid + ": ") && err.contains("Drew"), err);
  }

  @Test
  @Tag("slow")
  void aSignalDuringTheCheckLeavesASuccess() throws InterruptedException {
    String[] words =
        Stream.of(train(image("a.npy", "512x512", 1), TINY))
            .map(String::valueOf)
            .toArray(String[]::new);
    // Interpreted, the check is sure to be far from its end when the signal comes.
    try (Child run =
        Child.java(
                "-Xint",
                "-Djava.awt.headless=true",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName())
            .with(words)
            .start()) {
      while (!run.output().contains("checking") && run.process().isAlive()) {
        Thread.sleep(10);
      }
      run.process().toHandle().destroy();
      assertEquals(0, run.status(), run.output());
    }
    assertEquals(1, Model.read(folder.resolve("m")).provenance().steps());
    assertFalse(Files.exists(folder.resolve("m.png")));
  }

  private Path image(String name, String size, int count) {
    Path file = folder.resolve(name);
    varve("synthesize", "channels", "--grid", size, "-n", count, "--out", file).assertSucceeded();
    return file;
  }

  private Object[] train(Path image, String options) {
    Stream<Object> usual = Stream.of("train", image, "--steps", 1, "--out", folder.resolve("m"));
    return Stream.concat(usual, Stream.of(options.split(" "))).toArray();
  }
}
