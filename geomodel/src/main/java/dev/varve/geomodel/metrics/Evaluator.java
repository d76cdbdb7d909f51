package dev.varve.geomodel.metrics;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.metrics.Findings.CellMap;
import dev.varve.geomodel.metrics.Findings.CrossValidation;
import dev.varve.geomodel.metrics.Findings.Curve;
import dev.varve.geomodel.metrics.Findings.Figure;
import dev.varve.geomodel.metrics.Findings.Group;
import dev.varve.geomodel.metrics.Findings.Histogram;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs every check that the inputs allow. The same inputs always give the same findings. */
public final class Evaluator {
  private static final int SHOWN = 6;
  private static final int MOST_PEERS = 5;
  private static final long SEED = 20_250_101;

  private final Inputs inputs;
  private final boolean isBrief;
  private final List<Facies> facies;
  private final List<Source> realizations;
  private final List<Source> references;
  private final Random random = new Random(SEED);
  private final List<Figure> figures = new ArrayList<>();
  private final List<Curve> curves = new ArrayList<>();
  private final List<Histogram> histograms = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private Evaluator(Inputs inputs, boolean isBrief) {
    this.inputs = inputs;
    this.isBrief = isBrief;
    GridSpec spec = inputs.spec();
    for (Grid grid : inputs.realizations()) {
      if (!Windows.sameSize(grid.spec(), spec)) {
        throw new InputException(
            "a realization of " + grid.spec() + " does not fit the grid of " + spec,
            "give grids of one size");
      }
    }
    facies = commonFacies(inputs);
    realizations =
        inputs.realizations().stream().map(grid -> new Source(grid, spec, facies)).toList();
    references =
        inputs.references().stream().map(grid -> new Source(grid, grid.spec(), facies)).toList();
  }

  /** Evaluates an ensemble. */
  public static Findings evaluate(Inputs inputs) {
    return new Evaluator(inputs, false).run();
  }

  /** Only the proportion, variogram, crossing and dead ends, which are quick, and no maps. */
  public static Findings screen(List<Grid> realizations, List<Grid> references) {
    return new Evaluator(Inputs.of(realizations, references, Wells.none(), null), true).screen();
  }

  private Findings screen() {
    GridSpec window = Windows.choose(inputs.spec(), references, null);
    Sand sand = Sand.choose(List.of(), facies, checkedProportions());
    compareWindows(window, -1);
    figures.removeIf(figure -> !List.of("proportion", "variogram").contains(figure.name()));
    compareContinuity(window, sand);
    return findings(List.of(), null, null);
  }

  private Findings run() {
    GridSpec window = Windows.choose(inputs.spec(), references, inputs.window());
    double[] proportions = checkedProportions();
    int channel = channel(proportions, window);
    Sand sand = Sand.choose(inputs.sand(), facies, proportions);
    KnownCells known =
        inputs.wells().size() == 0 ? null : inputs.wells().block(inputs.spec(), facies);
    CrossValidation validation = crossValidate(known);
    compareWindows(window, channel);
    compareContinuity(window, sand);
    if (references.isEmpty()) {
      notes.add("Without a reference, most figures have nothing to be compared with.");
    } else {
      seekCopies(window);
    }
    Variability variability = Variability.of(realizations, references, facies, known != null);
    figures.addAll(variability.figures());
    if (known != null) {
      figures.addAll(WellChecks.figures(realizations, references, known));
      notes.add("Wells rightly pull an ensemble's statistics away from those of a training image.");
    }
    if (validation != null) {
      figures.add(
          new Figure(
              "brier",
              "Brier score at blind wells",
              "The squared error of the probabilities at wells left out; it should not exceed that of the proportions alone.",
              validation.brier(),
              validation.baseline(),
              Scores.verdict(
                  validation.brier() - validation.baseline(), 0.1 * validation.baseline())));
    }
    return findings(variability.maps(), validation, known);
  }

  private Findings findings(
      List<CellMap> maps, @Nullable CrossValidation validation, @Nullable KnownCells known) {
    return new Findings(
        inputs.spec(),
        realizations.size(),
        facies,
        figures.stream().filter(figure -> Double.isFinite(figure.value())).toList(),
        curves,
        histograms,
        maps,
        groups,
        validation,
        realizations.stream().limit(SHOWN).map(one -> one.toGrid(facies)).toList(),
        references.isEmpty() ? null : references.get(0).toGrid(facies),
        known,
        notes);
  }

