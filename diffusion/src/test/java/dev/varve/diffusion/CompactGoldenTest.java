package dev.varve.diffusion;

import dev.varve.diffusion.models.CategoricalDiffusion;
import dev.varve.nn.Initializer;
import dev.varve.nn.unet.Blocks;
import dev.varve.nn.unet.CompactNet;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompactGoldenTest {
  private static final int CLASSES = 3;

  @ParameterizedTest
  @CsvSource({"2, cpu", "3, cpu", "2, plain", "3, plain"})
  void outputAndEveryGradientMatchPyTorch(int rank, String device) {
    check(rank, Device.named(device));
  }

  static void check(int rank, Device device) {
    Golden golden = new Golden("compact" + rank + "d", device);
    int[] block = new int[rank];
    Arrays.fill(block, 2);
    int cells = Blocks.size(block);
    CompactNet network =
        new CompactNet(
            rank,
            CategoricalDiffusion.inputs(CLASSES, cells),
            CLASSES * cells,
            new int[] {8, 12, 16},
            List.of(block, block),
            Initializer.zeros());
    CategoricalDiffusion diffusion =
        new CategoricalDiffusion(network, new float[CLASSES], cells, device);
    UnaryOperator<Tensor> pack = grid -> Blocks.merged(Blocks.spaceToDepth(grid, block));
    Tensor mask = golden.grid("mask");
    Tensor known =
        Tensor.concat(
            -1, List.of(pack.apply(golden.grid("one_hot").multiply(mask)), pack.apply(mask)));
    golden.check(
        network,
        (name, tensor) -> convert(name, tensor, cells),
        x ->
            Blocks.depthToSpace(
                diffusion.logits(pack.apply(x), golden.numbers("sigma"), known), block));
  }

  private static Tensor convert(String name, Tensor theirs, int cells) {
    Tensor tensor = Golden.kernelFirst(theirs);
    if (name.equals("stem.weight")) {
      int part = CLASSES * cells;
      return Tensor.concat(
          -2,
          List.of(
              Golden.cellsFirst(tensor.slice(-2, 0, part), -2, cells),
              Golden.cellsFirst(tensor.slice(-2, part, 2 * part), -2, cells),
              tensor.slice(-2, 2 * part, 2 * part + cells)));
    } else if (name.matches("down.*weight")) {
      return Golden.cellsFirst(tensor, -2, cells);
    }
    return name.matches("(up|head).*") ? Golden.cellsFirst(tensor, -1, cells) : tensor;
  }
}
