package dev.varve.geomodel.learning;

import dev.varve.geomodel.grid.Facies;
import java.util.List;

/**
 * All that a method needs to build a model's networks.
 *
 * @param proportions the share of each facies in the training images
 * @param patch the extents of a training patch along the axes
 * @param settings with every default filled in, so that later releases may change their defaults
 */
public record Blueprint(
    Axes axes,
    List<Facies> facies,
    List<Double> proportions,
    int[] patch,
    Settings settings,
    long seed) {}