  /** The reference's proportions, or without one the ensemble's, once both have proved usable. */
  private double[] checkedProportions() {
    double[] ours = Source.proportions(realizations, facies.size());
    double[] theirs = references.isEmpty() ? ours : Source.proportions(references, facies.size());
    if (IntStream.range(0, ours.length).noneMatch(k -> ours[k] > 0 && theirs[k] > 0)) {
      throw new InputException(
          references.isEmpty()
              ? "the realizations have no cell with data"
              : "the realizations and the reference have no facies in common",
          "check their codes and their value for no data");
    }
    for (int k = 0; k < ours.length; k++) {
      if ((ours[k] > 0) != (theirs[k] > 0)) {
        notes.add(
            "The code "
                + facies.get(k).code()
                + " occurs only in the "
                + (ours[k] > 0 ? "realizations." : "reference."));
      }
    }
    return theirs;
  }

  /** The position of the channels' facies, or -1 if there are no channels to measure. */
  private int channel(double[] proportions, GridSpec window) {
    Integer code = inputs.channel();
    List<Integer> codes = facies.stream().map(Facies::code).toList();
    if (code != null && !codes.contains(code)) {
      throw new InputException("no facies has the channels' code " + code, "give one of " + codes);
    }
    if (window.nx() == 1 || window.ny() == 1 || codes.size() < 2) {
      notes.add("Channels are measured only in plan view, and among two or more facies.");
      return -1;
    }
    if (code != null) {
      return codes.indexOf(code);
    }
    int second =
        IntStream.range(0, codes.size())
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -proportions[k]))
            .toList()
            .get(1);
    notes.add(
        "Channels are taken to be "
            + Plots.name(facies.get(second))
            + ", the second commonest; `channel` chooses another.");
    return second;
  }

  private void compareWindows(GridSpec window, int channel) {
    int limit = Windows.limit(window);
    int independent = independent(window, limit);
    boolean isWhole = Windows.sameSize(window, inputs.spec());
    List<Block> ours =
        isWhole
            ? Windows.spread(realizations, window, independent)
            : Windows.draw(realizations, window, Math.min(limit, 4 * independent), random);
    if (!isWhole || ours.size() < realizations.size()) {
      notes.add(
          "Spatial statistics use "
              + ours.size()
              + (isWhole ? "" : " random windows of " + window)
              + " of the realizations. Maps, diversity and wells use every cell of all.");
    }
    Summary ensemble = new Summary(ours, window, facies.size(), channel);
    Summary reference = null;
    List<Summary> peers = new ArrayList<>();
    if (!references.isEmpty()) {
      notes.add(
          "The reference is measured on "
              + limit
              + " random windows of "
              + window
              + ". Its own errors are those of "
              + independent
              + " more.");
      List<Block> theirs = referenceWindows(window, limit, ours);
      reference = new Summary(theirs, window, facies.size(), channel);
      for (int i = 0; i < Math.min(MOST_PEERS, limit / independent); i++) {
        peers.add(
            new Summary(
                referenceWindows(window, independent, ours), window, facies.size(), channel));
      }
      figures.addAll(new Scores(ensemble, reference, peers).figures(facies, channel));
      if (independent > 1 && !isBrief) {
        Groups found = Groups.of(ours.subList(0, independent), theirs, facies.size());
        figures.add(found.figure());
        groups.addAll(found.points());
      }
    } else {
      figures.addAll(new Scores(ensemble, null, peers).figures(facies, channel));
    }
    Plots plots = new Plots(facies, ensemble, reference);
    curves.addAll(plots.curves(window.nz()));
    histograms.addAll(plots.histograms(channel));
  }

  private void compareContinuity(GridSpec usual, Sand sand) {
    if (sand.positions().isEmpty()) {
      return;
    }
    GridSpec window =
        inputs.window() == null ? Windows.forContinuity(usual, inputs.spec(), references) : usual;
    int limit = Continuity.limit(window);
    // With a stream of its own, this sample does not move those of the other figures.
    Random stream = new Random(SEED);
    int independent = independent(window, limit);
    int count = Windows.sameSize(window, inputs.spec()) ? independent : limit;
    List<Block> ours = Windows.drawEvenly(realizations, window, count, stream);
    List<Block> theirs =
        references.isEmpty()
            ? List.of()
            : withGapsOf(ours, Windows.drawEvenly(references, window, limit, stream));
    figures.addAll(new Continuity(ours, theirs, independent, sand, !isBrief).figures());
    notes.add(sand.note());
    notes.add(
        "Crossing, dead ends and permeability use "
            + ours.size()
            + (ours.size() == 1 ? " window of " : " windows of ")
            + window
            + (theirs.isEmpty() ? "." : ", and " + limit + " of the reference.")
            + (window.cells() > Permeability.MOST_CELLS ? " For flow they are upscaled." : ""));
  }

  /** Overlapping windows tell no more than the windows that would tile the realizations. */
  private int independent(GridSpec window, int limit) {
    long tiles = (long) realizations.size() * inputs.spec().cells() / window.cells();
    return (int) Math.min(limit, tiles);
  }

  private List<Block> referenceWindows(GridSpec window, int count, List<Block> ours) {
    return withGapsOf(ours, Windows.draw(references, window, count, random));
  }

  /** Gaps cut bodies short, so the reference's windows get the ensemble's gaps too. */
  private static List<Block> withGapsOf(List<Block> ours, List<Block> theirs) {
    return Parallel.map(theirs.size(), i -> theirs.get(i).withGapsOf(ours.get(i % ours.size())));
  }

  private void seekCopies(GridSpec window) {
    NearestPatch search = new NearestPatch(references, window);
    Distribution ours = search.from(realizations, random);
    Distribution theirs = search.fromItself(random);
    notes.add(search.note());
    figures.add(
        new Figure(
            "nearest_patch",
            "Distance to the nearest patch",
            "The share of cells that differ from the most similar reference patch; near 0 means copying.",
            ours.mean(),
            theirs.mean(),
            Scores.verdict(theirs.mean() - ours.mean(), 0.25 * theirs.mean())));
    ours.histogram(
            "nearest_patch",
            null,
            "Distance to the nearest reference patch",
            "share of cells that differ",
            theirs)
        .ifPresent(histograms::add);
  }

  private @Nullable CrossValidation crossValidate(@Nullable KnownCells known) {
    Model model = inputs.model();
    if (model == null) {
      return null;
    }
    BlindWells blind = known == null ? null : new BlindWells(inputs.spec(), known);
    if (blind == null || blind.wells() < 2) {
      notes.add("There is no cross-validation, which needs two or more wells that lie apart.");
      return null;
    }
    int count = inputs.blindRealizations();
    if (count < 2) {
      throw new InputException(
          "cross-validation cannot work with " + count + " realization", "ask for at least 2");
    }
    notes.add("Cross-validation simulates " + count + " realizations for each fold.");
    return blind.validate(model, facies, count, inputs.monitor());
  }

  /** Facies match by code, and take their name from whichever input has one. */
  private static List<Facies> commonFacies(Inputs inputs) {
    Model model = inputs.model();
    SortedMap<Integer, Facies> byCode = new TreeMap<>();
    Stream.concat(
            Stream.concat(inputs.realizations().stream(), inputs.references().stream())
                .flatMap(grid -> grid.facies().stream()),
            model == null ? Stream.empty() : model.facies().stream())
        .forEach(one -> byCode.merge(one.code(), one, Evaluator::named));
    if (byCode.size() > Grid.MAX_FACIES) {
      throw new InputException(
          "the inputs have " + byCode.size() + " facies between them", "give them the same codes");
    }
    return List.copyOf(byCode.values());
  }

  private static Facies named(Facies a, Facies b) {
    Facies unnamed = Facies.of(a.code());
    if (!a.equals(unnamed) && !b.equals(unnamed) && !a.name().equalsIgnoreCase(b.name())) {
      throw new InputException(
          "the code "
              + a.code()
              + " is '"
              + a.name()
              + "' in one input and '"
              + b.name()
              + "' in another",
          "give each facies the same code and name in all");
    }
    return a.equals(unnamed) ? b : a;
  }
}
