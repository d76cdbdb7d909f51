package dev.varve.bench;

import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Matrix products: square ones, and those of attention and of Muon. */
public class Products extends Timed {
  /** Rows, depth and columns. */
  @Param({"256x256x256", "1024x1024x1024", "32768x64x128", "4608x32x4608", "96x864x96"})
  public String product = "";

  /** One product. */
  @Benchmark
  public void matmul() {
    work();
  }

  @Override
  Work prepare(Device place) {
    int[] sizes = Work.shape(product);
    return product(place, sizes[0], sizes[1], sizes[2]);
  }

  static Work product(Device place, int rows, int depth, int columns) {
    Tensor left = Work.noise(place, rows, depth);
    Tensor right = Work.noise(place, depth, columns);
    return new Work(place, () -> left.matmul(right));
  }
}
