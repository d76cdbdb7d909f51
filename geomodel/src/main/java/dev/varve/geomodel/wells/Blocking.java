package dev.varve.geomodel.wells;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Assigns samples to cells, by the rules that {@link Wells#block} states. */
final class Blocking {
  // In cells. It makes 0.3 / 0.1, which rounds to just under 3, count as on the face.
  private static final double ON_A_FACE = 1e-6;
  private static final int OUTSIDE = -1;

  private final GridSpec spec;
  private final List<Integer> codes;
  private final boolean isMap;

  Blocking(GridSpec spec, List<Facies> facies) {
    this.spec = spec;
    this.codes = facies.stream().map(Facies::code).toList();
    this.isMap = spec.nz() == 1 && spec.origin().z() == 0 && spec.cell().z() == 1;
  }

  KnownCells block(List<Sample> samples, List<String> earlierWarnings) {
    SortedMap<Integer, List<Sample>> byCell = new TreeMap<>();
    List<Sample> outside = new ArrayList<>();
    for (Sample sample : samples) {
      check(sample);
      int cell = cellOf(sample);
      (cell == OUTSIDE ? outside : byCell.computeIfAbsent(cell, c -> new ArrayList<>()))
          .add(sample);
    }
    if (byCell.isEmpty() && !outside.isEmpty()) {
      Sample first = outside.get(0);
      throw first.fault(
          "all "
              + outside.size()
              + " well sample(s), such as this one at "
              + place(first)
              + ", lie outside the grid, "
              + extent(),
          "give the grid's --origin and --cell in the wells' coordinates");
    }
    int[] cells = byCell.keySet().stream().mapToInt(Integer::intValue).toArray();
    int[] facies = new int[cells.length];
    List<Sample> outvoted = new ArrayList<>();
    int known = 0;
    for (List<Sample> inCell : byCell.values()) {
      int winner = vote(inCell);
      facies[known++] = codes.indexOf(winner);
      inCell.stream().filter(sample -> sample.code() != winner).forEach(outvoted::add);
    }
    List<String> warnings = new ArrayList<>(earlierWarnings);
    warn(
        warnings,
        outside,
        samples.size(),
        "lie outside the grid, " + extent() + ", and are skipped");
    warn(
        warnings, outvoted, samples.size(), "conflict with others in their cell, and are outvoted");
    int used = samples.size() - outside.size() - outvoted.size();
    return new KnownCells(cells, facies, used, outside.size(), outvoted.size(), warnings);
  }

  private void check(Sample sample) {
    if (!codes.contains(sample.code())) {
      throw sample.fault(
          "the facies code " + sample.code() + " is not one of the known codes " + codes,
          "recode the wells, or train on an image that has this facies");
    }
    if (spec.nz() > 1 && !sample.hasZ()) {
      throw sample.fault(
          "the sample has no z, but the grid has " + spec.nz() + " layers",
          "add a column named z, in the grid's coordinates");
    }
  }

  private int cellOf(Sample sample) {
    Point at = inCells(sample);
    int x = along(at.x(), spec.nx());
    int y = along(at.y(), spec.ny());
    int z = along(at.z(), spec.nz());
    return x == OUTSIDE || y == OUTSIDE || z == OUTSIDE ? OUTSIDE : spec.index(x, y, z);
  }

  /** The sample's place in cells from the origin; mid-layer where z does not count. */
  private Point inCells(Sample sample) {
    Point origin = spec.origin();
    Point cell = spec.cell();
    return new Point(
        (sample.x() - origin.x()) / cell.x(),
        (sample.y() - origin.y()) / cell.y(),
        usesZ(sample) ? (sample.z() - origin.z()) / cell.z() : 0.5);
  }

  private boolean usesZ(Sample sample) {
    return sample.hasZ() && !isMap;
  }

  private static int along(double at, int cells) {
    boolean inside = at >= -ON_A_FACE && at <= cells + ON_A_FACE;
    return inside ? Math.min(cells - 1, (int) (at + ON_A_FACE)) : OUTSIDE;
  }

  /** The code of a cell. The order of its samples does not matter. */
  private int vote(List<Sample> inCell) {
    Map<Integer, Integer> votes = new HashMap<>();
    inCell.forEach(sample -> votes.merge(sample.code(), 1, Integer::sum));
    Comparator<Sample> bestFirst =
        Comparator.<Sample>comparingInt(sample -> -votes.getOrDefault(sample.code(), 0))
            .thenComparingDouble(this::offCentre)
            .thenComparingInt(Sample::code);
    return inCell.stream().min(bestFirst).orElseThrow().code();
  }

  /** The square of a sample's distance, in cells, from the centre of its cell. */
  private double offCentre(Sample sample) {
    Point at = inCells(sample);
    double dx = at.x() - along(at.x(), spec.nx()) - 0.5;
    double dy = at.y() - along(at.y(), spec.ny()) - 0.5;
    double dz = at.z() - along(at.z(), spec.nz()) - 0.5;
    return dx * dx + dy * dy + dz * dz;
  }

  private void warn(List<String> warnings, List<Sample> affected, int total, String what) {
    if (!affected.isEmpty()) {
      Sample first = affected.get(0);
      warnings.add(
          affected.size()
              + " of "
              + total
              + " well samples "
              + what
              + "; the first is at "
              + place(first)
              + " ("
              + first.source()
              + ")");
    }
  }

  private String place(Sample sample) {
    String z = usesZ(sample) ? ", z " + Numbers.format(sample.z()) : "";
    return "x " + Numbers.format(sample.x()) + ", y " + Numbers.format(sample.y()) + z;
  }

  private String extent() {
    Point origin = spec.origin();
    Point cell = spec.cell();
    return "which spans x "
        + span(origin.x(), cell.x(), spec.nx())
        + ", y "
        + span(origin.y(), cell.y(), spec.ny())
        + (isMap ? "" : ", z " + span(origin.z(), cell.z(), spec.nz()));
  }

  private static String span(double origin, double size, int cells) {
    // In decimals, so that three cells of 0.1 end at 0.3.
    BigDecimal length = BigDecimal.valueOf(size).multiply(BigDecimal.valueOf(cells));
    BigDecimal end = BigDecimal.valueOf(origin).add(length);
    return Numbers.format(origin) + " to " + end.stripTrailingZeros().toPlainString();
  }
}
