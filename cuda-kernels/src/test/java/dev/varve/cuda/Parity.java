package dev.varve.cuda;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.varve.autograd.cases.OpCase;
import dev.varve.autograd.cases.OpCases;
import dev.varve.cuda.standin.Counters;
import dev.varve.cuda.standin.Options;
import dev.varve.cuda.standin.StandIn;
import dev.varve.tensor.Convolution;
import dev.varve.tensor.Device;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs operation cases on the emulated card, and compares them with the CPU. */
final class Parity {
  private Parity() {}

  /**
   * Runs the cases whose names match. Without the cache every tensor is a fresh allocation of its
   * exact size, so that overruns, reads of unwritten memory and leaks all show.
   */
  static StandIn.Result run(Options options, String names) {
    return StandIn.run(Parity.class, options.withJvmFlag("-Dvarve.cuda.cache=false"), names);
  }

  public static void main(String[] args) {
    Device gpu = Device.named("cuda");
    System.out.println(gpu.description());
    List<OpCase> cases =
        Stream.concat(OpCases.all().stream(), layouts())
            .filter(operation -> operation.name().matches(args[0]))
            .toList();
    assertFalse(cases.isEmpty(), "no case matches");
    List<String> wrong = new ArrayList<>();
    for (OpCase operation : cases) {
      Scope.run(
          () -> {
            double error = operation.error(gpu, Device.named("plain"));
            System.out.println(operation + ": " + error);
            if (Double.isNaN(error) || error > OpCase.TOLERANCE) {
              wrong.add(operation.name());
            }
          });
    }
    assertEquals(List.of(), wrong, "cases that differ from the CPU");
    new CudaProvider().open(0).synchronize();
    assertEquals(0, Counters.now().liveAllocations(), "leaked allocations");
  }

  /** Layouts that only this back end tells apart. */
  private static Stream<OpCase> layouts() {
    Convolution same = Convolution.standard();
    return Stream.of(
        of(
            "matmul of heads",
            in -> in.get(0).permute(0, 2, 1, 3).matmul(in.get(1).permute(0, 2, 3, 1)),
            new int[] {2, 5, 3, 4},
            new int[] {2, 7, 3, 4}),
        of(
            "matmul of repeated rows",
            in -> in.get(0).broadcast(6, 5).matmul(in.get(1)),
            new int[] {1, 5},
            new int[] {5, 3}),
        of(
            "matmul of a column and a row",
            in -> in.get(0).slice(1, 1, 2).matmul(in.get(1).transpose(0, 1)),
            new int[] {6, 3},
            new int[] {5, 1}),
        of(
            "matmul of deep batches",
            in -> in.get(0).matmul(in.get(1)),
            new int[] {2, 2, 4099},
            new int[] {2, 4099, 3}),
        of(
            "many products",
            in -> in.get(0).matmul(in.get(1)),
            new int[] {65_539, 1, 2},
            new int[] {65_539, 2, 1}),
        of(
            "conv of an unaligned slice",
            in -> same.apply(in.get(0).slice(0, 1, 2), in.get(1)),
            new int[] {2, 3, 5, 3},
            new int[] {3, 3, 3, 2}),
        of(
            "conv of one tap, strided",
            in -> same.withStride(2).apply(in.get(0), in.get(1)),
            new int[] {2, 4, 5, 3},
            new int[] {1, 1, 3, 2}),
        of(
            "conv of many channels",
            in -> same.apply(in.get(0), in.get(1)),
            new int[] {1, 3, 67},
            new int[] {2, 67, 69}),
        of(
            "conv 3D with bias",
            in -> same.apply(in.get(0), in.get(1), in.get(2)),
            new int[] {2, 2, 3, 4, 3},
            new int[] {3, 3, 3, 3, 5},
            new int[] {5}));
  }

  private static OpCase of(String name, Function<List<Tensor>, Tensor> function, int[]... shapes) {
    return new OpCase(name, OpCase.Domain.ANY, List.of(shapes), function);
  }
}
