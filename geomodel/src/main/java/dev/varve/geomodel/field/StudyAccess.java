package dev.varve.geomodel.field;

import dev.varve.tensor.runtime.Accessors;

/** What the cluster needs of the exported study, S. */
@FunctionalInterface
public interface StudyAccess<S> extends Accessors.Accessor<S> {
  /** The study as it was checked. */
  StudyPlan plan(S study);
}
