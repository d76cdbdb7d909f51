package dev.varve.cli.commands;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.GridContent;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** What {@code inspect} says of facies grids and of volumes. */
final class GridDescription {
  private static final int MOST_VARIABLE_LINES = 20;

  private GridDescription() {}

  static Description of(GridContent content, Map<Integer, String> givenNames) {
    return content.grids().isEmpty() ? ofVolumes(content) : ofGrids(content, givenNames);
  }

  private static Description ofGrids(GridContent content, Map<Integer, String> givenNames) {
    List<Grid> grids = content.grids();
    GridSpec spec = grids.get(0).spec();
    Description description = start("grid", spec, grids.size());
    SortedMap<Integer, Long> counts = counts(grids);
    description.field("proportions", Description.proportions(counts));
    long withData = counts.values().stream().mapToLong(count -> count).sum();
    noData(description, (long) spec.cells() * grids.size() - withData);
    Map<Integer, String> names = new TreeMap<>();
    for (Facies facies : grids.get(0).facies()) {
      if (FaciesNames.isNamed(facies) || givenNames.containsKey(facies.code())) {
        String name = givenNames.getOrDefault(facies.code(), facies.name());
        names.put(facies.code(), name);
        description.line("name " + facies.code(), Description.printable(name));
      }
    }
    if (!names.isEmpty()) {
      description.field("facies", names);
    }
    variables(
        description,
        content.names(),
        i -> Map.of("proportions", Description.proportions(counts(grids.subList(i, i + 1)))));
    return description.faciesTable("cells", counts);
  }

  private static Description ofVolumes(GridContent content) {
    List<Volume> volumes = content.volumes();
    GridSpec spec = volumes.get(0).spec();
    List<DoubleSummaryStatistics> each = volumes.stream().map(Volume::statistics).toList();
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    each.forEach(all::combine);
    Description description = start("volume", spec, volumes.size());
    description.line("values", content.whyNotFacies());
    range(all).forEach(description::both);
    noData(description, (long) spec.cells() * volumes.size() - all.getCount());
    variables(description, content.names(), i -> range(each.get(i)));
    return description;
  }

  private static Description start(String kind, GridSpec spec, int count) {
    Description description =
        new Description(kind)
            .line("size", spec.toString())
            .field("size", List.of(spec.nx(), spec.ny(), spec.nz()))
            .both("count", count)
            .line("origin", GridWriter.join(spec.origin(), ","))
            .line("cell", GridWriter.join(spec.cell(), ","))
            .line("rotation", Numbers.format(spec.rotation()))
            .line("z", spec.isDepth() ? "depth" : "elevation");
    if (!spec.mapUnit().isEmpty()) {
      description.line("map unit", spec.mapUnit()).field("map_unit", spec.mapUnit());
    }
    if (!spec.depthUnit().isEmpty()) {
      description.line("z unit", spec.depthUnit()).field("depth_unit", spec.depthUnit());
    }
    numbers(description, "map axes", "map_axes", spec.mapAxes());
    numbers(description, "sub-grids", "subgrids", spec.subgrids());
    return description;
  }

  private static void numbers(
      Description description, String label, String field, List<? extends Number> numbers) {
    if (!numbers.isEmpty()) {
      List<String> words = numbers.stream().map(n -> Numbers.format(n.doubleValue())).toList();
      description.line(label, String.join(",", words)).field(field, numbers);
    }
  }

  private static void noData(Description description, long cells) {
    if (cells > 0) {
      description.line("no data", cells + " cells").field("no_data", cells);
    }
  }

  /** Describes each of several named variables. */
  private static void variables(
      Description description, List<String> names, IntFunction<Map<String, ?>> facts) {
    if (names.size() < 2) {
      return;
    }
    List<Map<String, Object>> variables = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Map<String, Object> variable = new LinkedHashMap<>(Map.of("name", names.get(i)));
      variable.putAll(facts.apply(i));
      variables.add(variable);
      if (i < MOST_VARIABLE_LINES) {
        description.line("variable", Description.printable(names.get(i)));
      }
    }
    description.field("variables", variables);
  }

  private static Map<String, Float> range(DoubleSummaryStatistics values) {
    Map<String, Float> range = new LinkedHashMap<>();
    if (values.getCount() > 0) {
      range.put("min", (float) values.getMin());
      range.put("max", (float) values.getMax());
      range.put("mean", (float) values.getAverage());
    }
    return range;
  }

  /** The cells of each code that occurs. */
  private static SortedMap<Integer, Long> counts(List<Grid> grids) {
    SortedMap<Integer, Long> counts = new TreeMap<>();
    for (Grid grid : grids) {
      long[] cells = grid.counts();
      for (int i = 0; i < cells.length; i++) {
        if (cells[i] > 0) {
          counts.merge(grid.facies().get(i).code(), cells[i], Long::sum);
        }
      }
    }
    return counts;
  }
}
