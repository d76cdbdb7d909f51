package dev.varve.geomodel.properties;

import dev.varve.geomodel.blocking.Blocked;
import dev.varve.geomodel.blocking.Blocking;
import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.facies.FaciesUnion;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.formats.wells.WellFiles;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.wells.WellOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finished realizations of facies, from any tool, as the ground for properties. A log's cell counts
 * for the facies that the first of them has there.
 */
public final class FaciesRealizations {
  // Other tools block wells by other rules.
  private static final double TOLERATED_SHARE = 0.1;

  private final GridSpec grid;
  private final List<Grid> grids;
  private final List<Facies> facies;
  private final BitSet differing = new BitSet();
  private final List<PropertyZone> zones = new ArrayList<>();
  private final long cellsInNoZone;

  /**
   * Looks at each realization once.
   *
   * @param grid where they lie
   * @param parts for each zone by name, the grid with only its cells active; none for one zone
   */
  public FaciesRealizations(List<Grid> grids, GridSpec grid, Map<String, GridSpec> parts) {
    this.grid = grid;
    this.grids = grids;
    Map<String, GridSpec> all = parts.isEmpty() ? Map.of("", grid) : parts;
    Map<String, Set<Facies>> found = new HashMap<>();
    // SATNUM counts the facies, and must not shift where one of them happens to have no cell.
    Set<Facies> named = new HashSet<>();
    BitSet withData = new BitSet();
    Grid first = grids.get(0);
    for (Grid one : grids) {
      requireSize(one.spec(), "a realization");
      one.facies().stream().filter(FaciesNames::isNamed).forEach(named::add);
      IntUnaryOperator inFirst = FaciesUnion.cellsOf(one, first.facies());
      for (int cell = 0; cell < grid.cells(); cell++) {
        if (one.at(cell) >= 0) {
          withData.set(cell);
        }
        if (inFirst.applyAsInt(cell) != first.at(cell)) {
          differing.set(cell);
        }
      }
      all.forEach(
          (name, part) ->
              found.computeIfAbsent(name, unused -> new HashSet<>()).addAll(faciesIn(one, part)));
    }
    facies =
        FaciesUnion.of(
            Stream.concat(found.values().stream().flatMap(Set::stream), named.stream()),
            "realization",
            "");
    all.forEach(
        (name, part) -> {
          BitSet active = (BitSet) withData.clone();
          withData.stream()
              .filter(cell -> !part.isActive(cell) || !grid.isActive(cell))
              .forEach(active::clear);
          List<Integer> positions =
              found.getOrDefault(name, Set.of()).stream()
                  .map(one -> FaciesNames.byCode(one.code(), facies).orElseThrow())
                  .distinct()
                  .sorted()
                  .toList();
          if (!active.isEmpty()) {
            zones.add(
                new PropertyZone(
                    name,
                    grid.withActive(active),
                    positions,
                    FaciesUnion.cellsOf(first, facies),
                    sample -> true,
                    List.of(),
                    null));
          }
        });
    if (zones.isEmpty()) {
      throw new InputException(
          "no active cell has a facies", "give realizations of the grid and its zones");
    }
    cellsInNoZone =
        withData.stream().filter(grid::isActive).count()
            - zones.stream().mapToLong(zone -> zone.grid().activeCells()).sum();
  }

  /** Fits properties to their logs. */
  public PropertyModel fit(
      List<PropertyRequest> requests,
      List<Path> wells,
      WellOptions options,
      Consumer<String> notes,
      Consumer<String> warnings) {
    // Faults of the logs come before doubts about the facies.
    List<String> doubts = new ArrayList<>();
    int[] wellCells = compareWithWells(wells, options, doubts::add);
    PropertyModel model =
        new PropertyModel(
            grid, facies, zones.stream().map(zone -> zone.withWells(wellCells)).toList());
    PropertyModel.leadersFirst(requests)
        .forEach(one -> model.add(one, wells, options, notes, warnings));
    int[] logged =
        model.properties().stream()
            .flatMap(one -> one.zones().stream())
            .flatMap(zone -> zone.logs().stream())
            .mapToInt(BlockedLog::cell)
            .distinct()
            .toArray();
    long unsure = IntStream.of(logged).filter(differing::get).count();
    if (unsure > 0) {
      warnings.accept(
          "the realizations differ in %s of the %s cells that logs cross, so they do not honour these wells; the histograms go by the first one's facies"
              .formatted(unsure, logged.length));
    }
    doubts.forEach(warnings);
    if (cellsInNoZone > 0) {
      warnings.accept(cellsInNoZone + " cells have a facies but no zone, and get no properties");
    }
    return model;
  }

  /**
   * Gives the cells of the wells' facies logs, and warns if the grid contradicts them. Other codes
   * or a grid that is upside down would else mix the facies' histograms unseen.
   */
  private int[] compareWithWells(List<Path> wells, WellOptions options, Consumer<String> warnings) {
    List<Sample> samples;
    try {
      samples =
          new WellFiles(LogSamples.settingsOf(options.withUnitsOf(grid)), unused -> {}).read(wells);
    } catch (InputException noFaciesLog) {
      return new int[0];
    }
    Blocked blocked;
    try {
      blocked = new Blocking(grid, facies).block(samples);
    } catch (InputException e) {
      warnings.accept("the wells' facies could not be compared with the grid's: " + e.getMessage());
      return new int[0];
    }
    IntUnaryOperator inGrid = FaciesUnion.cellsOf(grids.get(0), facies);
    int[] cells = blocked.cells();
    long others =
        IntStream.range(0, cells.length)
            .filter(
                i ->
                    inGrid.applyAsInt(cells[i]) >= 0
                        && inGrid.applyAsInt(cells[i]) != blocked.facies()[i])
            .count();
    if (others > TOLERATED_SHARE * cells.length) {
      warnings.accept(
          "the wells have another facies than the first realization in %s of their %s cells; check the codes, and which way up the grid is"
              .formatted(others, cells.length));
    }
    return cells;
  }

  /** A realization on the grid, with the facies of all. After the last comes the first again. */
  public Grid get(int index) {
    Grid one = grids.get(index % grids.size());
    IntUnaryOperator positionAt = FaciesUnion.cellsOf(one, facies);
    byte[] cells = new byte[grid.cells()];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = grid.isActive(cell) ? (byte) positionAt.applyAsInt(cell) : Grid.NO_DATA;
    }
    return Grid.of(grid, facies, cells);
  }

  private List<Facies> faciesIn(Grid one, GridSpec part) {
    requireSize(part, "a zone's grid");
    BitSet present = new BitSet();
    for (int cell = 0; cell < grid.cells(); cell++) {
      if (one.at(cell) >= 0 && part.isActive(cell) && grid.isActive(cell)) {
        present.set(one.at(cell));
      }
    }
    return present.stream().mapToObj(one.facies()::get).toList();
  }

  private void requireSize(GridSpec other, String what) {
    if (!other.toString().equals(grid.toString())) {
      throw new InputException(
          what + " is " + other + ", but the first realization is " + grid,
          "give grids of one size");
    }
  }
}
