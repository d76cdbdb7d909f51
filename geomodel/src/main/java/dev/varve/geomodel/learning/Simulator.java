package dev.varve.geomodel.learning;

import dev.varve.tensor.RandomStream;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Makes realizations of one {@link Request}, from any number of threads. */
public interface Simulator {
  /** How many realizations one call should make, and how many calls may run side by side. */
  record Load(int batch, int calls) {}

  /** What suits the caches and the memory. */
  Load load();

  /**
   * One realization for each stream, as positions in the model's facies. Each depends on its own
   * stream alone.
   *
   * @param progress told of each further share of the call's work that is done
   */
  List<byte[]> simulate(List<RandomStream> streams, DoubleConsumer progress);
}
