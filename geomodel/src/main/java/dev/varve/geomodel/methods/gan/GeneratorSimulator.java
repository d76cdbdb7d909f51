package dev.varve.geomodel.methods.gan;

import dev.varve.geomodel.methods.common.DiffusionSimulator;
import dev.varve.geomodel.methods.spi.Simulator;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Simulates by a generator, on a padded grid that is cropped afterwards.
 *
 * @param logits from each realization's stream, reporting progress: {@code [n, padded cells...,
 *     facies]}
 * @param shape the extents of the grid that was asked for
 */
record GeneratorSimulator(
    BiFunction<List<RandomStream>, DoubleConsumer, Tensor> logits,
    int[] shape,
    Batching batching,
    Consumer<Runnable> preparation)
    implements Simulator {
  GeneratorSimulator(
      BiFunction<List<RandomStream>, DoubleConsumer, Tensor> logits,
      int[] shape,
      Batching batching) {
    this(logits, shape, batching, checkCancelled -> {});
  }

  @Override
  public void prepare(Runnable checkCancelled) {
    preparation.accept(checkCancelled);
  }

  /** How many of the wells' cells each sample's likeliest facies misses. */
  static float[] misses(Tensor logits, Tensor wells) {
    Tensor fixed = logits.detach();
    Tensor beaten = fixed.max(-1).greaterThan(fixed).multiply(wells);
    return beaten.reshape(fixed.size(0), -1).sum(1).toArray();
  }

  @Override
  public List<byte[]> simulate(List<RandomStream> streams, DoubleConsumer progress) {
    DoubleAdder reported = new DoubleAdder();
    Tensor positions = logits.apply(streams, progress.andThen(reported::add)).argmax(-1);
    progress.accept(1 - reported.sum());
    return DiffusionSimulator.cropped(positions, shape);
  }
}
