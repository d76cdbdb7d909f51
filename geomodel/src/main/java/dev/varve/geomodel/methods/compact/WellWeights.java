package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.methods.spi.Request;
import java.util.BitSet;

/**
 * How loudly the network is told of each known cell. A lone cell drowns among its noisy neighbours,
 * so a briefly trained network heeds wells too little and leaves some as specks. A known region has
 * no such trouble, and is told as in training.
 */
final class WellWeights {
  static final Setting SETTING =
      new Setting(
          "well-weight",
          "W",
          "How much more than in training a well draws bodies to it, 1 to 3 (default: 2).");

  // A horizontal well has two known cells beside each of its own, and the edge of a region three.
  private static final int MOST_NEIGHBOURS_OF_WELL = 2;

  private final int[] shape;
  private final int firstLateral;
  private final float weight;
  private final BitSet known = new BitSet();

  WellWeights(Request request, Axes axes) {
    shape = request.shape();
    firstLateral = axes.rank() == 3 ? 1 : 0;
    weight = (float) request.settings().orElse(SETTING.name(), 2).number(SETTING.name(), 1, 3);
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
