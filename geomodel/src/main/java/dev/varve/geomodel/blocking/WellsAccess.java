package dev.varve.geomodel.blocking;

import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.tensor.runtime.Accessors;
import java.util.List;

/** What studies and cross-validation need of the exported wells, W, and their known cells, K. */
public interface WellsAccess<W, K> extends Accessors.Accessor<W> {
  /** The accessor that the wells register. */
  @SuppressWarnings("unchecked") // There is one class of wells, and one of known cells.
  static <W, K> WellsAccess<W, K> of(Class<W> wells, Class<K> unusedKnown) {
    return (WellsAccess<W, K>) Accessors.of(wells);
  }

  /** The samples, in the order of their files. */
  List<Sample> samples(W wells);

  /** Cells in rising order, with the positions of their facies. */
  K known(int[] cells, int[] facies);
}
