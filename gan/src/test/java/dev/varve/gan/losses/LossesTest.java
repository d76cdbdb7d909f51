package dev.varve.gan.losses;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.autograd.Tape;
import dev.varve.autograd.composed.Ops;
import dev.varve.tensor.Convolution;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class LossesTest {
  @Test
  void thePenaltysWeightGradientMatchesFiniteDifferences() {
    RandomStream random = RandomStream.of(1);
    Tensor points = random.split(0).normal(Device.cpu(), 3, 4, 6, 2);
    Tensor first = random.split(1).normal(Device.cpu(), 3, 3, 2, 4).multiply(0.3f);
    Tensor second = random.split(2).normal(Device.cpu(), 3, 3, 4, 1).multiply(0.3f);
    Convolution same = Convolution.standard();
    UnaryOperator<Tensor> penalty =
        weight ->
            Losses.gradientPenalties(
                    x ->
                        same.apply(
                            Ops.pool(same.apply(x, weight).silu(), new int[] {2, 2}), second),
                    points)
                .mean();
    float[] gradient;
    try (Tape tape = Tape.watch(first)) {
      gradient = tape.gradients(penalty.apply(first)).get(0).toArray();
    }
    float[] differences = new float[gradient.length];
    for (int i = 0; i < gradient.length; i++) {
      Tensor nudge =
          Device.cpu().full(0.01f, 1).pad(0, i, gradient.length - 1 - i).reshape(first.shape());
      differences[i] =
          penalty.apply(first.add(nudge)).subtract(penalty.apply(first.subtract(nudge))).item()
              / 0.02f;
    }
    float largest = Tensor.of(differences, differences.length).square().max(0).sqrt().item();
    assertTrue(largest > 0.05f);
    assertArrayEquals(differences, gradient, 2e-3f * largest);
  }

  @Test
  void aLinearCriticIsPenalizedByItsSlope() {
    Tensor slope = Tensor.of(new float[] {3, 4}, 2, 1);
    assertArrayEquals(
        new float[] {16, 16},
        Losses.gradientPenalties(x -> x.matmul(slope), Device.cpu().full(7, 2, 2)).toArray(),
        1e-4f);
  }

  @Test
  void aWellInsideABodyGainsNothingFromItsDepth() {
    Tensor sand = Device.cpu().full(1, 1, 9, 9, 1);
    Tensor well = Device.cpu().full(1, 1).pad(0, 40, 40).reshape(1, 9, 9, 1);
    assertTrue(Losses.distances(sand, well, 1, -9).item() < -1.5);
    assertEquals(0, Losses.distances(sand, well, 1, 0).item());
  }

  @Test
  void softDistancesToALoneCellAreItsL1Distances() {
    float[] cells = new float[5 * 7];
    cells[7 + 2] = 1;
    float[] distances = DistanceTransform.toClasses(Tensor.of(cells, 1, 5, 7, 1), 0.5f).toArray();
    for (int cell = 0; cell < cells.length; cell++) {
      assertEquals(Math.abs(cell / 7 - 1) + Math.abs(cell % 7 - 2), distances[cell], 1e-4);
    }
  }
}
