package dev.varve.geomodel.field;

import dev.varve.geomodel.arrays.ActiveBox;
import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.metrics.Declustering;
import dev.varve.geomodel.metrics.EvaluationResult.Band;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.wells.KnownCells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A zone's proportions by its number of cells: asked for, in the wells, and in the realizations.
 */
public final class ZoneSummary {
  /**
   * The shares of one facies. NaN is not defined.
   *
   * @param wells declustered
   * @param got over the realizations
   */
  public record Shares(
      Facies facies, double image, double asked, double wells, DoubleSummaryStatistics got) {}

  /** The share of one facies in each of the zone's layers, in the grid's order, or NaN. */
  @SuppressWarnings("ArrayRecordComponent") // They go straight into a plot.
  public record VerticalCurve(Facies facies, double[] asked, double[] wells, Band realizations) {}

  private final Zone zone;
  private final int layers;
  private final int classes;
  private final double[] inLayer;
  // Each counts cells by facies and layer.
  private final double[][] asked;
  private final double[][] wells;
  private final List<double[][]> got = new ArrayList<>();

  ZoneSummary(Zone zone, int count, IntFunction<Grid> boxes) {
    this.zone = zone;
    ActiveBox box = zone.box();
    layers = box.size().nz();
    classes = zone.facies().size();
    int area = box.size().nx() * box.size().ny();
    int[] cells =
        IntStream.range(0, box.size().cells())
            .filter(i -> zone.grid().isActive(box.inGrid(zone.grid(), i)))
            .toArray();
    inLayer = new double[layers];
    asked = new double[classes][layers];
    wells = new double[classes][layers];
    SimulationJob job = zone.simulation().map(ZoneSimulation::checked).orElse(null);
    boolean isAsked = job != null && !job.soft().given().proportions().isEmpty();
    for (int i : cells) {
      inLayer[i / area]++;
      double[] shares = job != null && isAsked ? expected(job, box.inGrid(zone.grid(), i)) : null;
      for (int k = 0; k < classes; k++) {
        asked[k][i / area] += shares == null ? Double.NaN : shares[k];
      }
    }
    KnownCells known = zone.wells().known();
    for (int i = 0; i < known.size(); i++) {
      wells[known.facies(i)][box.inBox(zone.grid(), known.cell(i)) / area]++;
    }
    for (int index = 0; index < count; index++) {
      Grid grid = boxes.apply(index);
      double[][] counts = new double[classes][layers];
      Arrays.stream(cells).forEach(i -> counts[grid.at(i)][i / area]++);
      got.add(counts);
    }
  }

  /** The proportions that a job asks of a cell, or else those of its images. */
  static double[] expected(SimulationJob job, int cell) {
    List<Double> usual = job.model().manifest().config().proportions();
    float[] shares = new float[usual.size()];
    Arrays.fill(shares, Float.NaN);
    job.soft().proportions().write(LayerOrder.cell(job.grid(), cell), shares, 0);
    return IntStream.range(0, shares.length)
        .mapToDouble(k -> Float.isNaN(shares[k]) ? usual.get(k) : shares[k])
        .toArray();
  }

  /** Those of the whole zone, for each of its facies. */
  public List<Shares> shares() {
    KnownCells known = zone.wells().known();
    double[] declustered =
        known.size() == 0 ? null : Declustering.proportions(known, zone.grid(), classes);
    double cells = zone.grid().activeCells();
    return IntStream.range(0, classes)
        .mapToObj(
            k ->
                new Shares(
                    zone.facies().get(k),
                    zone.simulation()
                        .map(one -> one.checked().model().manifest().config().proportions().get(k))
                        .orElse(Double.NaN),
                    DoubleStream.of(asked[k]).sum() / cells,
                    declustered == null ? Double.NaN : declustered[k],
                    got.stream()
                        .mapToDouble(one -> DoubleStream.of(one[k]).sum() / cells)
                        .summaryStatistics()))
        .toList();
  }

  /** Those of each layer. */
  public List<VerticalCurve> curves() {
    return IntStream.range(0, classes)
        .mapToObj(
            k ->
                new VerticalCurve(
                    zone.facies().get(k),
                    byLayer(z -> asked[k][z] / inLayer[z]),
                    byLayer(z -> wells[k][z] / Stream.of(wells).mapToDouble(one -> one[z]).sum()),
                    new Band(
                        byLayer(z -> DoubleStream.of(sorted(k, z)).average().orElseThrow()),
                        byLayer(z -> sorted(k, z)[(int) Math.round(0.1 * (got.size() - 1))]),
                        byLayer(z -> sorted(k, z)[(int) Math.round(0.9 * (got.size() - 1))]))))
        .toList();
  }

  private double[] sorted(int facies, int layer) {
    return got.stream().mapToDouble(one -> one[facies][layer] / inLayer[layer]).sorted().toArray();
  }

  private double[] byLayer(IntToDoubleFunction share) {
    return IntStream.range(0, layers).mapToDouble(share).toArray();
  }
}
