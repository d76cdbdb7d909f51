package dev.varve.geomodel.properties;

import dev.varve.geomodel.arrays.ActiveBox;
import dev.varve.geomodel.arrays.Parallel;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.frames.SimulationBox;
import dev.varve.geomodel.geostatistics.CellLattice;
import dev.varve.geomodel.geostatistics.ExperimentalVariogram;
import dev.varve.geomodel.geostatistics.GaussianField;
import dev.varve.geomodel.geostatistics.Kriging;
import dev.varve.geomodel.geostatistics.NormalScores;
import dev.varve.geomodel.geostatistics.Variogram;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.tensor.RandomStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One property in one zone: its logs, histograms and variogram there, and its simulation. */
public final class ZoneProperty {
  // A datum far outside a distribution that was given must not drag its surroundings with it.
  private static final double MOST_SCORE = 5;

  final PropertyZone zone;
  final Settings settings;
  final ActiveBox box;
  final CellLattice lattice;
  final DepthTrend trend;
  private final PropertyKind kind;
  private final List<BlockedLog> logs;

  private final Map<Integer, FaciesHistogram> histograms;
  private final VariogramChoice variogram;
  private final Map<Integer, Kriging> krigings = new HashMap<>();
  private @Nullable GaussianField field;

  ZoneProperty(
      PropertyZone zone,
      Settings settings,
      PropertyKind kind,
      List<BlockedLog> logs,
      DepthTrend trend,
      Map<Integer, FaciesHistogram> histograms,
      @Nullable ZoneProperty leader) {
    this.zone = zone;
    this.settings = settings;
    this.kind = kind;
    this.logs = logs;
    this.trend = trend;
    this.histograms = histograms;
    box = ActiveBox.of(zone.grid());
    SimulationBox flat = new SimulationBox(zone.grid());
    SimulationBox.Column mean = flat.meanColumn();
    GridSpec size = box.size();
    lattice =
        new CellLattice(
            size.nx(),
            size.ny(),
            size.nz(),
            mean.alongX(),
            mean.alongY(),
            Math.max(1e-9, flat.meanCell(box).z()));
    double direction = Objects.requireNonNullElse(zone.direction(), flat.direction());
    variogram =
        VariogramChoice.of(
            settings, lattice, data(), direction, leader == null ? null : leader.variogram());
  }

  /** The blocked logs. */
  public List<BlockedLog> logs() {
    return logs;
  }

  /** The variogram of its normal scores. */
  public Variogram variogram() {
    return variogram.variogram();
  }

  /** What was chosen, in lines for the user. */
  List<String> describe(List<Facies> facies) {
    List<String> lines =
        new ArrayList<>(List.of("logs fix " + logs.size() + " cells; " + variogram.describe()));
    if (trend.slope() != 0) {
      lines.add(
          "it changes by "
              + Numbers.rounded(trend.slope())
              + (kind.isLogarithmic() ? " in log10" : "")
              + " for each unit of depth");
    }
    withoutFacies(logs)
        .ifPresent(why -> lines.add(why + ", which are honoured but count in no statistics"));
    histograms.forEach((k, one) -> lines.add(facies.get(k).name() + ": " + one.source()));
    return lines;
  }

  /** A phrase that counts the cells whose facies is not known, if there are any. */
  static Optional<String> withoutFacies(List<BlockedLog> logs) {
    return Optional.of(logs.stream().filter(one -> one.facies() < 0).count())
        .filter(count -> count > 0)
        .map(count -> "no well gives the facies of " + count + " cell(s) with a log");
  }

  /** The normal scores of the logs whose facies is known, in the cells of the zone's box. */
  List<ExperimentalVariogram.Datum> data() {
    return logs.stream()
        .filter(one -> histograms.containsKey(one.facies()) && !scoresOf(one.facies()).isConstant())
        .map(
            one ->
                new ExperimentalVariogram.Datum(
                    box.inBox(zone.grid(), one.cell()), one.facies(), score(one, one.facies())))
        .toList();
  }

  /**
   * Fills the zone's cells of one facies with values, and with their normal scores. A score is
   * {@code correlation} times the leader's, and the rest is a field of its own.
   */
  void simulate(
      Grid facies,
      int position,
      RandomStream random,
      double correlation,
      float[] leader,
      float[] scores,
      float[] values) {
    NormalScores transform = scoresOf(position);
    List<BlockedLog> own = logs.stream().filter(one -> facies.at(one.cell()) == position).toList();
    IntToDoubleFunction led = cell -> correlation == 0 ? 0 : correlation * leader[cell];
    double rest = Math.sqrt(1 - correlation * correlation);
    IntToDoubleFunction residual = cell -> 0;
    if (!transform.isConstant()) {
      GaussianField gaussian = field();
      float[] simulated = gaussian.simulate(random);
      kriging(position, own.stream().mapToInt(one -> box.inBox(zone.grid(), one.cell())).toArray())
          .condition(
              simulated,
              own.stream()
                  .mapToDouble(one -> (score(one, position) - led.applyAsDouble(one.cell())) / rest)
                  .toArray());
      residual = cell -> simulated[gaussian.place(cell)];
    }
    IntToDoubleFunction conditioned = residual;
    Parallel.forEach(
        lattice.ny() * lattice.nz(),
        row -> {
          int first = box.inGrid(zone.grid(), row * lattice.nx());
          for (int x = 0, cell = first; x < lattice.nx(); x++, cell++) {
            if (facies.at(cell) == position && zone.grid().isActive(cell)) {
              scores[cell] =
                  (float)
                      (led.applyAsDouble(cell)
                          + rest * conditioned.applyAsDouble(row * lattice.nx() + x));
              values[cell] = (float) kind.restored(transform.value(scores[cell]) + trend.at(cell));
            }
          }
        });
    // Exactly, and also where a log lies beyond the histogram.
    own.forEach(one -> values[one.cell()] = (float) kind.restored(one.value()));
  }

  /**
   * Whether a facies' values vary, so that a property that follows this one has something to
   * follow.
   */
  boolean varies(int facies) {
    return !scoresOf(facies).isConstant();
  }

  NormalScores scoresOf(int facies) {
    return Objects.requireNonNull(histograms.get(facies)).scores();
  }

  private double score(BlockedLog log, int facies) {
    return Math.max(
        -MOST_SCORE,
        Math.min(MOST_SCORE, scoresOf(facies).score(log.value() - trend.at(log.cell()))));
  }

  // The wells' facies are the same in every realization, so this is nearly always kept.
  private Kriging kriging(int facies, int[] cells) {
    return krigings.compute(
        facies,
        (k, kept) -> kept != null && kept.isFor(cells) ? kept : new Kriging(field(), cells));
  }

  /** How far its fields' correlation is from the variogram's, at worst. */
  double correlationError() {
    return histograms.keySet().stream().anyMatch(this::varies) ? field().error() : 0;
  }

  private GaussianField field() {
    if (field == null) {
      field = new GaussianField(lattice, variogram());
    }
    return field;
  }
}
