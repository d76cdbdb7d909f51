package dev.varve.tensor.cpu;

import dev.varve.tensor.cpu.kernels.Span;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Arrays waiting to be used again, for tensors and scratch alike, so that a steady loop allocates
 * none. It holds at most half the heap, and lets go of everything when the heap runs out.
 */
final class ArrayPool {
  // After an array's 16-byte header, this puts the data on a cache line when the JVM runs with
  // -XX:ObjectAlignmentInBytes=64. Otherwise every 512-bit access would straddle two lines.
  private static final int ORIGIN = 12;
  // Kernels may read, and in scratch write, up to one register tile past the end.
  private static final int SLACK = 32;
  private static final long MAX_FLOATS = Runtime.getRuntime().maxMemory() / 2 / Float.BYTES;
  private static final int SEARCH_DEPTH = 6;
  // From this length on, a somewhat longer idle array is better than touching fresh memory.
  private static final int LARGE = 1 << 20;

  // Large arrays are held softly, so that any allocation in the JVM can claim their room.
  private record Idle(Supplier<float @Nullable []> array, Thread lastUser) {}

  private static final NavigableMap<Integer, List<Idle>> BY_LENGTH = new TreeMap<>();
  private static long idleFloats;

  private ArrayPool() {}

  /** At least {@code size} floats with any content. */
  static Span take(int size) {
    // Eight classes for each doubling waste an eighth at most.
    int step = Math.max(Sizes.LINE, Integer.highestOneBit(size) / 8);
    int length = ORIGIN + Sizes.roundUp(size, step) + SLACK;
    Idle idle = reuse(length);
    float[] array = idle == null ? null : idle.array().get();
    if (array != null) {
      return new Span(array, ORIGIN);
    }
    try {
      return new Span(new float[length], ORIGIN);
    } catch (OutOfMemoryError e) {
      shrinkTo(0);
      return new Span(new float[length], ORIGIN);
    }
  }

  static synchronized void give(Span span) {
    float[] array = span.data();
    if (idleFloats + array.length > MAX_FLOATS) {
      shrinkTo(MAX_FLOATS - array.length);
    }
    if (array.length <= MAX_FLOATS) {
      BY_LENGTH
          .computeIfAbsent(array.length, length -> new ArrayList<>())
          .add(
              new Idle(
                  array.length < LARGE ? () -> array : new SoftReference<>(array)::get,
                  Thread.currentThread()));
      idleFloats += array.length;
    }
  }

  private static synchronized @Nullable Idle reuse(int length) {
    int longest = length < LARGE ? length : (int) Math.min(Integer.MAX_VALUE, 1.6 * length);
    for (Map.Entry<Integer, List<Idle>> entry = BY_LENGTH.ceilingEntry(length);
        entry != null && entry.getKey() <= longest;
        entry = BY_LENGTH.higherEntry(entry.getKey())) {
      if (!entry.getValue().isEmpty()) {
        idleFloats -= entry.getKey();
        return warmest(entry.getValue());
      }
    }
    return null;
  }

  // The array that this thread used last is the likeliest to be in its core's cache.
  private static Idle warmest(List<Idle> arrays) {
    int last = arrays.size() - 1;
    for (int i = last; i >= Math.max(0, last - SEARCH_DEPTH); i--) {
      if (arrays.get(i).lastUser().equals(Thread.currentThread())) {
        return arrays.remove(i);
      }
    }
    return arrays.remove(last);
  }

  private static synchronized void shrinkTo(long floats) {
    BY_LENGTH.forEach(
        (length, arrays) -> {
          while (idleFloats > floats && !arrays.isEmpty()) {
            arrays.remove(arrays.size() - 1);
            idleFloats -= length;
          }
        });
    BY_LENGTH.values().removeIf(List::isEmpty);
  }
}
