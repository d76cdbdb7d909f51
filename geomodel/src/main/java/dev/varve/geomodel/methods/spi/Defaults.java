package dev.varve.geomodel.methods.spi;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;

/** A training setting's defaults in words, taken from the recipe so that the help cannot drift. */
public final class Defaults {
  private Defaults() {}

  /** The setting, with its defaults at the end of its help if the recipe gives it any. */
  public static Setting explained(Recipe recipe, Setting setting) {
    String usual = inWords(recipe, Settings.NONE, setting.name());
    if (usual.isEmpty() || setting.equals(Setting.PRESET)) {
      return setting;
    }
    String paper = inWords(recipe, Settings.NONE.with("preset", "paper"), setting.name());
    String both = paper.equals(usual) ? usual : usual + "; paper: " + paper;
    String help = setting.help().replaceFirst("\\.$", "") + " (default: " + both + ").";
    return new Setting(setting.name(), setting.label(), help);
  }

  private static String inWords(Recipe recipe, Settings preset, String name) {
    String map = recipe.complete(preset, new Axes("yx")).orElse(name, "").text(name);
    String block = recipe.complete(preset, new Axes("zyx")).orElse(name, "").text(name);
    return map.equals(block) ? map : map + ", or " + block + " in 3D";
  }
}
