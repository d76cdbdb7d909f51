package dev.varve.geomodel.metrics;

import dev.varve.geomodel.arrays.Parallel;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.EvaluationResult.Curve;
import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.metrics.EvaluationResult.Histogram;
import dev.varve.geomodel.metrics.EvaluationResult.MdsPoint;
import dev.varve.geomodel.metrics.statistics.Distribution;
import dev.varve.geomodel.metrics.statistics.EffectivePermeability;
import dev.varve.geomodel.metrics.statistics.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Samples windows of the realizations and of the reference, and compares their statistics. */
final class SpatialComparison {
  private static final int MOST_REPLICATES = 5;
  private static final long SEED = 20_250_101;

  /** The size of the windows. */
  final GridSpec size;

  // The plots, which the comparisons add to.
  final List<Curve> curves = new ArrayList<>();
  final List<Histogram> histograms = new ArrayList<>();
  final List<MdsPoint> mds = new ArrayList<>();

  private final List<GridView> realizations;
  private final List<GridView> references;
  private final List<Facies> facies;
  private final List<String> notes;
  private final GridSpec spec;
  private final GridSpec continuitySize;
  private final Random random = new Random(SEED);

  /** Chooses a size unless one is {@code wanted}. Each comparison adds to {@code notes}. */
  SpatialComparison(
      List<GridView> realizations,
      List<GridView> references,
      List<Facies> facies,
      @Nullable GridSpec wanted,
      List<String> notes) {
    this.realizations = realizations;
    this.references = references;
    this.facies = facies;
    this.notes = notes;
    spec = realizations.get(0).spec();
    size = Windows.choose(spec, references, wanted);
    continuitySize = wanted == null ? Windows.forContinuity(size, spec, references) : size;
  }

  /** The {@link SpatialFigures}, and optionally the {@link GroupDistances}, in a list to add to. */
  List<Figure> statistics(int channel, boolean withGroups) {
    int limit = Windows.limit(size);
    int independent = independent(size, limit);
    boolean isWhole = Windows.sameSize(size, spec);
    List<Window> sample =
        isWhole
            ? Windows.spread(realizations, size, independent)
            : Windows.draw(realizations, size, Math.min(limit, 4 * independent), random);
    if (!isWhole || sample.size() < realizations.size()) {
      notes.add(
          "Spatial statistics use %s%s of the realizations. Maps, diversity and wells use every cell of all."
              .formatted(sample.size(), isWhole ? "" : " random windows of " + size));
    }
    SpatialStatistics ensemble = new SpatialStatistics(sample, size, facies.size(), channel);
    SpatialStatistics reference = null;
    List<SpatialStatistics> replicates = new ArrayList<>();
    List<Window> ofReference = List.of();
    if (!references.isEmpty()) {
      notes.add(
          "The reference is measured on %s random windows of %s. Its own errors are those of %s more."
              .formatted(limit, size, independent));
      ofReference = withGapsOf(sample, Windows.draw(references, size, limit, random));
      reference = new SpatialStatistics(ofReference, size, facies.size(), channel);
      for (int i = 0; i < Math.min(MOST_REPLICATES, limit / independent); i++) {
        List<Window> more = withGapsOf(sample, Windows.draw(references, size, independent, random));
        replicates.add(new SpatialStatistics(more, size, facies.size(), channel));
      }
    }
    List<Figure> figures =
        new SpatialFigures(ensemble, reference, replicates).list(facies, channel);
    if (withGroups && reference != null && independent > 1) {
      GroupDistances groups =
          GroupDistances.of(sample.subList(0, independent), ofReference, facies.size());
      figures.add(groups.figure());
      mds.addAll(groups.points());
    }
    PlotData plots = new PlotData(facies, ensemble, reference);
    curves.addAll(plots.curves(size.nz()));
    histograms.addAll(plots.histograms(channel));
    return figures;
  }

  /** The figures of {@link Continuity}, or none if no facies is sand. */
  List<Figure> continuity(Sand sand, boolean withFlow) {
    if (sand.positions().isEmpty()) {
      return List.of();
    }
    int limit = Continuity.limit(continuitySize);
    // With random numbers of its own, this sample does not move those of the other figures.
    Random own = new Random(SEED);
    int independent = independent(continuitySize, limit);
    int count = Windows.sameSize(continuitySize, spec) ? independent : limit;
    List<Window> sample = Windows.drawEvenly(realizations, continuitySize, count, own);
    List<Window> ofReference =
        references.isEmpty()
            ? List.of()
            : withGapsOf(sample, Windows.drawEvenly(references, continuitySize, limit, own));
    boolean isUpscaled = continuitySize.cells() > EffectivePermeability.MOST_CELLS;
    notes.add(sand.note());
    notes.add(
        "Crossing, dead ends and permeability use %s window%s of %s"
                .formatted(count, count == 1 ? "" : "s", continuitySize)
            + (references.isEmpty() ? "." : ", and " + limit + " of the reference.")
            + (isUpscaled ? " For flow they are upscaled." : ""));
    return new Continuity(sample, ofReference, independent, sand, withFlow).figures();
  }

  /** Whether the realizations copy the reference, which must exist. */
  Figure copying() {
    NearestPatch search = new NearestPatch(references, size);
    Distribution ensemble = search.from(realizations, random);
    Distribution reference = search.fromItself(random);
    notes.add(search.note());
    String title = "Distance to the nearest reference patch";
    PlotData.histogram(
            "nearest_patch", null, title, "share of cells that differ", ensemble, reference)
        .ifPresent(histograms::add);
    return Metric.NEAREST_PATCH.atLeast(ensemble.mean(), reference.mean());
  }

  /** Overlapping windows hold no more information than those that would tile the realizations. */
  private int independent(GridSpec window, int limit) {
    return (int) Math.min(limit, (long) realizations.size() * spec.cells() / window.cells());
  }

  /** Gaps cut bodies short, so the reference's windows get the ensemble's gaps too. */
  private static List<Window> withGapsOf(List<Window> ensemble, List<Window> reference) {
    return Parallel.map(
        reference.size(), i -> reference.get(i).withGapsOf(ensemble.get(i % ensemble.size())));
  }
}
