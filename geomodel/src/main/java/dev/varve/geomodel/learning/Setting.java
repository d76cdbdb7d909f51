package dev.varve.geomodel.learning;

/**
 * A choice that a method offers. The command line spells it {@code --name label}.
 *
 * @param help one or two sentences, with the default
 */
public record Setting(String name, String label, String help) {}
