package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.Sampler;
import dev.varve.diffusion.models.CategoricalDiffusion;
import dev.varve.geomodel.methods.compact.Pieces.Field;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The denoising steps of one scale, over all pieces of its grid. */
record ScaleSampler(ScaleGrid grid, Sampler sampler, int steps, @Nullable Servo servo) {
  /**
   * Normal numbers for a piece: the start for the draw 0, and for i those of the move to level i.
   */
  @FunctionalInterface
  interface Draws {
    Tensor normal(int draw, int piece);
  }

  /** Sees each step's x and its clean estimate. */
  @FunctionalInterface
  interface Observer {
    void stepped(ScaleGrid grid, Field x, Field estimate);
  }

  /** The noise at the first level. */
  Tensor start(Draws draws, int piece) {
    return draws.normal(0, piece).multiply((float) grid.model.scale.denoising().highest());
  }

  /** Denoises so many samples. Returns x for the next scale, or at the finest the last estimate. */
  Field run(Pieces pieces, Field start, int samples, Draws draws, Observer observer) {
    double[] sigmas = grid.model.scale.sigmas(steps);
    Field known = pieces.make(grid.cuts, grid::known);
    Field positions =
        servo != null && servo.varies() ? pieces.make(grid.cuts, servo::positions) : null;
    Field x = start;
    Field previous = start;
    for (int step = 0; step < steps; step++) {
      Field logits =
          grid.model.diffusion.samplingLogits(
              pieces, x, sigmas[step], known, grid.model.scale.denoising().guidance());
      Field estimate = estimate(pieces, steered(logits, samples, positions), known);
      pieces.discard(logits);
      observer.stepped(grid, x, estimate);
      List<Field> old = List.of(x, previous);
      x = step + 1 == sigmas.length ? estimate : moved(pieces, sigmas, step, old, estimate, draws);
      old.forEach(pieces::discard);
      previous = estimate;
    }
    Stream.concat(Stream.of(known), Stream.ofNullable(positions)).forEach(pieces::discard);
    if (!previous.equals(x)) {
      pieces.discard(previous);
    }
    return x;
  }

  private IntFunction<Tensor> steered(Field logits, int samples, @Nullable Field positions) {
    if (servo == null) {
      return logits::piece;
    }
    Servo steering = servo;
    float[][][] shifts = steering.solve(logits, samples);
    return i ->
        steering.shifted(logits.piece(i), shifts, positions == null ? null : positions.piece(i));
  }

  // A known cell fixes itself, but not the shares of a block.
  private Field estimate(Pieces pieces, IntFunction<Tensor> logits, Field known) {
    CategoricalDiffusion diffusion = grid.model.diffusion;
    return pieces.make(
        grid.cuts,
        i ->
            grid.model.scale.isFinest()
                ? diffusion.estimate(logits.apply(i), known.piece(i))
                : diffusion.estimate(logits.apply(i)));
  }

  private Field moved(
      Pieces pieces,
      double[] sigmas,
      int step,
      List<Field> xAndPrevious,
      Field estimate,
      Draws draws) {
    Sampler.Move move = sampler.move(sigmas, step);
    boolean lacksDetail = step == 0 && grid.model.scale.startsFromMeans();
    return pieces.make(
        grid.cuts,
        i -> {
          Tensor x = xAndPrevious.get(0).piece(i);
          return move.apply(
              lacksDetail ? x.add(grid.detail(estimate.piece(i))) : x,
              estimate.piece(i),
              xAndPrevious.get(1).piece(i),
              () -> draws.normal(step + 1, i));
        });
  }
}
