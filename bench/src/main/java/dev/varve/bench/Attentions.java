package dev.varve.bench;

import dev.varve.nn.Initializer;
import dev.varve.nn.unet.Attention;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Both attentions, with their norms and projections, at DiffSIM's largest shapes for each. */
public class Attentions extends Timed {
  /** The kind, and the input's shape. */
  @Param({"linear/8x64x64x64", "linear/1x32x48x48x32", "full/8x16x16x256", "full/1x8x12x12x128"})
  public String attention = "";

  @Param({"false", "true"})
  public boolean gradients;

  /** One layer. */
  @Benchmark
  public void attend() {
    work();
  }

  @Override
  Work prepare(Device place) {
    String[] parts = attention.split("/", -1);
    if (!List.of("linear", "full").contains(parts[0])) {
      throw new IllegalArgumentException("attention is linear or full, not '" + parts[0] + "'");
    }
    Tensor x = Work.noise(place, Work.shape(parts[1]));
    Attention layer = new Attention(x.size(-1), parts[0].equals("linear"), Initializer.uniform(0));
    layer.moveTo(place);
    List<Tensor> sources = new ArrayList<>(layer.weights().values());
    sources.add(x);
    return Work.of(() -> layer.forward(x), gradients, sources);
  }
}
