package dev.varve.geomodel.properties;

import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One continuous property that the user asks for.
 *
 * @param byZone the settings that some zones, by name, have of their own
 */
public record PropertyRequest(String name, Settings settings, Map<String, Settings> byZone) {
  /** Refuses a name that some format cannot hold, and a setting that properties lack. */
  public PropertyRequest {
    if (!name.matches("[A-Za-z][\\w-]{0,39}") || name.matches("(?i)facies(_\\d+)?")) {
      throw new InputException(
          Text.quote(name) + " cannot be the name of a property",
          "use letters and digits, such as PORO or PERMX");
    }
    settings.checkAmong(PropertySettings.ALL, "a property");
    for (Settings some : Stream.concat(Stream.of(settings), byZone.values().stream()).toList()) {
      PropertySettings.ALL.forEach(some::find);
      if (some.has(PropertySettings.DIRECTION) && some.has(PropertySettings.AZIMUTH)) {
        throw new InputException("`direction` and `azimuth` both turn the variogram", "give one");
      }
    }
  }

  /** A property under the name that simulators have for a log of this kind, if they have one. */
  public static PropertyRequest ofLog(String log, Settings settings) {
    Settings all = settings.with(PropertySettings.LOG.name(), log);
    String name =
        switch (all.find(PropertySettings.KIND).orElse(PropertyKind.of(log))) {
          case POROSITY -> "PORO";
          case PERMEABILITY ->
              log.matches("(?i)(perm|k|klog)_?[vz](?![a-z]).*") ? "PERMZ" : "PERMX";
          case CONDUCTIVITY -> "K";
          case FRACTION, OTHER ->
              log.toUpperCase(Locale.ROOT).replaceAll("\\W+", "_").replaceFirst("^(?![A-Z])", "P");
        };
    return new PropertyRequest(name, all, Map.of());
  }

  /** As it is set, or else as its name or its log's suggests. */
  public PropertyKind kind() {
    return settings
        .find(PropertySettings.KIND)
        .orElse(PropertyKind.of(name, settings.find(PropertySettings.LOG).orElse("")));
  }

  /** The name of the property that it follows. */
  public Optional<String> leader() {
    return settings.find(PropertySettings.FOLLOWS);
  }

  /** Whether a zone has a setting of its own. */
  boolean isSetIn(String zone, Setting<?> setting) {
    return byZone.getOrDefault(zone, Settings.NONE).has(setting);
  }

  /** The settings in a zone. */
  Settings in(String zone) {
    SortedMap<String, String> values = new TreeMap<>(settings.values());
    Settings own = byZone.getOrDefault(zone, Settings.NONE);
    if (own.has(PropertySettings.DIRECTION) || own.has(PropertySettings.AZIMUTH)) {
      values.keySet().removeAll(List.of("direction", "azimuth"));
    }
    // Later pairs win, so a zone may set one facies and keep the others.
    own.values()
        .forEach(
            (name, value) ->
                values.merge(
                    name, value, (all, its) -> its.matches("[^,]*=.*") ? all + "," + its : its));
    return new Settings(values);
  }
}
