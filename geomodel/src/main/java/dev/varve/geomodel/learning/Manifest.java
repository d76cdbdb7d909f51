package dev.varve.geomodel.learning;

/**
 * What a model is and what made it.
 *
 * @param steps the length of the whole training run
 * @param images the number of training images
 * @param checksum see {@link TrainingImages#checksum}
 * @param version the version of Varve that trained it
 */
public record Manifest(
    String method, Blueprint blueprint, int steps, int images, String checksum, String version) {}
