package dev.varve.geomodel.methods.unaided;

import dev.varve.nn.Layer;
import java.util.Map;
import java.util.TreeMap;

/** Several networks as one, each under its name. */
final class Layers extends Layer {
  private Layers() {}

  static Layer of(Map<String, Layer> parts) {
    Layers all = new Layers();
    new TreeMap<>(parts).forEach(all::child);
    return all;
  }
}
