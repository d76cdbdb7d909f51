package dev.varve.geomodel.formats.modflow;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.function.IntFunction;

/** The blocks and arrays of MODFLOW 6's input. Layers run from the top, and rows from the north. */
record ModflowText(Writer text, GridSpec spec) {
  private static final int VALUES_IN_LINE = 10;

  /** Refuses a grid that MODFLOW's structured one cannot be. */
  static void check(Path file, GridSpec spec) {
    if (spec.corners().isPresent()) {
      throw new InputException(
          file,
          "MODFLOW's structured grid cannot have corner points",
          "simulate on a regular grid");
    }
  }

  void lines(String... lines) throws IOException {
    text.write(String.join("\n", lines) + "\n");
  }

  void array(String name, IntFunction<String> valueAt) throws IOException {
    lines("  " + name + " LAYERED");
    for (int layer = 0; layer < spec.nz(); layer++) {
      lines("    INTERNAL FACTOR 1");
      for (int y = spec.ny() - 1; y >= 0; y--) {
        for (int x = 0; x < spec.nx(); x++) {
          text.write(' ');
          text.write(
              valueAt.apply(spec.index(x, y, LayerOrder.layer(!spec.isDepth(), spec.nz(), layer))));
          text.write(x == spec.nx() - 1 || x % VALUES_IN_LINE == VALUES_IN_LINE - 1 ? "\n" : "");
        }
      }
    }
  }
}
