package dev.varve.bench;

import dev.varve.autograd.Tape;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import dev.varve.tensor.access.TensorAccess;
import dev.varve.tensor.runtime.Profile;
import dev.varve.tensor.spi.Backend;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** Something to time, with its inputs ready on a device. */
record Work(Backend backend, Runnable body) {
  Work(Device device, Runnable body) {
    this(TensorAccess.viewOf(device.full(0)).buffer().backend(), body);
  }

  /** A function, and after it, if asked, its gradients with respect to {@code sources}. */
  static Work of(Supplier<Tensor> function, boolean gradients, List<Tensor> sources) {
    Device device = sources.get(0).device();
    if (!gradients) {
      return new Work(device, () -> Objects.requireNonNull(function.get()));
    }
    Tensor cotangent = noise(device, function.get().shape());
    return new Work(
        device,
        () -> {
          try (Tape tape = Tape.watch(sources)) {
            tape.gradients(function.get(), cotangent);
          }
        });
  }

  /** The extents in a text such as {@code 8x64x64}. */
  static int[] shape(String text) {
    return Arrays.stream(text.split("x", -1)).mapToInt(Integer::parseInt).toArray();
  }

  static Tensor noise(Device device, int... shape) {
    return RandomStream.of(Arrays.hashCode(shape)).normal(device, shape);
  }

  /** Does the work once, and waits until the device has finished. */
  void run() {
    Scope.run(body);
    backend.synchronize();
  }

  /** Does the work once, and counts the textbook operations of its products and convolutions. */
  double countOperations() {
    try (Profile profile = Profile.start()) {
      run();
      return profile.rows().stream().mapToDouble(Profile.Row::operations).sum();
    }
  }
}
