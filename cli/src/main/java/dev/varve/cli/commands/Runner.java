package dev.varve.cli.commands;

import dev.varve.cli.options.CommonOptions;
import dev.varve.cli.options.EngineOptions;
import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.field.StudyRunner;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.WriteOptions;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.run.SynthesisJob;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Where train, simulate, run and synthesize do their long work: in this process, or on a cluster.
 */
public interface Runner {
  /** Gives each command its runner. */
  interface Provider {
    /** For a command that runs a network. */
    Runner runner(EngineOptions engine);

    /** For a command that needs only the processor. */
    Runner runner(CommonOptions common);

    /** Sends what has been written so far, if the user's files are not on this machine. */
    void deliver();
  }

  /** Starts a runner outside this process, and moves files to and from it. */
  interface Remote {
    /** The arguments, with each file that is not on this machine replaced by a local copy. */
    String[] begin(String[] args);

    /** Sends the files written since the last call to where the user asked for them. */
    void end();

    /** The runner, with the user's {@code --device} and {@code --threads}. */
    Runner open(String device, OptionalInt threads);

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

  /** Writes a job planned for this model, and returns the share of known cells honoured. */
  OptionalDouble simulate(Model model, SimulationJob job, Output output, Monitor monitor);

  /** The same place, for the work of a study. */
  StudyRunner forStudy();

  /** Writes the samples, and the table of their parameters. */
  void synthesize(SynthesisJob samples, Output output, Monitor monitor);
}
