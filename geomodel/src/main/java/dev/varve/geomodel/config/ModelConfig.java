package dev.varve.geomodel.config;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.InputException;
import java.io.Serializable;
import java.util.List;

/**
 * All that a method needs to build a model's networks.
 *
 * @param proportions the share of each facies in the training images
 * @param patch the extents of a training patch along the axes
 * @param settings with every default filled in, so that later releases may change their defaults
 */
public record ModelConfig(
    Axes axes,
    List<Facies> facies,
    List<Double> proportions,
    int[] patch,
    Settings settings,
    long seed)
    implements Serializable {
  /** This blueprint with other settings. */
  public ModelConfig with(Settings others) {
    return new ModelConfig(axes, facies, proportions, patch, others, seed);
  }

  /** The position among the facies of the one that a setting names, by code or by name. */
  public int positionOf(String setting) {
    String word = settings.text(setting);
    for (int i = 0; i < facies.size(); i++) {
      if (word.equals(Integer.toString(facies.get(i).code()))
          || word.equalsIgnoreCase(facies.get(i).name())) {
        return i;
      }
    }
    throw new InputException(
        "--" + setting + " " + word + " is no facies of the training images",
        "give one of the codes " + facies.stream().map(Facies::code).toList());
  }
}
