package dev.varve.geomodel.modelfile;

import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.examples.TrainingImages;
import dev.varve.geomodel.grid.Point;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a model is and what made it.
 *
 * @param steps the length of the whole training run
 * @param images the number of training images
 * @param checksum see {@link TrainingImages#checksum}
 * @param version the version of Varve that trained it
 * @param cell the size of the training images' cells, if they state one
 */
public record Manifest(
    String method,
    ModelConfig config,
    int steps,
    int images,
    String checksum,
    String version,
    @Nullable Point cell)
    implements Serializable {}
