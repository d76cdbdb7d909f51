package dev.varve.cli.options;

import dev.varve.cli.console.OptionNames;
import dev.varve.cli.options.Heading.Topic;
import dev.varve.geomodel.conditioning.Conditions;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.HoldOut;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.methods.Methods;
import dev.varve.geomodel.methods.spi.MethodType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command one option for each setting of any method, so that methods need no cli code. */
public final class MethodOptions {
  /**
   * Marks a method's option, and says where the help lists it.
   *
   * @param onlyMethod the position of the one method that has it, or -1
   */
  record Place(Topic topic, int onlyMethod) {}

  private MethodOptions() {}

  /** Adds the settings of training. */
  public static final class ForTraining implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return add(command, MethodType::trainingSettings);
    }
  }

  /** Adds the settings of simulation. */
  public static final class ForSimulation implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return add(command, MethodType::simulationSettings);
    }
  }

  /** The settings that the user gave. */
  public static Settings given(CommandSpec command) {
    Settings given = Settings.NONE;
    for (OptionSpec option : command.options()) {
      if (option.userObject() instanceof Place && option.getValue() != null) {
        given = given.with(option.longestName().substring(2), option.getValue());
      }
    }
    return given;
  }

  private static CommandSpec add(
      CommandSpec command, Function<MethodType, List<Setting<?>>> offered) {
    Map<String, Map<String, Setting<?>>> byNameAndMethod = new LinkedHashMap<>();
    for (MethodType method : Methods.ALL) {
      for (Setting<?> setting : offered.apply(method)) {
        byNameAndMethod
            .computeIfAbsent(setting.name(), name -> new LinkedHashMap<>())
            .put(method.name(), setting);
      }
    }
    byNameAndMethod.values().forEach(byMethod -> command.addOption(option(byMethod)));
    return command;
  }

  private static OptionSpec option(Map<String, Setting<?>> byMethod) {
    Map.Entry<String, Setting<?>> first = byMethod.entrySet().iterator().next();
    Setting<?> setting = first.getValue();
    boolean isOfData =
        Patches.SETTINGS.contains(setting)
            || setting.equals(HoldOut.SETTING)
            || setting.equals(Conditions.SETTING);
    int onlyMethod = byMethod.size() == 1 ? Methods.names().indexOf(first.getKey()) : -1;
    Map<String, List<String>> methodsByHelp = new LinkedHashMap<>();
    byMethod.forEach(
        (method, own) ->
            methodsByHelp.computeIfAbsent(own.help(), help -> new ArrayList<>()).add(method));
    List<String> lines = new ArrayList<>();
    methodsByHelp.forEach(
        (help, methods) -> {
          boolean isObvious = onlyMethod >= 0 || methods.size() == Methods.ALL.size();
          lines.add((isObvious ? "" : String.join(", ", methods) + ": ") + OptionNames.in(help));
        });
    return OptionSpec.builder("--" + setting.name())
        .type(String.class)
        .paramLabel(setting.label())
        .description(String.join("%n", lines))
        .userObject(new Place(isOfData ? Topic.PATCHES : Topic.METHODS, onlyMethod))
        .build();
  }
}
