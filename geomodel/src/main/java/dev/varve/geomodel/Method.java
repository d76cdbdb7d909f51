package dev.varve.geomodel;

import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.TrainingImages;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.methods.Methods;
import dev.varve.geomodel.methods.spi.MethodType;
import dev.varve.geomodel.run.Checkpoint;
import dev.varve.geomodel.run.TrainingRequest;
import dev.varve.geomodel.run.TrainingRun;
import java.util.List;

/**
 * A way to learn geology from training images. Immutable. Faults in what the user gave are {@link
 * dev.varve.geomodel.grid.InputException}s.
 *
 * <pre>{@code
 * Model model = Method.compact().train(List.of(Grids.read(image)), Training.usual());
 * Ensemble ensemble = model.simulate(GridSpec.of(250, 250), Wells.read(wells), 100, seed);
 * }</pre>
 */
public final class Method {
  private final MethodType type;
  private final Settings settings;

  private Method(MethodType type, Settings settings) {
    this.type = type;
    this.settings = settings;
  }

  /** The default: a small diffusion model that learns an image in minutes on a laptop. */
  public static Method compact() {
    return named("compact");
  }

  /** The method that {@code varve train --method} calls {@code name}. */
  public static Method named(String name) {
    return new Method(Methods.named(name), Settings.NONE);
  }

  /** This method with a setting, named and spelled as on the command line, without the dashes. */
  public Method with(String setting, String value) {
    return new Method(type, settings.with(setting, value));
  }

  /** Learns from one or more images, which may differ in size and in the facies they hold. */
  public Model train(List<Grid> images, Training training) {
    Monitor monitor = training.monitor;
    TrainingRun run =
        new TrainingRun(
            request(images, training),
            training.checkpoint == null
                ? null
                : new Checkpoint(training.checkpoint, training.resume),
            training.device,
            training.workers,
            monitor::trained,
            monitor::note,
            () -> monitor.cancelled() || Thread.currentThread().isInterrupted());
    return new Model(run.run(), training.device);
  }

  TrainingRequest request(List<Grid> images, Training training) {
    return new TrainingRequest(
        type,
        settings,
        new TrainingImages(images, training.parameters),
        training.steps,
        training.minutes,
        training.patch,
        training.seed);
  }
}
