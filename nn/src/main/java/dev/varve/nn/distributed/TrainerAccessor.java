package dev.varve.nn.distributed;

import dev.varve.tensor.runtime.Accessors;

/** The hidden methods of a trainer, of the class T, that TrainerAccess calls and describes. */
public interface TrainerAccessor<T> extends Accessors.Accessor<T> {
  /** The driver's side. */
  void share(T trainer, GradientWorkers workers);

  /** Lets the objectives run side by side. */
  void declareIndependent(T trainer);

  /** A worker's side. */
  float[] work(T trainer, GradientWorkers.Round round, int firstPart, int endPart);
}
