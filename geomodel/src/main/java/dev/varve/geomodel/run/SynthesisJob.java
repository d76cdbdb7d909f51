package dev.varve.geomodel.run;

import dev.varve.geomodel.arrays.Checksum;
import dev.varve.geomodel.formats.parameters.ParameterFile;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.modelfile.Version;
import dev.varve.geomodel.synthesis.Generator;
import dev.varve.tensor.Device;
import java.nio.file.Path;
import java.util.List;

/** The first {@code count} samples of a generator's series. */
public record SynthesisJob(Generator generator, GridSpec grid, int count, long seed)
    implements GridJob {
  @Override
  public List<Facies> facies() {
    return generator.facies();
  }

  @Override
  public Worker open(Device device, Runnable unused) {
    return (first, size, checkCancelled) -> {
      Realization[] samples = new Realization[size];
      device.map(
          size,
          i -> {
            checkCancelled.run();
            samples[i] = new Realization(generator.sample(grid, seed, first + i), 0);
            return List.of();
          });
      return List.of(samples);
    };
  }

  @Override
  public String fingerprint() {
    return new Checksum()
        .add(Version.current() + " " + grid + " " + seed + " " + generator)
        .finish();
  }

  /** Writes the table of their parameters beside {@code grids}, once {@code writeGrids} is done. */
  public void writeParameters(Path grids, Runnable writeGrids) {
    ParameterFile.write(grids, count, index -> generator.values(grid, seed, index), writeGrids);
  }
}
