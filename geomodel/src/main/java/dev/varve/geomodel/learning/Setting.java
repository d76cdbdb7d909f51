package dev.varve.geomodel.learning;

/**
 * A choice that a method offers. The command line spells it {@code --name label}.
 *
 * @param help one or two sentences, with the default
 */
public record Setting(String name, String label, String help) {
  /** Chooses the defaults of a published method. */
  public static final Setting PRESET =
      new Setting("preset", "NAME", "cpu (default), a size that a laptop can train, or paper.");

  /** The setting of the methods that do not guarantee the wells. */
  public static final Setting STAMP =
      new Setting(
          "stamp", "yes|no", "Overwrite the well cells that the network misses (default: no).");
}
