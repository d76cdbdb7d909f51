package dev.varve.cli.options;

import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.methods.Recipes;
import dev.varve.geomodel.methods.spi.Defaults;
import dev.varve.geomodel.methods.spi.Recipe;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command one option for each setting of any method, so that methods need no cli code. */
public final class MethodOptions {
  private static final String HEADING = "%nSettings of the methods:%n";

  private MethodOptions() {}

  public static final class ForTraining implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return add(
          command,
          recipe ->
              recipe.trainingSettings().stream()
                  .map(setting -> Defaults.explained(recipe, setting))
                  .toList());
    }
  }

  public static final class ForSimulation implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return add(command, Recipe::simulationSettings);
    }
  }

  /** The settings that the user gave, by name. */
  public static Map<String, String> given(CommandSpec command) {
    Map<String, String> given = new LinkedHashMap<>();
    for (OptionSpec option : command.options()) {
      if (option.group() != null
          && HEADING.equals(option.group().heading())
          && option.getValue() != null) {
        given.put(option.longestName().substring(2), option.getValue());
      }
    }
    return given;
  }

  private static CommandSpec add(CommandSpec command, Function<Recipe, List<Setting>> offered) {
    Map<String, Map<Setting, List<String>>> byName = new LinkedHashMap<>();
    for (Recipe recipe : Recipes.all()) {
      for (Setting setting : offered.apply(recipe)) {
        byName
            .computeIfAbsent(setting.name(), name -> new LinkedHashMap<>())
            .computeIfAbsent(setting, unused -> new ArrayList<>())
            .add(recipe.name());
      }
    }
    ArgGroupSpec.Builder group =
        ArgGroupSpec.builder().heading(HEADING).validate(false).exclusive(false);
    byName.forEach(
        (name, meanings) ->
            group.addArg(
                OptionSpec.builder("--" + name)
                    .type(String.class)
                    .paramLabel(meanings.keySet().iterator().next().label())
                    .description(
                        meanings.entrySet().stream()
                            .map(MethodOptions::help)
                            .collect(Collectors.joining("%n")))
                    .build()));
    return command.addArgGroup(group.build());
  }

  private static String help(Map.Entry<Setting, List<String>> meaning) {
    boolean everyMethod = meaning.getValue().size() == Recipes.all().size();
    return (everyMethod ? "" : String.join(", ", meaning.getValue()) + ": ")
        + meaning.getKey().help();
  }
}
