package dev.varve.geomodel.blocking;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.formats.wells.VerticalAxis;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Well blocking, or upscaling: assigns samples to cells by the rules of {@code Wells.block}. */
public record Blocking(GridSpec spec, List<Facies> facies, CellLocator cells) {
  // Less than this fraction of a length is rounding, as where an interval ends on a face.
  private static final double TOLERANCE = 1e-6;

  /** The part of one sample in one cell; a point has no length. */
  private record Segment(int sample, int facies, double length, double offCentre) {}

  /** The length and the points of one facies in one cell. */
  private record Votes(int facies, double length, int points, double offCentre) {
    Votes plus(Votes other) {
      double nearest = Math.min(offCentre, other.offCentre);
      return new Votes(facies, length + other.length, points + other.points, nearest);
    }
  }

  /** For a grid, and the facies that a cell may have, in any order. */
  public Blocking(GridSpec spec, List<Facies> facies) {
    this(spec, facies, CellLocator.of(spec));
  }

  /** Blocks samples, of which some must lie in the grid if there are any. */
  public Blocked block(List<Sample> samples) {
    List<String> warnings = new ArrayList<>();
    Map<Sample.FaciesLabel, Integer> positions = new HashMap<>();
    SortedMap<Integer, List<Segment>> byCell = new TreeMap<>();
    BitSet outside = new BitSet();
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      Map<Integer, Double> lengths = lengthsOf(sample);
      outside.set(i, lengths.isEmpty());
      for (Map.Entry<Integer, Double> part : lengths.entrySet()) {
        double offCentre = cells.offCentre(part.getKey(), inGrid(sample, sample.place().at()));
        int position = positions.computeIfAbsent(sample.label(), label -> find(sample, warnings));
        Segment segment = new Segment(i, position, part.getValue(), offCentre);
        byCell.computeIfAbsent(part.getKey(), cell -> new ArrayList<>()).add(segment);
      }
    }
    if (byCell.isEmpty() && !samples.isEmpty()) {
      throw allOutside(samples);
    }
    int[] indices = byCell.keySet().stream().mapToInt(Integer::intValue).toArray();
    int[] winners = new int[indices.length];
    BitSet used = new BitSet();
    int known = 0;
    for (List<Segment> inCell : byCell.values()) {
      int winner = vote(inCell);
      winners[known++] = winner;
      inCell.stream().filter(one -> one.facies() == winner).forEach(one -> used.set(one.sample()));
    }
    BitSet outvoted = new BitSet();
    outvoted.set(0, samples.size());
    outvoted.andNot(used);
    outvoted.andNot(outside);
    List<String> skipped = new ArrayList<>();
    warn(skipped, outside, samples, "lie " + outsideWhat() + ", and are skipped");
    warn(skipped, outvoted, samples, "conflict with others in their cell, and are outvoted");
    return new Blocked(indices, winners, used, outside, outvoted, warnings, skipped);
  }

  /** The name of a sample's well; without one, samples at one x and y count as one well. */
  public static String wellOf(Sample sample) {
    Point at = sample.place().at();
    return sample.well().isEmpty()
        ? "at " + CellLocator.format(at.x()) + ", " + CellLocator.format(at.y())
        : sample.well();
  }

  /** Whether any of some samples touches an active cell. */
  public boolean meetsGrid(List<Sample> samples) {
    return samples.stream().anyMatch(sample -> !lengthsOf(sample).isEmpty());
  }

  /** The position of a sample's facies: by its name if the model has that, else by its code. */
  private int find(Sample sample, List<String> warnings) {
    String name = sample.label().name();
    Integer code = sample.label().code();
    OptionalInt byName = name.isEmpty() ? OptionalInt.empty() : FaciesNames.byName(name, facies);
    if (byName.isPresent()) {
      return byName.getAsInt();
    }
    int byCode = code == null ? -1 : FaciesNames.byCode(code, facies).orElse(-1);
    if (byCode < 0) {
      String what = code == null ? Text.quote(name) : "code " + code;

      String label = code == null ? "NAME" : code.toString();
      boolean mayBeGarbled = sample.label().mayBeGarbled();
      throw sample.fault(
          "the facies "
              + what
              + " is not one of the known codes "
              + FaciesNames.listed(facies)
              + (mayBeGarbled ? ", and " + Sample.ENCODING_CAUSE : ""),
          (mayBeGarbled ? Sample.ENCODING_REMEDY + ", and then " : "")
              + "map it with `facies` %s=CODE, or leave it out with `facies` %s=none"
                  .formatted(label, label));
    }
    if (!name.isEmpty() && FaciesNames.isNamed(facies.get(byCode))) {
      warnings.add(
          "%s: the code %s is %s here and %s in the model; if they differ, map it with `facies`"
              .formatted(
                  sample.source(), code, Text.quote(name), Text.quote(facies.get(byCode).name())));
    }
    return byCode;
  }

  /** The sample's length in each active cell that it touches; a point has none. */
  public Map<Integer, Double> lengthsOf(Sample sample) {
    sample.checkPlaced();
    if (spec.nz() > 1 && !sample.hasZ()) {
      throw sample.fault(
          "the sample has no z, but the grid has " + spec.nz() + " layers",
          "add a column named z, elevation or depth, or name one with `column`");
    }
    List<Point> path = sample.place().path().get().stream().map(at -> inGrid(sample, at)).toList();
    Map<Integer, Double> lengths = new HashMap<>();
    for (int i = 1; i < path.size(); i++) {
      cross(path.get(i - 1), path.get(i), lengths);
    }
    double whole = lengths.values().stream().mapToDouble(Double::doubleValue).sum();
    if (whole > 0) {
      double least = TOLERANCE * whole / lengths.size();
      lengths.values().removeIf(length -> length < least);
    } else {
      lengths.put(cells.cellOf(path.get(0)), 0.0);
    }
    lengths.remove(CellLocator.OUTSIDE);
    return lengths;
  }

  private void cross(Point a, Point b, Map<Integer, Double> lengths) {
    Point way = Points.minus(b, a);
    double length = Math.hypot(Math.hypot(way.x(), way.y()), Double.isNaN(way.z()) ? 0 : way.z());
    if (length == 0) {
      return;
    }
    DoubleStream.Builder found = DoubleStream.builder().add(0).add(1);
    cells.crossings(a, b, found);
    double[] shares = found.build().filter(share -> share >= 0 && share <= 1).sorted().toArray();
    for (int i = 1; i < shares.length; i++) {
      if (shares[i] > shares[i - 1]) {
        double middle = (shares[i - 1] + shares[i]) / 2;
        Point at = Points.sum(a, middle, way);
        lengths.merge(cells.cellOf(at), length * (shares[i] - shares[i - 1]), Double::sum);
      }
    }
  }

  private Point inGrid(Sample sample, Point at) {
    return new Point(at.x(), at.y(), sample.place().vertical().sign(spec.isDepth()) * at.z());
  }

  /** The facies of a cell. The order of its segments does not matter. */
  private int vote(List<Segment> inCell) {
    Map<Integer, Votes> byFacies = new HashMap<>();
    for (Segment segment : inCell) {
      int points = segment.length() == 0 ? 1 : 0;
      Votes votes = new Votes(segment.facies(), segment.length(), points, segment.offCentre());
      byFacies.merge(segment.facies(), votes, Votes::plus);
    }
    double longest = byFacies.values().stream().mapToDouble(Votes::length).max().orElseThrow();
    return byFacies.values().stream()
        .filter(votes -> votes.length() >= longest * (1 - TOLERANCE))
        .min(
            Comparator.<Votes>comparingInt(votes -> -votes.points())
                .thenComparingDouble(Votes::offCentre)
                .thenComparingInt(votes -> facies.get(votes.facies()).code()))
        .orElseThrow()
        .facies();
  }

  /** The fault of wells that miss the grid altogether. */
  public InputException allOutside(List<Sample> samples) {
    Sample first = samples.get(0);
    boolean wantsDepth = first.place().vertical() == VerticalAxis.DEPTH && !spec.isDepth();
    return first.fault(
        "all %s well sample(s), such as this one at %s, lie %s"
            .formatted(samples.size(), place(first), outsideWhat()),
        "give the grid's `origin` and `cell` in the wells' coordinates"
            + (wantsDepth ? ", and `depth` if its z is depth, as the wells' is" : ""));
  }

  private void warn(List<String> warnings, BitSet affected, List<Sample> samples, String what) {
    if (!affected.isEmpty()) {
      Sample first = samples.get(affected.nextSetBit(0));
      warnings.add(
          "%s of %s well samples %s; the first is at %s (%s)"
              .formatted(
                  affected.cardinality(), samples.size(), what, place(first), first.source()));
    }
  }

  private String outsideWhat() {
    return "outside the grid, which spans "
        + cells.extent()
        + (spec.activeCells() < spec.cells() ? ", or in inactive cells" : "");
  }

  private String place(Sample sample) {
    Point at = inGrid(sample, sample.place().at());
    String z = (spec.isDepth() ? ", depth " : ", z ") + CellLocator.format(at.z());
    String xy = "x " + CellLocator.format(at.x()) + ", y " + CellLocator.format(at.y());
    return sample.hasZ() && !RegularCellLocator.isMap(spec) ? xy + z : xy;
  }
}
