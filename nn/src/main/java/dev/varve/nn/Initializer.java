package dev.varve.nn;

import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.concurrent.atomic.AtomicLong;

/** Gives parameters their first values. Pass one to all the layers of a network. */
@FunctionalInterface
public interface Initializer {
  /** The next parameter, of a layer whose outputs each sum {@code fanIn} inputs. */
  Tensor next(int fanIn, int... shape);

  /** Uniform values within {@code ±1 / sqrt(fanIn)}, as in PyTorch, that depend on the seed. */
  static Initializer uniform(long seed) {
    AtomicLong drawn = new AtomicLong();
    return (fanIn, shape) ->
        RandomStream.of(seed)
            .split(-1 - drawn.getAndIncrement()) // Negative, to stay clear of training steps.
            .uniform(Device.cpu(), shape)
            .add(-0.5f)
            .multiply((float) (2 / Math.sqrt(fanIn)));
  }

  /** Zeros. */
  static Initializer zeros() {
    return (fanIn, shape) -> Device.cpu().full(0, shape);
  }
}
