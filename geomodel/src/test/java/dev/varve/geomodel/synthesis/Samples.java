package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Seeded samples of a setting with some parameters fixed, and measures of them. */
record Samples(DepositionalSetting setting, GridSpec spec, Generator generator) {
  Samples(DepositionalSetting setting, int nx, int ny, int nz) {
    this(setting, GridSpec.of(nx, ny, nz), Generator.named(setting.name()));
  }

  Samples with(String name, double value) {
    return new Samples(setting, spec, generator.with(name, value));
  }

  Grid get(int index) {
    return generator.sample(spec, 0, index);
  }

  List<Grid> first(int count) {
    return IntStream.range(0, count).mapToObj(this::get).toList();
  }

  double mean(int count, ToDoubleFunction<Grid> measure) {
    return first(count).stream().mapToDouble(measure).average().orElseThrow();
  }

  double proportion(String facies) {
    return mean(20, grid -> grid.counts()[code(facies)] / (double) spec.cells());
  }

  /** The mean position of a facies along axis 0, 1 or 2, as a share of the grid. */
  double centre(String facies, int axis) {
    int code = code(facies);
    int size = new int[] {spec.nx(), spec.ny(), spec.nz()}[axis];
    int stride = new int[] {1, spec.nx(), spec.nx() * spec.ny()}[axis];
    return mean(
        20,
        grid ->
            IntStream.range(0, spec.cells())
                .filter(cell -> grid.at(cell) == code)
                .mapToDouble(cell -> (cell / stride % size + 0.5) / size)
                .average()
                .orElseThrow());
  }

  int code(String facies) {
    return setting.facies().stream().map(Facies::name).toList().indexOf(facies);
  }

  /** How many cells of a row along x have a code. */
  static int inRow(Grid grid, int code, int y, int z) {
    return (int)
        IntStream.range(0, grid.spec().nx()).filter(x -> grid.code(x, y, z) == code).count();
  }

  /** How many separate runs of a code a row along x has. */
  static int runsInRow(Grid grid, int code, int y, int z) {
    return (int)
        IntStream.range(0, grid.spec().nx())
            .filter(x -> grid.code(x, y, z) == code && (x == 0 || grid.code(x - 1, y, z) != code))
            .count();
  }
}
