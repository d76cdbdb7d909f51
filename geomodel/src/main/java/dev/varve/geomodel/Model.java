package dev.varve.geomodel;

import dev.varve.geomodel.conditioning.TrainedRanges;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.methods.Recipes;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.methods.spi.Recipe;
import dev.varve.geomodel.modelfile.Manifest;
import dev.varve.geomodel.modelfile.ModelFile;
import dev.varve.geomodel.run.CellSize;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.run.SimulationRun;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a {@link Method} has learned. Immutable; one model serves many threads at once. */
public final class Model {
  private final ModelFile content;
  private final ModelConfig config;
  private final Recipe recipe;
  private final Learner learner;
  private final Device device;

  Model(ModelFile content, Device device) {
    this.content = content;
    this.device = device;
    config = content.manifest().config();
    recipe = Recipes.named(content.manifest().method());
    learner = SimulationRun.load(content, device);
  }

  /** Reads a model, or a checkpoint, to simulate on the CPU. */
  public static Model read(Path file) {
    ModelFile content = ModelFile.read(file);
    requireKnown(file, content.manifest());
    content
        .weights()
        .forEach(
            (name, weight) -> {
              if (!Float.isFinite(weight.sum().item())) {
                throw ModelFile.damaged(file, "the tensor " + name + " is not finite");
              }
            });
    try {
      double weights = content.weights().values().stream().mapToDouble(Tensor::size).sum();
      Recipe recipe = Recipes.named(content.manifest().method());
      if (recipe.fewestWeights(content.manifest().config()) > weights) {
        throw new IllegalArgumentException("its settings describe more weights than it holds");
      }
      return new Model(content, Device.cpu());
    } catch (IllegalArgumentException | InputException e) {
      throw ModelFile.damaged(file, String.valueOf(e.getMessage()));
    }
  }

  // A setting that this release ignored would give other realizations than its model means.
  private static void requireKnown(Path file, Manifest manifest) {
    Recipe known =
        Recipes.all().stream()
            .filter(one -> one.name().equals(manifest.method()))
            .findFirst()
            .orElseThrow(() -> unknown(file, "method", manifest.method()));
    List<String> offered = known.trainingSettings().stream().map(Setting::name).toList();
    for (String name : TrainedRanges.without(manifest.config().settings()).keySet()) {
      if (!offered.contains(name)) {
        throw unknown(file, "setting", name);
      }
    }
  }

  private static InputException unknown(Path file, String what, String name) {
    return new InputException(
        file,
        "this Varve does not know the model's " + what + " " + Text.quote(name),
        "use a newer Varve");
  }

  /** Writes the model as one safetensors file, atomically. */
  public void write(Path file) {
    content.write(file);
  }

  /** This model, simulating on another device. */
  public Model on(Device place) {
    return place.equals(device) ? this : new Model(content, place);
  }

  /** The facies that it simulates, in rising order of code. */
  public List<Facies> facies() {
    return config.facies();
  }

  /** What made the model. */
  public Provenance provenance() {
    return new Provenance(content);
  }

  /** An ensemble of {@code count} realizations that honour the wells, with the usual settings. */
  public Ensemble simulate(GridSpec grid, Wells wells, int count, long seed) {
    return simulate(Simulation.of(grid).withWells(wells).withCount(count).withSeed(seed));
  }

  /**
   * Checks a simulation at once; its realizations are computed as they are asked for. For a GAN, a
   * requested proportion first takes some seconds of trials.
   */
  public Ensemble simulate(Simulation simulation) {
    return new Ensemble(simulation, plan(simulation), learner, device);
  }

  ModelFile content() {
    return content;
  }

  SimulationJob plan(Simulation simulation) {
    simulation.settings.checkAmong(recipe.simulationSettings(), "simulating by " + recipe.name());
    GridSpec grid = simulation.grid;
    // This, and placing the soft data, are only checks here: whoever computes does them again.
    config.axes().shapeOf(grid);
    KnownCells known = known(simulation);
    List<String> warnings = new ArrayList<>(known.warnings());
    CellSize.warning(content.manifest(), grid).ifPresent(warnings::add);
    int done = content.losses().length;
    if (done < content.manifest().steps()) {
      warnings.add(
          "the model is a checkpoint at step "
              + done
              + " of "
              + content.manifest().steps()
              + ", and may simulate far worse than the finished one");
    }
    simulation.soft.place(config, grid, warnings::add);
    simulation.soft.placeProportions(config, grid, learner.hasServo(), warnings::add);
    return new SimulationJob(
        content,
        grid,
        known,
        simulation.soft,
        simulation.settings,
        simulation.seed,
        List.copyOf(warnings));
  }

  private KnownCells known(Simulation simulation) {
    KnownCells wells = simulation.wells.block(simulation.grid, facies());
    if (simulation.regions.isEmpty()) {
      return wells;
    }
    byte[] cells = new byte[simulation.grid.cells()];
    Arrays.fill(cells, Grid.NO_DATA);
    simulation.regions.forEach(region -> region.paint(cells, simulation.grid, facies()));
    return wells.over(Grid.of(simulation.grid, facies(), cells));
  }
}
