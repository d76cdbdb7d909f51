package dev.varve.geomodel.methods.common;

import dev.varve.gan.networks.Resolutions;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.ModelConfig;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The levels of a network: how wide each is, and which axes are halved between them. */
public record Levels(Pyramid pyramid, Resolutions resolutions) {
  /** For a model with these widths, from the grid's own level to the coarsest. */
  static Levels of(ModelConfig config, int[] widths) {
    Pyramid pyramid = Pyramid.of(config.patch(), widths.length - 1);
    List<int[]> doublings = new ArrayList<>(pyramid.halvings());
    Collections.reverse(doublings);
    int[] rising =
        IntStream.range(0, widths.length).map(i -> widths[widths.length - 1 - i]).toArray();
    return new Levels(pyramid, new Resolutions(rising, doublings, config.facies().size()));
  }

  /** The numbers at the coarsest level of a patch, each of which a dense layer has a weight for. */
  public double coarsestFeatures(int[] patch) {
    return (double) Axes.cells(patch) / Axes.cells(resolutions.block(0)) * resolutions.widths()[0];
  }
}
