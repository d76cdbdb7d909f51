package dev.varve.geomodel.properties;

import dev.varve.geomodel.arrays.Checksum;
import dev.varve.geomodel.blocking.Blocking;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.tensor.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One property over all zones, fitted to its logs. */
public final class FieldProperty {
  private final PropertyRequest request;
  private final List<Facies> facies;
  private final List<ZoneProperty> zones = new ArrayList<>();
  private final List<List<String>> descriptions = new ArrayList<>();
  // Each by zone and facies.
  private final double[][] correlations;
  private final double[][] kvKh;

  /** Refuses a facies of which neither the logs nor the settings say enough. */
  FieldProperty(
      PropertyRequest request,
      List<Sample> samples,
      GridSpec grid,
      List<Facies> facies,
      List<PropertyZone> parts,
      @Nullable FieldProperty leader) {
    this.request = request;
    this.facies = facies;
    List<List<BlockedLog>> logs =
        parts.stream().map(zone -> BlockedLog.of(samples, kind(), zone)).toList();
    if (logs.stream().allMatch(List::isEmpty) && !samples.isEmpty()) {
      throw new Blocking(grid, facies).allOutside(samples);
    }
    double share =
        leader == null
            ? 0
            : DepthTrend.share(logs, leader.zones.stream().flatMap(zone -> zone.logs().stream()));
    List<DepthTrend> trends =
        IntStream.range(0, parts.size())
            .mapToObj(
                z ->
                    DepthTrend.of(
                        request.in(parts.get(z).name()),
                        grid,
                        request.isSetIn(parts.get(z).name(), PropertySettings.TREND)
                            ? List.of(logs.get(z))
                            : logs,
                        leader == null ? 0 : share * leader.zones.get(z).trend.slope()))
            .toList();
    List<List<BlockedLog>> level =
        IntStream.range(0, parts.size())
            .mapToObj(z -> without(trends.get(z), logs.get(z)))
            .toList();
    List<BlockedLog> inField = level.stream().flatMap(List::stream).toList();
    correlations = new double[parts.size()][facies.size()];
    kvKh = new double[parts.size()][];
    for (int z = 0; z < parts.size(); z++) {
      PropertyZone zone = parts.get(z);
      Settings settings = request.in(zone.name());
      zones.add(
          new ZoneProperty(
              zone,
              settings,
              kind(),
              logs.get(z),
              trends.get(z),
              histograms(zone, settings, level.get(z), inField),
              leader == null ? null : leader.zones.get(z)));
      descriptions.add(zones.get(z).describe(facies));
      kvKh[z] = PropertySettings.byFacies(settings, PropertySettings.KV_KH, facies, 0, 1000);
      if (settings.has(PropertySettings.KV_KH) && !kind().isLogarithmic()) {
        throw new InputException(
            "`kv-kh` is for a permeability, which " + name() + " is not", "leave it out");
      }
      if (settings.has(PropertySettings.CORRELATION) && leader == null) {
        throw new InputException("`correlation` is with no other property", "give `follows` too");
      }
    }
    if (leader != null) {
      correlate(leader);
    }
  }

  /** Its name in files. */
  public String name() {
    return request.name();
  }

  /** What it is. */
  public PropertyKind kind() {
    return request.kind();
  }

  /** The name of the property that it follows. */
  public Optional<String> leader() {
    return request.leader();
  }

  /** Its part in each zone. */
  public List<ZoneProperty> zones() {
    return zones;
  }

  /** What was taken from the logs and what was assumed in a zone, in lines for the user. */
  public List<String> describe(int zone) {
    return descriptions.get(zone);
  }

  /** Fills a realization's values and normal scores. The leader's scores may be empty. */
  void simulate(
      Grid grid,
      RandomStream random,
      float[] leader,
      float[] scores,
      float[] values,
      Runnable checkCancelled) {
    for (int z = 0; z < zones.size(); z++) {
      ZoneProperty zone = zones.get(z);
      for (int position : zone.zone.facies()) {
        checkCancelled.run();
        // By names and codes, so that a property stays as it is when others come and go.
        String key =
            name().toUpperCase(Locale.ROOT)
                + " "
                + zone.zone.name()
                + " "
                + facies.get(position).code();
        RandomStream own = random.split(new Checksum().add(key).finishAsNumber());
        zone.simulate(grid, position, own, correlations[z][position], leader, scores, values);
      }
    }
  }

