package dev.varve.geomodel.methods;

import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.methods.compact.CompactRecipe;
import dev.varve.geomodel.methods.diffsim.DiffSimRecipe;
import dev.varve.geomodel.methods.gan.DcganRecipe;
import dev.varve.geomodel.methods.gan.GansimRecipe;
import dev.varve.geomodel.methods.gan.MswganRecipe;
import dev.varve.geomodel.methods.gan.UnetGanRecipe;
import dev.varve.geomodel.methods.latent.LatentRecipe;
import dev.varve.geomodel.methods.spi.Recipe;
import java.util.List;

/** Every method. A new one is a {@link Recipe} and a line here. */
public final class Recipes {
  private static final List<Recipe> ALL =
      List.of(
          new CompactRecipe(),
          new DiffSimRecipe(),
          new LatentRecipe(),
          new GansimRecipe(),
          new MswganRecipe(),
          new DcganRecipe(),
          new UnetGanRecipe());

  private Recipes() {}

  /** The methods, the default first. */
  public static List<Recipe> all() {
    return ALL;
  }

  /** The method of that name. */
  public static Recipe named(String name) {
    return ALL.stream()
        .filter(recipe -> recipe.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "there is no method '" + name + "'",
                    "choose one of " + String.join(", ", ALL.stream().map(Recipe::name).toList())));
  }
}
