package dev.varve.bench;

import dev.varve.autograd.cases.OpCase;
import dev.varve.autograd.cases.OpCases;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** The cases that back ends are tested on. {@link Jmh} fills in all their names by default. */
public class Operations extends Timed {
  /** A name from {@link OpCases}, with dashes for its spaces. */
  @Param("matmul-large")
  public String operation = "";

  @Param({"false", "true"})
  public boolean gradients;

  /** One case. */
  @Benchmark
  public void apply() {
    work();
  }

  static List<String> names() {
    return OpCases.all().stream().map(each -> each.name().replace(' ', '-')).toList();
  }

  @Override
  Work prepare(Device place) {
    int index = names().indexOf(operation.replace(' ', '-'));
    if (index < 0) {
      throw new IllegalArgumentException("'" + operation + "' is not among " + names());
    }
    OpCase chosen = OpCases.all().get(index);
    List<Tensor> inputs = chosen.inputs(place);
    return Work.of(() -> chosen.function().apply(inputs), gradients, inputs);
  }
}
