package dev.varve.geomodel.field;

import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.frames.FrameSettings;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.properties.FieldProperty;
import dev.varve.geomodel.properties.PropertyFile;
import dev.varve.geomodel.properties.PropertyModel;
import dev.varve.geomodel.properties.PropertyRequest;
import dev.varve.geomodel.properties.PropertySettings;
import dev.varve.geomodel.properties.PropertyZone;
import dev.varve.geomodel.wells.KnownCells;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A study's continuous properties, from its tables [property.NAME], fitted and checked.
 *
 * @param files those that take any of them
 * @param sand the facies that the report counts as sand; none for the usual choice
 * @param inputs the files of the logs
 */
public record StudyProperties(
    PropertyModel model, List<PropertyFile> files, List<String> sand, List<Path> inputs) {
  private static final List<String> CONSTANTS =
      List.of("porosity", "permeability", "vertical-permeability");

  /** Reads the tables, if there are any. */
  static Optional<StudyProperties> of(
      Keys field, PropertyModel model, List<Zone> zones, int count, Messages messages) {
    Map<String, Keys> tables = field.tables("property");
    if (tables.isEmpty()) {
      return Optional.empty();
    }
    for (String key : CONSTANTS.stream().filter(field::has).toList()) {
      throw field.fault(
          key,
          "there are both " + Text.quote(key) + " and [property] tables",
          "give a property its value in each facies with \"mean\", and leave this out");
    }
    List<PropertyRequest> requests = new ArrayList<>();
    tables.forEach((name, keys) -> requests.add(request(name, keys, zones)));
    List<Path> inputs = new ArrayList<>();
    for (PropertyRequest request : PropertyModel.leadersFirst(requests)) {
      Keys keys = withWells(Objects.requireNonNull(tables.get(request.name())), field, zones);
      List<Path> wells =
          keys.has("wells")
              ? keys.files("wells")
              : zones.stream()
                  .flatMap(zone -> zone.keys().files("wells").stream())
                  .distinct()
                  .toList();
      keys.check(
          "log",
          () ->
              model.add(
                  request,
                  wells,
                  FieldWells.reading(keys).options(),
                  messages::note,
                  messages::warn));
      Stream.of(wells, keys.files("collars"), keys.files("survey")).forEach(inputs::addAll);
    }
    List<String> sand = field.texts("sand");
    field.check("sand", () -> sand.forEach(word -> FaciesNames.require(word, model.facies())));
    return Optional.of(
        new StudyProperties(model, files(field, tables, model, count, messages), sand, inputs));
  }

  /** Whether a file among the study's "out" takes the properties, and not the facies alone. */
  static boolean takes(Keys field, Path file) {
    return !field.tables("property").isEmpty()
        && (PropertyFile.holdsAll(file) || PropertyFile.isByName(file));
  }

  /** A zone, as properties see it. */
  static PropertyZone zoneOf(Zone zone, List<Facies> facies, Predicate<Sample> admits) {
    List<Integer> positions =
        zone.facies().stream()
            .map(one -> FaciesNames.byCode(one.code(), facies).orElseThrow())
            .toList();
    KnownCells known = zone.wells().known();
    Map<Integer, Integer> fixed = new TreeMap<>();
    IntStream.range(0, known.size())
        .forEach(i -> fixed.put(known.cell(i), positions.get(known.facies(i))));
    Keys keys = zone.keys();
    int elsewhere = positions.size() == 1 ? positions.get(0) : -1;
    return new PropertyZone(
        zone.tableName(),
        zone.grid(),
        positions,
        cell -> fixed.getOrDefault(cell, elsewhere),
        admits,
        List.copyOf(fixed.keySet()),
        keys.at(
                "azimuth",
                () ->
                    FrameSettings.of(false, null, keys.number("direction"), keys.number("azimuth")))
            .direction());
  }

  private static PropertyRequest request(String name, Keys keys, List<Zone> zones) {
    Settings settings = settings(keys, PropertySettings.ALL);
    Map<String, Settings> byZone = new HashMap<>();
    keys.tables("zone")
        .forEach(
            (zone, own) -> {
              List<String> names = zones.stream().map(Zone::name).toList();
              if (zones.stream().noneMatch(one -> one.tableName().equals(zone))) {
                throw own.fault(
                    "",
                    "the study has no zone " + Text.quote(zone),
                    "the nearest name is " + Text.quote(KeyNames.nearest(zone, names)));
              }
              KeyNames.check(
                  own,
                  PropertySettings.OF_ZONE.stream().map(Setting::name).toList(),
                  "of a property in a zone");
              byZone.put(
                  zone,
                  own.at(
                          "",
                          () ->
                              new PropertyRequest(
                                  name, settings(own, PropertySettings.OF_ZONE), Map.of()))
                      .settings());
            });
    boolean hasMean =
        settings.has(PropertySettings.MEAN)
            || zones.stream()
                .allMatch(
                    zone ->
                        byZone
                            .getOrDefault(zone.tableName(), Settings.NONE)
                            .has(PropertySettings.MEAN));
    return keys.at(
        "",
        () ->
            new PropertyRequest(
                name, hasMean ? settings : settings.orElse(PropertySettings.LOG, name), byZone));
  }

  private static Settings settings(Keys keys, List<Setting<?>> offered) {
    SortedMap<String, String> values = new TreeMap<>();
    for (String key : offered.stream().map(Setting::name).filter(keys::has).toList()) {
      values.put(
          key,
          keys.isTable(key)
              ? keys.pairs(key).entrySet().stream()
                  .map(pair -> pair.getKey() + "=" + pair.getValue())
                  .collect(Collectors.joining(","))
              : keys.text(key));
    }
    return new Settings(values);
  }

  // A property reads the study's wells as the zones do, unless it says otherwise. The keys of its
  // zones come along, so that their faults find their lines.
  private static Keys withWells(Keys own, Keys field, List<Zone> zones) {
    Map<String, Keys.Entry> entries =
        new HashMap<>(
            field.has("wells")
                ? field.entries()
                : zones.stream()
                    .map(Zone::keys)
                    .filter(keys -> keys.has("wells"))
                    .findFirst()
                    .orElse(field)
                    .entries());
    entries.keySet().retainAll(KeyNames.OF_LOGS);
    entries.remove("wells");
    own.tables("zone").values().forEach(zone -> entries.putAll(zone.entries()));
    entries.putAll(own.entries());
    return new Keys(own.file(), own.line(), entries);
  }

  private static List<PropertyFile> files(
      Keys field, Map<String, Keys> tables, PropertyModel model, int count, Messages messages) {
    int fill = field.count("fill", Integer.MIN_VALUE, Property.NO_DATA);
    List<PropertyFile> files = new ArrayList<>();
    BiConsumer<Keys, List<String>> adding =
        (keys, names) -> {
          for (String text : keys.texts("out")) {
            Path file = keys.resolve("out", text);
            if (!keys.equals(field) || takes(field, file)) {
              files.addAll(
                  keys.at(
                      "out",
                      () ->
                          PropertyFile.of(file, model, names, count, field.text("keyword"), fill)));
            }
          }
        };
    adding.accept(field, model.properties().stream().map(FieldProperty::name).toList());
    tables.forEach((name, keys) -> adding.accept(keys, List.of(name)));
    PropertyFile.unwritten(tables.keySet(), files).forEach(messages::warn);
    return files;
  }
}
