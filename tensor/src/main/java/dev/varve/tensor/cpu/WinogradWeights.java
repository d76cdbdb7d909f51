package dev.varve.tensor.cpu;

import dev.varve.tensor.cpu.WinogradTiling.Axis;
import dev.varve.tensor.cpu.kernels.Array3d;
import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.cpu.kernels.WinogradTransforms;
import dev.varve.tensor.cpu.kernels.WinogradTransforms.Stage;

/** Moves weights between taps and Winograd's points, each of which is one plane of floats. */
final class WinogradWeights {
  // Floats of every plane that pass through all three axes together, within the cache.
  private static final int SLICE = 256;

  private WinogradWeights() {}

  /**
   * Applies the stage {@code WEIGHT} or {@code WEIGHT_GRADIENT} along every axis, to planes of
   * {@code length} floats that lie {@code fromPitch} and {@code toPitch} apart.
   */
  static void transform(
      WinogradTransforms transforms,
      Stage stage,
      WinogradTiling tiling,
      Span from,
      int fromPitch,
      Span to,
      int toPitch,
      int length) {
    boolean widen = stage == Stage.WEIGHT;
    Axis[] axes = {tiling.x(), tiling.y(), tiling.z()};
    int rank = tiling.z().m() > 1 ? 3 : tiling.y().m() > 1 ? 2 : 1;
    Workers.ranges(
        length,
        4 * SLICE,
        (first, end) -> {
          try (Scratch scratch = new Scratch()) {
            Span[] between = {
              scratch.floats(tiling.points() * SLICE), scratch.floats(tiling.points() * SLICE)
            };
            for (int at = first; at < end; at += SLICE) {
              Span source = from.plus(at);
              int sourcePitch = fromPitch;
              int outer = widen ? tiling.taps() : tiling.points();
              int inner = 1;
              for (int i = 0; i < rank; i++) {
                int before = widen ? axes[i].taps() : axes[i].points();
                int after = widen ? axes[i].points() : axes[i].taps();
                Span target = i == rank - 1 ? to.plus(at) : between[i];
                int targetPitch = i == rank - 1 ? toPitch : SLICE;
                outer /= before;
                transforms.apply(
                    stage,
                    axes[i].m(),
                    planes(source, sourcePitch, before, inner),
                    source.offset(),
                    planes(target, targetPitch, after, inner),
                    target.offset(),
                    outer,
                    inner,
                    Math.min(SLICE, end - at));
                inner *= after;
                source = target;
                sourcePitch = targetPitch;
              }
            }
          }
        });
  }

  /** Planes {@code pitch} apart as {@code [outer, values, inner]}, to transform the middle axis. */
  private static Array3d planes(Span first, int pitch, int values, int inner) {
    return new Array3d(first.data(), values * inner * pitch, pitch, inner * pitch);
  }
}
