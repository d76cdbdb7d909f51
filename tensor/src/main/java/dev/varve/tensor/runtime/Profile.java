package dev.varve.tensor.runtime;

import dev.varve.tensor.spi.Backend;
import dev.varve.tensor.spi.ConvGeometry;
import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.View;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The time that every thread spends in each kernel, and at which shapes, while it is open. */
public final class Profile implements AutoCloseable {
  /** The totals of one kernel at one shape. Operations are those of the textbook algorithm. */
  public record Row(String kernel, String shape, long calls, long nanos, double operations) {
    /** The totals of both rows. */
    public Row plus(Row other) {
      return new Row(
          kernel, shape, calls + other.calls, nanos + other.nanos, operations + other.operations);
    }
  }

  private static volatile @Nullable Profile active;

  private final Map<String, Row> rows = new ConcurrentHashMap<>();

  private Profile() {}

  /** Starts profiling, in place of any profile that is open. */
  public static Profile start() {
    Profile profile = new Profile();
    active = profile;
    return profile;
  }

  static @Nullable Profile active() {
    return active;
  }

  /** The rows so far, slowest first. */
  public List<Row> rows() {
    return rows.values().stream().sorted(Comparator.comparingLong(Row::nanos).reversed()).toList();
  }

  @Override
  public void close() {
    active = null;
  }

  void time(Backend backend, Kernel kernel, View[] inputs, View[] outputs) {
    backend.synchronize();
    long start = System.nanoTime();
    backend.execute(kernel, inputs, outputs);
    backend.synchronize();
    long nanos = System.nanoTime() - start;

    String shape = (inputs.length == 0 ? outputs[0] : inputs[0]).toString();
    double operations = 0;
    ConvGeometry conv = geometryOf(kernel);
    if (conv != null) {
      shape = conv.toString();
      operations = 2.0 * conv.batch() * conv.outputCells() * View.sizeOf(conv.weightShape());
    } else if (kernel instanceof Kernel.MatMul) {
      shape += " * " + inputs[1];
      operations = 2.0 * outputs[0].size() * inputs[0].extent(-1);
    }
    Row row = new Row(nameOf(kernel), shape, 1, nanos, operations);
    rows.merge(row.kernel() + shape, row, Row::plus);
  }

  private static @Nullable ConvGeometry geometryOf(Kernel kernel) {
    if (kernel instanceof Kernel.Conv conv) {
      return conv.geometry();
    } else if (kernel instanceof Kernel.ConvInputGradient conv) {
      return conv.geometry();
    }
    return kernel instanceof Kernel.ConvWeightGradient conv ? conv.geometry() : null;
  }

  static String nameOf(Kernel kernel) {
    return kernel instanceof Enum<?> kind
        ? kind.getDeclaringClass().getSimpleName() + " " + kind.name().toLowerCase(Locale.ROOT)
        : kernel.getClass().getSimpleName();
  }
}
