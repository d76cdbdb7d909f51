package dev.varve.geomodel.config;

import dev.varve.geomodel.methods.spi.Defaults;

/**
 * A choice that a method offers. The command line spells it {@code --name label}.
 *
 * @param help one or two sentences; with the default, unless {@link Defaults} finds it
 */
public record Setting(String name, String label, String help) {
  /** Chooses the defaults of a published method, and its networks and losses where ours differ. */
  public static final Setting PRESET =
      new Setting("preset", "NAME", "cpu (default), a size that a laptop can train, or paper.");

  /** The setting of the methods that train on wells in a number that the user chooses. */
  public static final Setting TRAINING_WELLS =
      new Setting("training-wells", "MIN,MAX", "Random wells in each patch.");

  /** The setting of the methods that do not guarantee the wells. */
  public static final Setting STAMP =
      new Setting(
          "stamp", "yes|no", "Overwrite the well cells that the network misses (default: no).");
}
