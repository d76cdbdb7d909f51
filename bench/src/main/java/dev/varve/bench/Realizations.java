package dev.varve.bench;

import dev.varve.geomodel.Ensemble;
import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.synthesis.Generator;
import dev.varve.tensor.Device;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;

/** Realizations a second, with a method's usual settings. The weights do not change the time. */
public class Realizations extends Timed {
  private static final int COUNT = 16;

  @Param("compact")
  public String method = "";

  @Param({"64x64", "256x256", "32x32x16"})
  public String grid = "";

  /** One ensemble. */
  @Benchmark
  @BenchmarkMode(Mode.Throughput)
  @OutputTimeUnit(TimeUnit.SECONDS)
  @OperationsPerInvocation(COUNT)
  public void simulate() {
    work();
  }

  @Override
  Work prepare(Device place) {
    int[] size = Work.shape(grid);
    GridSpec spec = GridSpec.of(size[0], size[1], size.length > 2 ? size[2] : 1);
    GridSpec source = GridSpec.of(64, 64, size.length > 2 ? 16 : 1);
    Grid image = Generator.named("channels").sample(source, 0, 0);
    Model model =
        Method.named(method).with("batch", "1").train(List.of(image), Training.steps(1).on(place));
    Ensemble ensemble = model.on(place).simulate(Simulation.of(spec).withCount(COUNT));
    return new Work(place, ensemble::toList);
  }
}
