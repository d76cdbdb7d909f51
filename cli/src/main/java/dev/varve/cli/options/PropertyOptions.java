package dev.varve.cli.options;

import dev.varve.cli.console.OptionNames;
import dev.varve.cli.options.Heading.Topic;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.properties.PropertyRequest;
import dev.varve.geomodel.properties.PropertySettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command one option for each setting of a property, and makes requests of them. */
public final class PropertyOptions implements IModelTransformer {
  // They are in the units of one property.
  private static final List<String> OF_ONE_LOG = List.of("mean", "deviation", "trend", "kind");

  @Override
  public CommandSpec transform(CommandSpec command) {
    for (Setting<?> setting : PropertySettings.ALL) {
      if (!setting.equals(PropertySettings.LOG)) {
        boolean isUsual = List.of("range", "follows").contains(setting.name());
        command.addOption(
            OptionSpec.builder("--" + setting.name())
                .type(List.class)
                .auxiliaryTypes(String.class)
                .paramLabel(setting.label())
                .description(OptionNames.in(setting.help()))
                .userObject(new MethodOptions.Place(isUsual ? Topic.USUAL : Topic.PROPERTIES, -1))
                .build());
      }
    }
    return command;
  }

  /**
   * A property for each log, each with the options that suit it. A log that the others follow is
   * added after them, if it is not among them.
   */
  public static List<PropertyRequest> requests(CommandSpec command, List<String> logs) {
    List<PropertyRequest> plain =
        logs.stream().map(log -> PropertyRequest.ofLog(log, given(command, log, logs))).toList();
    List<String> leaders = plain.stream().flatMap(one -> one.leader().stream()).distinct().toList();
    if (leaders.size() > 1) {
      throw new InputException("--follows names " + leaders, "name one, or use a study file");
    }
    String followed = leaders.isEmpty() ? "" : leaders.get(0);
    List<String> ofFollowers = List.of("follows", "correlation");
    PropertyRequest leader =
        plain.stream()
            .filter(
                one ->
                    one.name().equalsIgnoreCase(followed)
                        || one.settings().get(PropertySettings.LOG).equalsIgnoreCase(followed))
            .findFirst()
            .orElseGet(
                () ->
                    followed.isEmpty()
                        ? null
                        : PropertyRequest.ofLog(followed, given(command, followed, logs)));
    if (leader != null && plain.equals(List.of(leader))) {
      throw new InputException("--follows names the only --log", "give the log that it follows");
    }
    List<PropertyRequest> all =
        Stream.concat(plain.stream(), Stream.ofNullable(leader)).distinct().toList();
    boolean anyIsLogarithmic = all.stream().anyMatch(one -> one.kind().isLogarithmic());
    List<PropertyRequest> requests = new ArrayList<>();
    for (PropertyRequest one : all) {
      Settings own =
          leader == null || one.leader().isEmpty()
              ? one.settings()
              : one.equals(leader)
                  ? without(one.settings(), ofFollowers)
                  : one.settings().with("follows", leader.name());
      own = anyIsLogarithmic && !one.kind().isLogarithmic() ? without(own, List.of("kv-kh")) : own;
      requests.add(new PropertyRequest(one.name(), own, Map.of()));
    }
    return requests;
  }

  /** The options for a log: those that start with LOG:, and else those that name no log. */
  private static Settings given(CommandSpec command, String log, List<String> logs) {
    Settings given = Settings.NONE;
    for (Setting<?> setting : PropertySettings.ALL) {
      if (!setting.equals(PropertySettings.LOG)) {
        String name = setting.name();
        Map<String, String> byLog = byLog(command, name, logs);
        boolean isShared = !OF_ONE_LOG.contains(name);
        if (!isShared && logs.size() > 1 && byLog.containsKey("")) {
          throw new InputException(
              "--" + name + " is for one log, and there are " + logs.size(),
              "say which, as in --" + name + " LOG:" + byLog.get(""));
        }
        String value =
            byLog.getOrDefault(log, isShared || logs.contains(log) ? byLog.get("") : null);
        given = value == null ? given : given.with(name, value);
      }
    }
    return given;
  }

  private static Map<String, String> byLog(CommandSpec command, String name, List<String> logs) {
    Map<String, String> byLog = new HashMap<>();
    List<String> values =
        Objects.requireNonNullElse(command.findOption(name).getValue(), List.of());
    for (String value : values) {
      int colon = value.indexOf(':');
      String prefix = value.substring(0, Math.max(0, colon));
      String log =
          colon < 0
              ? ""
              : Stream.concat(
                      logs.stream().filter(prefix::equalsIgnoreCase),
                      logs.stream()
                          .filter(
                              one ->
                                  PropertyRequest.ofLog(one, Settings.NONE)
                                      .name()
                                      .equalsIgnoreCase(prefix)))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new InputException(
                              "--" + name + " " + Text.quote(value) + " names no --log",
                              "put one of " + logs + " before the colon"));
      if (byLog.put(log, value.substring(colon + 1)) != null) {
        throw new InputException(
            "--" + name + " is given twice", "give it once, or once for each log as LOG:VALUE");
      }
    }
    return byLog;
  }

  private static Settings without(Settings settings, List<String> names) {
    SortedMap<String, String> values = new TreeMap<>(settings.values());
    values.keySet().removeAll(names);
    return new Settings(values);
  }
}
