package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.methods.spi.SimulationRequest;
import java.util.BitSet;

/**
 * The weight of each known cell in the network's input. A lone cell is lost among its noisy
 * neighbours, so a briefly trained network heeds wells too little and leaves some as specks. A
 * known region has no such trouble, and keeps its weight of training.
 */
final class WellWeights {
  static final Setting<Double> SETTING =
      Setting.number(
          "well-weight",
          "W",
          1,
          3,
          "How much more than in training a well draws bodies to it, 1 to 3 (default: 2).");

  // A horizontal well has two known cells beside each of its own, and the edge of a region three.
  private static final int MOST_NEIGHBOURS_OF_WELL = 2;

  private final int[] shape;
  private final int firstLateral;
  private final float weight;
  private final BitSet known = new BitSet();

  WellWeights(SimulationRequest request, Axes axes) {
    shape = request.shape();
    firstLateral = axes.rank() == 3 ? 1 : 0;
    weight = request.settings().find(SETTING).orElse(2.0).floatValue();
    for (int i = 0; i < request.known().size(); i++) {
      known.set(request.known().cell(i));
    }
  }

  float of(int cell) {
    int neighbours = 0;
    for (int axis = shape.length - 1, stride = 1; axis >= firstLateral; stride *= shape[axis--]) {
      int at = cell / stride % shape[axis];
      // Beyond the grid's edge, the other side stands in.
      int before = at > 0 ? -stride : stride;
      int after = at < shape[axis] - 1 ? stride : -stride;
      if (shape[axis] > 1) {
        neighbours += (known.get(cell + before) ? 1 : 0) + (known.get(cell + after) ? 1 : 0);
      }
    }
    return neighbours > MOST_NEIGHBOURS_OF_WELL ? 1 : weight;
  }
}
