package dev.varve.geomodel.properties;

import dev.varve.geomodel.blocking.Blocking;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.wells.WellOptions;
import dev.varve.tensor.RandomStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The continuous properties of a field, each fitted to its logs in every zone and facies. They are
 * a stage after the facies. One thread may use a model at a time.
 */
public final class PropertyModel {
  /** A realization's facies, and its properties and their normal scores by name. NaN is no data. */
  public record Populated(Grid facies, Map<String, float[]> values, Map<String, float[]> scores) {
    /** The properties, as the exported API has them. */
    public Map<String, Volume> volumes() {
      Map<String, Volume> volumes = new LinkedHashMap<>();
      values.forEach((name, cells) -> volumes.put(name, Volume.of(facies.spec(), cells)));
      return volumes;
    }
  }

  private static final double NOTICEABLE_ERROR = 0.1;

  private final GridSpec grid;
  private final List<Facies> facies;
  private final List<PropertyZone> zones;
  private final List<FieldProperty> properties = new ArrayList<>();

  /** No properties yet, for zones that share the grid's active cells. */
  public PropertyModel(GridSpec grid, List<Facies> facies, List<PropertyZone> zones) {
    this.grid = grid;
    this.facies = facies;
    this.zones = zones;
  }

  /** The same requests, with each after the one that it follows. */
  public static List<PropertyRequest> leadersFirst(List<PropertyRequest> requests) {
    List<PropertyRequest> sorted = new ArrayList<>();
    List<PropertyRequest> left = new ArrayList<>(requests);
    while (!left.isEmpty()) {
      // One whose leader does not exist, or follows it, is refused when it is added.
      PropertyRequest next =
          left.stream()
              .filter(
                  one ->
                      left.stream()
                          .noneMatch(
                              other -> other.name().equalsIgnoreCase(one.leader().orElse(""))))
              .findFirst()
              .orElse(left.get(0));
      sorted.add(next);
      left.remove(next);
    }
    return sorted;
  }

  /** Reads a property's log, and fits it. The one that it follows must have been added. */
  public void add(
      PropertyRequest request,
      List<Path> wells,
      WellOptions options,
      Consumer<String> notes,
      Consumer<String> warnings) {
    if (find(request.name()).isPresent()) {
      throw new InputException(
          "two properties are called " + request.name(), "keep one, or simulate them apart");
    }
    FieldProperty leader =
        request
            .leader()
            .map(
                name ->
                    find(name)
                        .orElseThrow(
                            () ->
                                new InputException(
                                    "`follows` is "
                                        + Text.quote(name)
                                        + ", which is no other property, or follows this one",
                                    properties.isEmpty()
                                        ? "add that property, or leave one `follows` out"
                                        : "give one of "
                                            + properties.stream().map(FieldProperty::name).toList()
                                            + ", or leave one `follows` out")))
            .orElse(null);
    List<Sample> samples =
        LogSamples.read(request, wells, options.withUnitsOf(grid), notes, warnings);
    FieldProperty property = new FieldProperty(request, samples, grid, facies, zones, leader);
    warnOfWellsOutside(request.name(), samples, warnings);
    if (property.hasKvKh()
        && !List.of("PERMX", "K").contains(request.name().toUpperCase(Locale.ROOT))) {
      throw new InputException(
          "`kv-kh` makes PERMZ of PERMX, or K33 of K", "give the property one of those names");
    }
    properties.add(property);
    Map.of("PERMX", "PERMZ", "K", "K33")
        .forEach(
            (horizontal, vertical) -> {
              if (find(horizontal).filter(FieldProperty::hasKvKh).isPresent()
                  && find(vertical).isPresent()) {
                throw new InputException(
                    "`kv-kh` and a property of that name both give " + vertical,
                    "leave one of them out");
              }
            });
    notes.accept(request.name() + " is " + request.kind().describe());
    for (int z = 0; z < zones.size(); z++) {
      String where =
          request.name() + (zones.get(z).name().isEmpty() ? "" : " in " + zones.get(z).name());
      property.describe(z).forEach(line -> notes.accept(where + ": " + line));
      double error = property.zones().get(z).correlationError();
      if (error > NOTICEABLE_ERROR) {
        warnings.accept(
            Text.format(
                "%s: a `range` is so long beside the grid that the correlation is off by up to %.2f",
                where, error));
      }
    }
  }

  /** The grid. */
  public GridSpec grid() {
    return grid;
  }

  /** The facies that a realization must list. */
  public List<Facies> facies() {
    return facies;
  }

  /** The zones. */
  public List<PropertyZone> zones() {
    return zones;
  }

  /** The properties, with each after the one that it follows. */
  public List<FieldProperty> properties() {
    return properties;
  }

  /** The property of a name, in any case. */
  public Optional<FieldProperty> find(String name) {
    return properties.stream().filter(one -> one.name().equalsIgnoreCase(name)).findFirst();
  }

  /** Some properties, each with the PERMY, PERMZ or K33 that is made of it. */
  List<String> withDerived(List<String> names) {
    return names.stream()
        .flatMap(name -> Stream.concat(Stream.of(name), derived(name).stream()))
        .toList();
  }

  /**
   * The properties on one realization of facies. They depend only on it, the seed and the index.
   */
  public Populated simulate(Grid realization, long seed, int index, Runnable checkCancelled) {
    // Apart from the streams of the facies, which split the same seed by the same index.
    RandomStream random = RandomStream.of(seed).split(Long.MAX_VALUE).split(index);
    Map<String, float[]> values = new LinkedHashMap<>();
    Map<String, float[]> scores = new HashMap<>();
    for (FieldProperty property : properties) {
      float[] own = new float[grid.cells()];
      Arrays.fill(own, Float.NaN);
      float[] ownScores = own.clone();
      float[] leader =
          property
              .leader()
              .flatMap(this::find)
              .map(one -> scores.get(one.name()))
              .orElse(new float[0]);
      property.simulate(realization, random, leader, ownScores, own, checkCancelled);
      values.put(property.name(), own);
      scores.put(property.name(), ownScores);
      derived(property.name())
          .forEach(
              name ->
                  values.put(
                      name, name.equals("PERMY") ? own : property.vertical(realization, own)));
    }
    return new Populated(realization, values, scores);
  }

  // Most of a log may lie above the reservoir, but a whole well outside it is likely misplaced.
  private void warnOfWellsOutside(String name, List<Sample> samples, Consumer<String> warnings) {
    Blocking blocking = new Blocking(grid, facies);
    List<String> wells =
        samples.stream()
            .collect(
                Collectors.groupingBy(
                    one -> one.well().isEmpty() ? String.valueOf(one.file()) : one.well(),
                    TreeMap::new,
                    Collectors.toList()))
            .entrySet()
            .stream()
            .filter(well -> !blocking.meetsGrid(well.getValue()))
            .map(well -> Text.quote(well.getKey()))
            .toList();
    if (!wells.isEmpty()) {
      warnings.accept(
          "the log of %s meets no active cell in %s well(s), such as %s; check their depths and units"
              .formatted(name, wells.size(), wells.get(0)));
    }
  }

  private List<String> derived(String property) {
    List<String> names =
        property.equalsIgnoreCase("PERMX")
            ? List.of("PERMY", "PERMZ")
            : property.equalsIgnoreCase("K") ? List.of("K33") : List.of();
    return names.stream().filter(name -> find(name).isEmpty()).toList();
  }
}
