package dev.varve.geomodel.methods.unaided;

import dev.varve.gan.networks.Ladder;
import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Pyramid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The levels of a network: how wide each is, and which axes are halved between them. */
record Levels(Pyramid pyramid, Ladder ladder) {
  /** For a model with these widths, from the grid's own level to the coarsest. */
  static Levels of(Blueprint blueprint, int[] widths) {
    Pyramid pyramid = Pyramid.of(blueprint.patch(), widths.length - 1);
    List<int[]> doublings = new ArrayList<>(pyramid.halvings());
    Collections.reverse(doublings);
    int[] rising =
        IntStream.range(0, widths.length).map(i -> widths[widths.length - 1 - i]).toArray();
    return new Levels(pyramid, new Ladder(rising, doublings, blueprint.facies().size()));
  }

  /** The numbers at the coarsest level of a patch, each of which a dense layer has a weight for. */
  double coarsestFeatures(int[] patch) {
    return (double) Axes.cells(patch) / Axes.cells(ladder.block(0)) * ladder.widths()[0];
  }
}
