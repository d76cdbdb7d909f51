package dev.varve.geomodel.methods.common;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Memory;
import dev.varve.nn.Layer;
import dev.varve.nn.train.Adam;
import dev.varve.nn.train.Muon;
import dev.varve.nn.train.Objective;
import dev.varve.nn.train.Optimizer;
import dev.varve.nn.train.Schedule;
import dev.varve.nn.train.Trainer;
import java.util.List;

/** The choices of optimization that methods share. */
public final class Optimizers {
  /** How much higher the rate of Muon is than that of Adam beside it. */
  public static final double MUON_TO_ADAM_RATE = 5;

  // Parts of a batch run side by side, each large enough to pay for preparing the weights.
  private static final int CELLS_IN_PART = 1 << 15;

  private Optimizers() {}

  /** Muon for the kernels of convolutions, but for the layers that match; Adam for the rest. */
  public static Optimizer muon(Layer network, double rate, String outerLayers) {
    return Optimizer.of(
        network,
        (name, weight) ->
            weight.rank() > 2 && !name.matches("(" + outerLayers + ")\\..*")
                ? Muon.of(MUON_TO_ADAM_RATE * rate)
                : Adam.of(rate).withBetas(0.9, 0.99));
  }

  /** The objective, with clipping and a rate that falls to 0. */
  public static Objective clippedAndDecayed(Objective objective) {
    return objective.clippedTo(1).withSchedule(Schedule.trapezoid(30, 0.6));
  }

  /** What gets the most from a short run: clipping, a falling rate, and averaged weights. */
  public static Trainer averagedTrainer(
      Layer network, int steps, long seed, List<Objective> objectives) {
    return new Trainer(
            network, steps, seed, objectives.stream().map(Optimizers::clippedAndDecayed).toList())
        .averaging(0.99);
  }

  /**
   * Divides a batch by its patch's size alone, so that results do not depend on the machine; as
   * many parts run at once as fit in memory.
   */
  public static Objective inParts(
      Objective objective, int batch, int[] patch, double bytesForCell) {
    int cells = Axes.cells(patch);
    int part = Math.max(1, Math.min((batch + 1) / 2, CELLS_IN_PART / cells));
    double bytes = bytesForCell * cells * part;
    Memory.require(bytes, "training on this patch", "give a smaller `patch`");
    return objective.inParts(part, (int) (Memory.budget() / bytes));
  }
}
