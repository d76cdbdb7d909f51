package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.GridSpec;
import java.util.Map;
import java.util.Objects;

/** A number that shapes a sample, with its default range on a map and in a block. */
record Parameter(String name, Range map, Range block) {
  Parameter(String name, Range everywhere) {
    this(name, everywhere, everywhere);
  }

  Range defaultFor(GridSpec spec) {
    return spec.nz() == 1 ? map : block;
  }

  /** This parameter's value among those drawn for a sample. */
  double in(Map<Parameter, Double> values) {
    return Objects.requireNonNull(values.get(this), name);
  }
}
