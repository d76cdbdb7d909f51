package dev.varve.geomodel.formats.wells;

import dev.varve.tensor.runtime.Accessors;

/** What reading a continuous log needs of the exported options, O. */
@FunctionalInterface
public interface WellOptionsAccess<O> extends Accessors.Accessor<O> {
  /** What the options say. */
  WellSettings settings(O options);
}
