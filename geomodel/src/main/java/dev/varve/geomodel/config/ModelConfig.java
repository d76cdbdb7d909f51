package dev.varve.geomodel.config;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.grid.Facies;
import dev.varve.tensor.RandomStream;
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
  /** This configuration with other settings. */
  public ModelConfig with(Settings others) {
    return new ModelConfig(axes, facies, proportions, patch, others, seed);
  }

  /** Random numbers for what a model measures of itself, apart from those of any training step. */
  public RandomStream fixedRandom() {
    return RandomStream.of(seed).split(Long.MIN_VALUE);
  }
}
