package dev.varve.geomodel.field;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/**
 * A study file's keys, checked and sorted: those of the field, and those of each zone with the
 * defaults that it takes from the top of the file. A file without zones has one, without a name.
 */
record StudyFile(Keys field, List<ZoneKeys> zones) {
  /** A zone's keys for training, and all its others. */
  record ZoneKeys(String name, Keys train, Keys simulate) {}

  private static final List<String> COMMANDS = List.of("train", "simulate");
  // They say how files are read, and so serve both commands.
  private static final List<String> OF_FILES = List.of("axes", "no-data");
  // A zone that gives one of a group takes none of that group from the top.
  private static final List<List<String>> ALTERNATIVES =
      List.of(
          List.of("image", "model", "constant"),
          List.of("steps", "minutes"),
          List.of("direction", "azimuth"));

  /** Reads a file, and refuses a key that it may not have. */
  static StudyFile read(Path file) {
    Keys top = Keys.of(file, 0, InputFile.read(file, StudyFile::parse));
    List<String> ofZone = concat(KeyNames.SIMULATE, KeyNames.TRAIN, COMMANDS);
    KeyNames.check(top, concat(KeyNames.FIELD, ofZone, List.of("zone", "property")), "of a study");
    Map<String, Keys> own = top.tables("zone");
    own.values().forEach(zone -> KeyNames.check(zone, ofZone, "of a zone"));
    top.tables("property")
        .values()
        .forEach(one -> KeyNames.check(one, KeyNames.PROPERTY, "of a property"));
    if (own.isEmpty()) {
      own.put("", new Keys(file, 0, Map.of()));
    }
    boolean anyTrains =
        top.has("image") || own.values().stream().anyMatch(zone -> trains(top, zone));
    List<ZoneKeys> zones = new ArrayList<>();
    own.forEach((name, zone) -> zones.add(merged(name, top, zone, anyTrains)));
    return new StudyFile(top, zones);
  }

  private static TomlParseResult parse(InputFile file) throws IOException {
    StringWriter text = new StringWriter();
    try (Reader reader = Text.open(file)) {
      reader.transferTo(text);
    }
    TomlParseResult result = Toml.parse(text.toString().replaceAll("\r\n?", "\n"));
    if (result.hasErrors()) {
      TomlParseError error = result.errors().get(0);
      String cause = String.valueOf(error.getMessage());
      throw file.fault(
          error.position().line(),
          "this is not valid TOML (" + cause + ")",
          cause.contains("escape")
              ? "write a Windows path with /, or between single quotes"
              : "write each key once as key = value, with text in straight quotation marks");
    }
    return result;
  }

  private static boolean trains(Keys top, Keys zone) {
    return zone.has("image") || (top.has("image") && !zone.has("model") && !zone.has("constant"));
  }

  private static ZoneKeys merged(String name, Keys top, Keys zone, boolean anyTrains) {
    Map<String, Keys.Entry> train = new LinkedHashMap<>();
    Map<String, Keys.Entry> simulate = new LinkedHashMap<>();
    Map<String, Keys.Entry> defaults = new LinkedHashMap<>(top.entries());
    defaults.keySet().removeAll(KeyNames.FIELD);
    add(new Keys(top.file(), 0, defaults), anyTrains, train, simulate);
    if (anyTrains && !trains(top, zone)) {
      train.clear();
    }
    add(zone, trains(top, zone), train, simulate);
    Keys ofTraining = new Keys(zone.file(), zone.line(), train);
    train.keySet().stream()
        .filter(key -> !trains(top, zone) && !OF_FILES.contains(key))
        .findFirst()
        .ifPresent(
            key -> {
              throw ofTraining.fault(
                  key,
                  Text.quote(key) + " is for training, but there is no \"image\"",
                  "leave it out");
            });
    return new ZoneKeys(name, ofTraining, new Keys(zone.file(), zone.line(), simulate));
  }

  // A key that both commands have is for training, if there is any.
  private static void add(
      Keys level, boolean trains, Map<String, Keys.Entry> train, Map<String, Keys.Entry> simulate) {
    Map<String, Keys.Entry> ofTrain = new LinkedHashMap<>();
    Map<String, Keys.Entry> ofSimulate = new LinkedHashMap<>();
    level
        .entries()
        .forEach(
            (key, entry) -> {
              boolean isOfTrain = KeyNames.TRAIN.contains(key);
              boolean isOfSimulate = KeyNames.SIMULATE.contains(key);
              if (isOfTrain && (trains || !isOfSimulate)) {
                ofTrain.put(key, entry);
              }
              if (isOfSimulate && (!trains || !isOfTrain || OF_FILES.contains(key))) {
                ofSimulate.put(key, entry);
              }
            });
    KeyNames.check(level.table("train"), KeyNames.TRAIN, "of training");
    KeyNames.check(level.table("simulate"), KeyNames.SIMULATE, "of simulation");
    ofTrain.putAll(level.table("train").entries());
    ofSimulate.putAll(level.table("simulate").entries());
    override(train, new Keys(level.file(), level.line(), ofTrain));
    override(simulate, new Keys(level.file(), level.line(), ofSimulate));
  }

  private static void override(Map<String, Keys.Entry> defaults, Keys own) {
    for (List<String> group : ALTERNATIVES) {
      List<String> given = group.stream().filter(own::has).toList();
      if (given.size() > 1) {
        throw own.fault(
            given.get(1),
            "there are both %s and %s"
                .formatted(Text.quote(given.get(0)), Text.quote(given.get(1))),
            "give one");
      }
      if (!given.isEmpty()) {
        defaults.keySet().removeAll(group);
      }
    }
    defaults.putAll(own.entries());
  }

  private static List<String> concat(List<String> a, List<String> b, List<String> c) {
    return Stream.of(a, b, c).flatMap(List::stream).toList();
  }
}
