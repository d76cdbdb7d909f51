package dev.varve.geomodel.methods.common;

import dev.varve.nn.Layer;
import java.util.Map;
import java.util.TreeMap;

/** Several networks as one, each under its name. */
public final class NamedLayers extends Layer {
  private NamedLayers() {}

  /** The layers, in the order of their names. */
  public static Layer of(Map<String, Layer> parts) {
    NamedLayers all = new NamedLayers();
    new TreeMap<>(parts).forEach(all::child);
    return all;
  }
}