  /** Whether any zone has a vertical permeability of its own. */
  boolean hasKvKh() {
    return zones.stream().anyMatch(zone -> zone.settings.has(PropertySettings.KV_KH));
  }

  /** The vertical permeability for a horizontal one. */
  float[] vertical(Grid grid, float[] horizontal) {
    float[] vertical = hasKvKh() ? horizontal.clone() : horizontal;
    for (int z = 0; z < zones.size() && hasKvKh(); z++) {
      for (int cell = 0; cell < vertical.length; cell++) {
        if (grid.at(cell) >= 0
            && zones.get(z).zone.grid().isActive(cell)
            && !Double.isNaN(kvKh[z][grid.at(cell)])) {
          vertical[cell] = (float) (horizontal[cell] * kvKh[z][grid.at(cell)]);
        }
      }
    }
    return vertical;
  }

  private static List<BlockedLog> without(DepthTrend trend, List<BlockedLog> logs) {
    return logs.stream()
        .map(
            one ->
                new BlockedLog(
                    one.cell(), one.value() - trend.at(one.cell()), one.weight(), one.facies()))
        .toList();
  }

  private Map<Integer, FaciesHistogram> histograms(
      PropertyZone zone, Settings settings, List<BlockedLog> inZone, List<BlockedLog> inField) {
    double most = kind().isFraction() ? 1 : Float.MAX_VALUE;
    double least =
        kind() == PropertyKind.OTHER
            ? -Float.MAX_VALUE
            : kind().isLogarithmic() ? Float.MIN_NORMAL : 0;
    double[] means =
        PropertySettings.byFacies(settings, PropertySettings.MEAN, facies, least, most);
    double[] deviations =
        PropertySettings.byFacies(settings, PropertySettings.DEVIATION, facies, 0, most);
    Map<Integer, FaciesHistogram> histograms = new TreeMap<>();
    for (int k : zone.facies()) {
      String own = facies.get(k).name();
      histograms.put(
          k,
          FaciesHistogram.choose(kind(), k, inZone, inField, means[k], deviations[k])
              .orElseThrow(
                  () ->
                      new InputException(
                          "no log gives "
                              + name()
                              + " in the facies "
                              + own
                              + ZoneProperty.withoutFacies(inField)
                                  .map(why -> ", since " + why)
                                  .orElse(""),
                          (settings.has(PropertySettings.LOG) ? "give " : "give `log`, or ")
                              + "`mean` %s=VALUE, and perhaps `deviation` too".formatted(own))));
    }
    return histograms;
  }

  private void correlate(FieldProperty leader) {
    Correlations logs = new Correlations(zones, leader.zones);
    for (int z = 0; z < zones.size(); z++) {
      ZoneProperty zone = zones.get(z);
      if (!zone.variogram().equals(leader.zones.get(z).variogram())) {
        descriptions
            .get(z)
            .add("its variogram is that of the part that " + leader.name() + " does not explain");
      }
      double[] given =
          PropertySettings.byFacies(zone.settings, PropertySettings.CORRELATION, facies, -1, 1);
      for (int k : zone.zone.facies()) {
        if (zone.varies(k) && leader.zones.get(z).varies(k)) {
          Correlations.Choice choice =
              logs.of(z, k, given[k])
                  .orElseThrow(
                      () ->
                          new InputException(
                              name()
                                  + " `follows` "
                                  + leader.name()
                                  + ", but too few cells have both logs",
                              "give `correlation` too"));
          correlations[z][k] = choice.ofScores();
          descriptions
              .get(z)
              .add(
                  Text.format(
                      "%s: a correlation of %.2f with %s, %s",
                      facies.get(k).name(), choice.value(), leader.name(), choice.source()));
        }
      }
    }
  }
}
