package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.Sampler;
import dev.varve.diffusion.models.CategoricalDiffusion;
import dev.varve.diffusion.models.Noise;
import dev.varve.geomodel.methods.compact.Pieces.Field;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The denoising steps of one scale for one batch of realizations, over all pieces of its grid. */
final class ScaleRun implements Sampler.Steps<Field> {
  /** Sees each step's x and its clean estimate. */
  @FunctionalInterface
  interface Observer {
    void stepped(ScaleGrid grid, Field x, Field estimate);
  }

  private final ScalePlan plan;
  private final ScaleGrid grid;
  private final Scale scale;
  private final Pieces pieces;
  private final List<RandomStream> streams;
  private final int firstDraw;
  private final boolean isAntithetic;
  private final Observer observer;
  private final Field known;
  private final @Nullable Field servoPositions;

  /** A run that takes its noise from each stream's splits, from {@code firstDraw} on. */
  ScaleRun(
      ScalePlan plan,
      Pieces pieces,
      List<RandomStream> streams,
      int firstDraw,
      boolean isAntithetic,
      Observer observer) {
    this.plan = plan;
    this.pieces = pieces;
    this.streams = streams;
    this.firstDraw = firstDraw;
    this.isAntithetic = isAntithetic;
    this.observer = observer;
    grid = plan.grid();
    scale = grid.model.scale;
    known = pieces.make(grid.cuts, grid::known);
    Servo servo = plan.servo();
    servoPositions =
        servo != null && servo.varies() ? pieces.make(grid.cuts, servo::positions) : null;
  }

  /** The first draw of the next scale. */
  int nextDraw() {
    return firstDraw + plan.steps() + 1;
  }

  /** The first x of the coarsest scale: pure noise. */
  Field start() {
    return pieces.make(grid.cuts, this::startingNoise);
  }

  /** The first x of a finer scale: noise, with the block means of the coarser scale's last x. */
  Field startFrom(ScaleRun coarser, Field means) {
    Field x = pieces.make(grid.cuts, i -> grid.withMeans(startingNoise(i), i, coarser.grid, means));
    pieces.discard(means);
    return x;
  }

  /** Takes all steps. Returns x for the next scale, or at the finest the last estimate. */
  Field denoiseAll(Field start) {
    Field x = plan.sampler().run(this, start, scale.sigmas(plan.steps()), plan.steps());
    Stream.concat(Stream.of(known), Stream.ofNullable(servoPositions)).forEach(pieces::discard);
    return x;
  }

  @Override
  public Field denoise(Field x, double sigma) {
    CategoricalDiffusion diffusion = grid.model.diffusion;
    Field logits = diffusion.samplingLogits(pieces, x, sigma, known, scale.settings().guidance());
    IntFunction<Tensor> steered = steered(logits);
    // A known cell fixes itself, but not the shares of a block.
    Field estimate =
        pieces.make(
            grid.cuts,
            i ->
                scale.isFinest()
                    ? diffusion.estimate(steered.apply(i), known.piece(i))
                    : diffusion.estimate(steered.apply(i)));
    pieces.discard(logits);
    observer.stepped(grid, x, estimate);
    return estimate;
  }

  @Override
  public Field move(Sampler.Move move, int step, Field x, Field estimate, Field previous) {
    boolean lacksDetail = step == 0 && scale.startsFromMeans();
    return pieces.make(
        grid.cuts,
        i ->
            move.apply(
                lacksDetail ? x.piece(i).add(grid.detail(estimate.piece(i))) : x.piece(i),
                estimate.piece(i),
                previous.piece(i),
                () -> noise(step + 1, i)));
  }

  @Override
  public void discard(Field field) {
    pieces.discard(field);
  }

  private IntFunction<Tensor> steered(Field logits) {
    Servo servo = plan.servo();
    if (servo == null) {
      return logits::piece;
    }
    float[][][] shifts = servo.solve(logits, streams.size());
    return i ->
        servo.shifted(
            logits.piece(i), shifts, servoPositions == null ? null : servoPositions.piece(i));
  }

  private Tensor startingNoise(int piece) {
    return noise(0, piece).multiply((float) scale.sigmaMax());
  }

  private Tensor noise(int draw, int piece) {
    Tensor noise = grid.noise(Noise.split(streams, (long) firstDraw + draw), piece);
    return isAntithetic ? noise.negate() : noise;
  }
}
