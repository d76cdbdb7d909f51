package dev.varve.cli;

import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.WriteOptions;
import dev.varve.geomodel.jobs.Plan;
import dev.varve.geomodel.jobs.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Where train, simulate and synthesize do their long work: in this process, or on a cluster. */
public interface Site {
  /** A site other than this process. */
  interface Remote {
    /** The arguments, with each file that is not on this machine replaced by a local copy. */
    String[] begin(String[] args);

    /** Sends the files written since the last call to where the user asked for them. */
    void end();

    /** The site, with the user's {@code --device} and {@code --threads}. */
    Site open(String device, OptionalInt threads);

    /** The lines that end the help. */
    String[] example();
  }

  /** Where grids go; and if they are wanted, their maps and the picture of their denoising. */
  record Output(Path grids, WriteOptions options, Optional<Path> maps, Optional<Path> denoising) {
    /** Every file, for so many grids. */
    List<Path> files(int count) {
      return Stream.of(Grids.files(grids, count).stream(), maps.stream(), denoising.stream())
          .flatMap(files -> files)
          .toList();
    }
  }

  /** Learns a model. */
  Model train(Method method, List<Grid> images, Training training);

  /**
   * Writes the realizations, whose plan the command has checked, and returns {@link
   * Ensemble#honouredShare}.
   */
  OptionalDouble simulate(Model model, Simulation simulation, Plan plan, Output output);

  /** Writes the samples, and the table of their parameters. */
  void synthesize(Samples samples, Output output, Monitor monitor);
}
