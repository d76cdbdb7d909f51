package dev.varve.geomodel.properties;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.metrics.Sand;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** What a report needs of an ensemble of properties, gathered one realization at a time. */
public final class PropertySummary implements Consumer<PropertyModel.Populated> {
  /** One zone's part, with the statistics of each property in the model's order. */
  public record OfZone(
      PropertyZone zone, Volumetrics volumes, List<PropertyStatistics> properties) {}

  private final PropertyModel model;
  private final List<String> askedSand;
  private final List<OfZone> zones = new ArrayList<>();
  private PropertyModel.@Nullable Populated first;
  private @Nullable Sand sand;

  /**
   * Has seen no realization yet.
   *
   * @param sand the permeable facies by name or code; none to let their names or shares decide
   */
  public PropertySummary(PropertyModel model, List<String> sand) {
    this.model = model;
    askedSand = sand;
    sand.forEach(word -> FaciesNames.require(word.strip(), model.facies()));
    for (PropertyZone zone : model.zones()) {
      List<PropertyStatistics> all =
          model.properties().stream()
              .map(one -> new PropertyStatistics(one, one.zones().get(zones.size())))
              .toList();
      IntStream logged =
          all.stream().flatMap(one -> one.logs().stream()).mapToInt(BlockedLog::cell);
      zones.add(
          new OfZone(
              zone,
              new Volumetrics(
                  zone.grid(),
                  IntStream.concat(logged, zone.wellCells().stream().mapToInt(Integer::intValue))),
              all));
    }
  }

  @Override
  public void accept(PropertyModel.Populated one) {
    if (first == null) {
      first = new PropertyModel.Populated(one.facies(), one.values(), Map.of());
      double[] counts = LongStream.of(one.facies().counts()).asDoubleStream().toArray();
      sand = Sand.choose(askedSand, model.facies(), counts, UnaryOperator.identity());
    }
    float[] porosity =
        model.properties().stream()
            .filter(its -> its.kind() == PropertyKind.POROSITY)
            .findFirst()
            .map(its -> one.values().get(its.name()))
            .orElse(null);
    for (OfZone zone : zones) {
      zone.volumes().add(one.facies(), porosity, sand());
      zone.properties().forEach(statistics -> statistics.add(one));
    }
  }

  /** The model. */
  public PropertyModel model() {
    return model;
  }

  /** Each zone's part. */
  public List<OfZone> zones() {
    return zones;
  }

  /** The first realization. */
  public PropertyModel.Populated first() {
    return Objects.requireNonNull(first);
  }

  /** The facies that count as sand. */
  public Sand sand() {
    return Objects.requireNonNull(sand);
  }
}
