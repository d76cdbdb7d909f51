package dev.varve.geomodel.run;

import dev.varve.geomodel.arrays.Checksum;
import dev.varve.geomodel.formats.parameters.ParameterFile;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.modelfile.Version;
import dev.varve.geomodel.synthesis.Generator;
import java.io.Serializable;
import java.nio.file.Path;

/** The first {@code count} samples of a generator's series. */
public record SynthesisJob(Generator generator, GridSpec grid, int count, long seed)
    implements Serializable {
  /** One of them, counted from 0. */
  public Grid get(int index) {
    return generator.sample(grid, seed, index);
  }

  /** A checksum that two series share if their samples have the same cells. */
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
