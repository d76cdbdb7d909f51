package dev.varve.geomodel.methods.compact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.conditioning.ConditionValues;
import dev.varve.geomodel.conditioning.HardData;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.TrainingImages.Image;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.methods.compact.Pieces.Field;
import dev.varve.geomodel.methods.spi.SimulationRequest;
import dev.varve.nn.Initializer;
import dev.varve.nn.unet.Blocks;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a coarse scale is given, and what it hands on. */
class CoarseDataTest {
  private static final int[] BLOCK = {2, 8, 4};
  private static final int[] PATCH = {8, 32, 16};

  @Test
  void aWellsWeightsSayWhereInItsBlockItStands() {
    int[] blocks = {1, 4, 4};
    for (int[] site : new int[][] {{4, 2}, {13, 7}, {27, 13}}) {
      BlockedWells wells = new BlockedWells(model(0, 0), blocks, BLOCK);
      wells.add(new int[] {0, site[0], site[1]}, 0, 1);
      wells.add(new int[] {1, site[0], site[1]}, 1, 1);
      float[] known = written(wells);
      double[] moments = new double[3];
      for (int block = 0; block < 16; block++) {
        assertEquals(known[3 * block], known[3 * block + 1]);
        moments[0] += known[3 * block + 2];
        moments[1] += known[3 * block + 2] * (Math.floorDiv(block, 4) * 8 + 3.5);
        moments[2] += known[3 * block + 2] * (block % 4 * 4 + 1.5);
      }
      assertArrayEquals(new double[] {1, site[0], site[1]}, moments, 1e-5);
    }
  }

  @Test
  void aKnownRegionWeighsNoMoreThanAWell() {
    BlockedWells wells = new BlockedWells(model(0, 0), new int[] {1, 4, 4}, BLOCK);
    int[] cells = {2, 32, 16};
    IntStream.range(0, 1024).forEach(i -> wells.add(Boxes.coordinates(cells, i), 1, 1));
    float[] known = written(wells);
    IntStream.range(0, 48).forEach(i -> assertEquals(i % 3 == 0 ? 0 : 1, known[i], 1e-5));
  }

  @Test
  void aWarpMovesBlocksSidewaysOnly() {
    int[] shape = {11, 32, 19};
    Image layers = image(shape, 0);
    int[] corner = {3, 0, 2};
    BlockReader still = new BlockReader(model(0, 0).scale, new Axes("zyx"));
    BlockReader warped = new BlockReader(model(0, 0.5).scale, new Axes("zyx"));
    Random random = new Random(1);
    assertArrayEquals(
        still.read(layers, corner, PATCH, random).cells(),
        warped.read(layers, corner, PATCH, random).cells());
    for (int axis = 0; axis < 3; axis++) {
      // Of the eight rows of a block, every second is read.
      Image read = still.read(image(shape, axis), corner, PATCH, random);
      assertArrayEquals(new int[] {8, 16, 16}, read.shape());
      for (int i = 0; i < read.cells().length; i++) {
        assertEquals(
            corner[axis] + (axis == 1 ? 2 : 1) * Boxes.coordinates(read.shape(), i)[axis],
            read.cells()[i]);
      }
    }
    Image rows = image(shape, 1);
    assertFalse(
        Arrays.equals(
            still.read(rows, corner, PATCH, random).cells(),
            warped.read(rows, corner, PATCH, random).cells()));
  }

  @Test
  void aWarpHasTheStrainAskedFor() {
    Random random = new Random(1);
    double[] squares = new double[2];
    for (int i = 0; i < 2000; i++) {
      float[] moves = Warp.displacements(new int[] {5, 6}, false, 0.2, random);
      squares[0] += Math.pow(moves[20] - moves[14], 2) / 2000;
      squares[1] += Math.pow(moves[15] - moves[14], 2) / 2000;
    }
    assertArrayEquals(new double[] {0.04, 0.04}, squares, 0.005);
  }

  @Test
  void theFinerScaleStartsFromTheCoarserMeansAndItsOwnDetail() {
    ScaleGrid fine = grid(1, PATCH);
    ScaleGrid coarse = grid(0, Boxes.divided(PATCH, BLOCK));
    Tensor means = RandomStream.of(1).normal(Device.cpu(), coarse.strips(0, 1).shape());
    Tensor noise = RandomStream.of(2).normal(Device.cpu(), fine.strips(0, 1).shape());
    try (Pieces pieces = new Pieces(Long.MAX_VALUE, Path.of("."), () -> {})) {
      Field x = pieces.make(coarse.cuts, i -> means);
      Tensor start = Blocks.spaceToDepth(fine.withMeans(noise, 0, coarse, x), BLOCK);
      Tensor before = Blocks.spaceToDepth(noise, BLOCK);
      assertArrayEquals(means.toArray(), start.mean(-2).toArray(), 1e-5f);
      assertArrayEquals(
          before.subtract(before.slice(-2, 0, 1)).toArray(),
          start.subtract(start.slice(-2, 0, 1)).toArray(),
          1e-5f);
    }
    double[] sigmas = coarse.model.scale.sigmas(5);
    assertEquals(fine.model.scale.sigmas(4)[0] / Math.sqrt(64), sigmas[5], 1e-12);
    double[] many = fine.model.scale.sigmas(50);
    assertEquals(fine.model.scale.sigmaMaxWithDetail(), many[1], 1e-9);
    assertEquals(fine.model.scale.sigmas(2)[1], many[49], 1e-9);
  }

  private static ScaleGrid grid(int scale, int[] blocks) {
    SimulationRequest request =
        new SimulationRequest(
            GridSpec.of(16, 32, 8),
            PATCH,
            HardData.NONE,
            ConditionValues.NONE,
            ConditionValues.NONE,
            Settings.NONE);
    return new ScaleGrid(
        model(scale, 0), request, new WellWeights(request, new Axes("zyx")), blocks, 1e9, 1e9);
  }

  private static float[] written(BlockedWells wells) {
    float[] known = new float[48];
    wells.write(known, 0, IntStream.range(0, 16).toArray());
    return known;
  }

  // Each cell holds its coordinate along an axis.
  private static Image image(int[] shape, int axis) {
    byte[] cells = new byte[Axes.cells(shape)];
    IntStream.range(0, cells.length)
        .forEach(i -> cells[i] = (byte) Boxes.coordinates(shape, i)[axis]);
    return new Image(shape, cells, Map.of());
  }

  private static ScaleModel model(int scale, double warp) {
    Settings settings =
        Settings.NONE
            .with("blocks", "4x8x2")
            .with("warp", warp)
            .with("stem", "1x1")
            .with("fine-patch", "8x8x4");
    for (String name :
        List.of(
            "rate",
            "batch",
            "widths",
            "fine-batch",
            "fine-widths",
            "depths",
            "guidance",
            "noise",
            "noise-spread",
            "denoising-steps",
            "denoising-eta")) {
      settings = settings.with(name, 2);
    }
    ModelConfig config =
        new ModelConfig(
            new Axes("zyx"),
            List.of(Facies.of(0), Facies.of(1)),
            List.of(0.5, 0.5),
            PATCH,
            settings,
            0);
    return new ScaleModel(
        config,
        Scale.all((CompactSettings) CompactSettings.METHOD.settingsOf(config), PATCH).get(scale),
        Initializer.uniform(0),
        Device.cpu());
  }
}
