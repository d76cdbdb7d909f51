package dev.varve.geomodel.properties;

import dev.varve.geomodel.geostatistics.CellLattice;
import dev.varve.geomodel.geostatistics.ExperimentalVariogram;
import dev.varve.geomodel.geostatistics.Variogram;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One property in one zone, as its logs and its first realizations show it. The realizations are
 * seen through a sample of the zone's columns, as if these were wells. Values are as they are
 * simulated, so a permeability's are logarithms.
 */
public final class PropertyStatistics {
  /** Later realizations would hardly change the plots. */
  public static final int MOST_REALIZATIONS = 10;

  private static final int MOST_COLUMNS = 500;
  private static final int MOST_CELLS = 20_000;

  private final ZoneProperty zone;
  private final FieldProperty property;
  private final int[] cells;
  private final List<List<BlockedLog>> samples = new ArrayList<>();
  private final List<ExperimentalVariogram> horizontal = new ArrayList<>();
  private final List<ExperimentalVariogram> vertical = new ArrayList<>();

  PropertyStatistics(FieldProperty property, ZoneProperty zone) {
    this.property = property;
    this.zone = zone;
    GridSpec grid = zone.zone.grid();
    int area = zone.lattice.nx() * zone.lattice.ny();
    IntFunction<IntStream> activeIn =
        column ->
            IntStream.range(0, zone.lattice.nz())
                .map(z -> zone.box.inGrid(grid, z * area + column))
                .filter(grid::isActive);
    List<Integer> columns =
        IntStream.range(0, area)
            .filter(column -> activeIn.apply(column).findAny().isPresent())
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(columns, new Random(0));
    int most =
        zone.lattice.nz() == 1
            ? 4 * MOST_COLUMNS
            : Math.min(MOST_COLUMNS, MOST_CELLS / zone.lattice.nz() + 1);
    cells = columns.stream().limit(most).flatMapToInt(activeIn::apply).toArray();
  }

  /** The property. */
  public FieldProperty property() {
    return property;
  }

  /** The blocked logs. */
  public List<BlockedLog> logs() {
    return zone.logs();
  }

  /** For each realization, the sampled cells. All properties of a zone have the same ones. */
  public List<List<BlockedLog>> samples() {
    return samples;
  }

  /** The variogram that was asked for. */
  public Variogram model() {
    return zone.variogram();
  }

  /** The variogram of the logs' normal scores within each facies. */
  public ExperimentalVariogram ofLogs(boolean isVertical) {
    return variogram(zone.data(), isVertical);
  }

  /** The same for each realization. */
  public List<ExperimentalVariogram> ofRealizations(boolean isVertical) {
    return isVertical ? vertical : horizontal;
  }

  void add(PropertyModel.Populated one) {
    if (samples.size() == MOST_REALIZATIONS) {
      return;
    }
    float[] values = Objects.requireNonNull(one.values().get(property.name()));
    float[] scores = Objects.requireNonNull(one.scores().get(property.name()));
    Grid facies = one.facies();
    samples.add(
        IntStream.of(cells)
            .filter(cell -> facies.at(cell) >= 0)
            .mapToObj(
                cell ->
                    new BlockedLog(
                        cell, property.kind().transformed(values[cell]), 1, facies.at(cell)))
            .toList());
    List<ExperimentalVariogram.Datum> data =
        IntStream.of(cells)
            .filter(cell -> facies.at(cell) >= 0 && zone.varies(facies.at(cell)))
            .mapToObj(
                cell ->
                    new ExperimentalVariogram.Datum(
                        zone.box.inBox(zone.zone.grid(), cell), facies.at(cell), scores[cell]))
            .toList();
    horizontal.add(variogram(data, false));
    vertical.add(variogram(data, true));
  }

  private ExperimentalVariogram variogram(
      List<ExperimentalVariogram.Datum> data, boolean isVertical) {
    CellLattice lattice = zone.lattice;
    return isVertical
        ? ExperimentalVariogram.vertical(lattice, data)
        : ExperimentalVariogram.horizontal(lattice, data);
  }
}
