package dev.varve.gan.networks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.autograd.Tape;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpectralConvTest {
  @ParameterizedTest
  @CsvSource({"27, 8", "5, 16", "288, 32", "9, 1"})
  void theNormAndItsGradientMatchAnSvd(int rows, int columns) {
    Tensor matrix = RandomStream.of(rows).normal(Device.cpu(), rows, columns);
    float[] values = matrix.toArray();
    double[][] entries = new double[rows][columns];
    IntStream.range(0, values.length).forEach(i -> entries[i / columns][i % columns] = values[i]);
    SingularValueDecomposition svd =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(entries));
    try (Tape tape = Tape.watch(matrix)) {
      Tensor norm = SpectralConv.norm(matrix);
      assertEquals(1, norm.item() / svd.getNorm(), 1e-3);
      float[] gradient = tape.gradients(norm).get(0).toArray();
      for (int i = 0; i < gradient.length; i++) {
        assertEquals(
            svd.getU().getEntry(i / columns, 0) * svd.getV().getEntry(i % columns, 0),
            gradient[i],
            2e-3);
      }
    }
  }
}
