package dev.varve.geomodel;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.learning.Settings;
import dev.varve.geomodel.wells.Wells;
import java.util.function.Consumer;

/** What to simulate: the grid, the data to honour, and how many realizations. Immutable. */
public final class Simulation {
  final GridSpec grid;
  Wells wells = Wells.none();
  int count = 1;
  long seed;
  Settings settings = Settings.NONE;
  Monitor monitor = Monitor.SILENT;

  private Simulation(GridSpec grid) {
    this.grid = grid;
  }

  /** One realization of a grid, without wells, from seed 0. */
  public static Simulation of(GridSpec grid) {
    return new Simulation(grid);
  }

  /** Honours these wells. */
  public Simulation withWells(Wells data) {
    return copy(copy -> copy.wells = data);
  }

  /** Makes so many realizations; the first ones are the same whatever the count. */
  public Simulation withCount(int realizations) {
    if (realizations < 1) {
      throw new InputException(
          "an ensemble cannot have " + realizations + " realizations", "ask for at least 1");
    }
    return copy(copy -> copy.count = realizations);
  }

  /** Another seed gives other realizations. */
  public Simulation withSeed(long value) {
    return copy(copy -> copy.seed = value);
  }

  /** A setting of the method, such as {@code sampler} or {@code steps}, as on the command line. */
  public Simulation with(String setting, String value) {
    return copy(copy -> copy.settings = settings.with(setting, value));
  }

  /** Reports to a monitor. */
  public Simulation withMonitor(Monitor follower) {
    return copy(copy -> copy.monitor = follower);
  }

  private Simulation copy(Consumer<Simulation> change) {
    Simulation copy = new Simulation(grid);
    copy.wells = wells;
    copy.count = count;
    copy.seed = seed;
    copy.settings = settings;
    copy.monitor = monitor;
    change.accept(copy);
    return copy;
  }
}
