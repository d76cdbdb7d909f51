package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.Sampler;
import dev.varve.diffusion.models.CategoricalDiffusion;
import dev.varve.diffusion.models.Noise;
import dev.varve.geomodel.methods.compact.Pieces.Field;
import dev.varve.nn.unet.Strips;
import dev.varve.nn.unet.Strips.Strip;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.Objects;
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
  private final @Nullable Field known;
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
    known = stemTerm(plan.grid(), pieces, streams.size());
    grid.reserve(streams.size());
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
    Stream.of(known, servoPositions).filter(Objects::nonNull).forEach(pieces::discard);
    return x;
  }

  @Override
  public Field denoise(Field x, double sigma) {
    CategoricalDiffusion diffusion = grid.model.diffusion;
    Field logits;
    // Fields outlive the scope, and this step's weights do not.
    Scope scope = Scope.open();
    try (scope) {
      logits = diffusion.samplingLogits(pieces, x, sigma, known, scale.settings().guidance());
    }
    Servo servo = plan.servo();
    float[][][] shifts = servo == null ? new float[0][][] : servo.solve(logits, streams.size());
    Field estimate = pieces.make(grid.cuts, i -> estimate(logits.piece(i).contiguous(), i, shifts));
    pieces.discard(logits);
    observer.stepped(grid, x, estimate);
    return estimate;
  }

  @Override
  public Field move(Sampler.Move usual, int step, Field x, Field estimate, Field previous) {
    boolean lacksDetail = step == 0 && scale.startsFromMeans();
    // Such an x first gains the estimate less its means: the estimate here, and the means below.
    Sampler.Move move =
        lacksDetail
            ? new Sampler.Move(
                usual.x(), usual.estimate() + usual.x(), usual.previous(), usual.noise())
            : usual;
    return pieces.make(
        grid.cuts,
        i -> {
          Tensor clean = estimate.piece(i);
          Tensor before = previous.piece(i);
          Tensor state =
              lacksDetail ? Scope.compute(() -> grid.lessMeansOf(x.piece(i), clean)) : x.piece(i);
          return Strips.of(state)
              .map(
                  state.size(-1),
                  strip ->
                      move.apply(
                          strip.of(state),
                          strip.of(clean),
                          strip.of(before),
                          () -> noise(step + 1, i, strip)));
        });
  }

  @Override
  public void discard(Field field) {
    pieces.discard(field);
  }

  private Tensor estimate(Tensor logits, int piece, float[][][] shifts) {
    Servo servo = plan.servo();
    Tensor positions = servoPositions == null ? null : servoPositions.piece(piece);
    return Strips.of(logits)
        .map(
            logits.size(-1),
            strip -> {
              Tensor steered =
                  servo == null
                      ? strip.of(logits)
                      : servo.shifted(
                          strip.of(logits), shifts, positions == null ? null : strip.of(positions));
              return grid.model.diffusion.estimate(grid.fixed(steered, piece, strip));
            });
  }

  private static @Nullable Field stemTerm(ScaleGrid grid, Pieces pieces, int samples) {
    if (grid.request.known().size() == 0 && grid.model.softChannels() == 0) {
      return null;
    }
    Field input = pieces.make(grid.cuts, grid::known);
    Field term =
        pieces.run(1, in -> grid.model.diffusion.stemTerm(in.get(0), samples), List.of(input));
    pieces.discard(input);
    return term;
  }

  private Tensor startingNoise(int piece) {
    return grid.strips(piece, streams.size())
        .map(
            grid.model.channels(),
            strip -> noise(0, piece, strip).multiply((float) scale.sigmaMax()));
  }

  private Tensor noise(int draw, int piece, Strip strip) {
    Tensor noise = grid.noise(Noise.split(streams, (long) firstDraw + draw), piece, strip);
    return isAntithetic ? noise.negate() : noise;
  }
}
