package dev.varve.tensor.cpu;

import dev.varve.tensor.cpu.kernels.Span;
import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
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
  private static final long MAX_OWN_FLOATS =
      Math.min(1 << 24, MAX_FLOATS / 8 / Runtime.getRuntime().availableProcessors());
  // From this length on, a somewhat longer idle array is better than touching fresh memory.
  private static final int LARGE = 1 << 20;

  // Large arrays are held softly, so that any allocation in the JVM can claim their room.
  private static final NavigableMap<Integer, List<Supplier<float @Nullable []>>> BY_LENGTH =
      new TreeMap<>();
  private static final ThreadLocal<Own> OWN = ThreadLocal.withInitial(Own::new);
  private static long idleFloats;

  private ArrayPool() {}

  /** At least {@code size} floats with any content. */
  static Span take(int size) {
    // Eight classes for each doubling waste an eighth at most.
    int step = Math.max(Sizes.LINE, Integer.highestOneBit(size) / 8);
    int length = ORIGIN + Sizes.roundUp(size, step) + SLACK;
    float[] array = length < LARGE ? OWN.get().take(length) : null;
    if (array == null) {
      Supplier<float @Nullable []> idle = reuse(length);
      array = idle == null ? null : idle.get();
    }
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

  /**
   * Fills the pool with as many of these arrays as it can hold, on all threads. Java clears a new
   * array on one thread, and in a virtual machine touching fresh pages can take seconds a gigabyte.
   */
  static void reserve(int... sizes) {
    int[] large = Arrays.stream(sizes).filter(size -> size >= LARGE).toArray();
    int count = 0;
    for (long floats = 0; count < large.length && floats + large[count] <= MAX_FLOATS; count++) {
      floats += large[count];
    }
    if (Workers.available() > 1) {
      Span[] spans = new Span[count];
      Workers.tasks(count, i -> spans[i] = take(large[i]));
      Arrays.stream(spans).forEach(ArrayPool::give);
    }
  }

  static void give(Span span) {
    if (span.data().length < LARGE) {
      OWN.get().give(span.data());
    } else {
      share(span.data());
    }
  }

  private static synchronized void share(float[] array) {
    if (idleFloats + array.length > MAX_FLOATS) {
      shrinkTo(MAX_FLOATS - array.length);
    }
    if (array.length <= MAX_FLOATS) {
      BY_LENGTH
          .computeIfAbsent(array.length, length -> new ArrayList<>())
          .add(array.length < LARGE ? () -> array : new SoftReference<>(array)::get);
      idleFloats += array.length;
    }
  }

  private static synchronized @Nullable Supplier<float @Nullable []> reuse(int length) {
    int longest = length < LARGE ? length : (int) Math.min(Integer.MAX_VALUE, 1.6 * length);
    for (Map.Entry<Integer, List<Supplier<float @Nullable []>>> entry =
            BY_LENGTH.ceilingEntry(length);
        entry != null && entry.getKey() <= longest;
        entry = BY_LENGTH.higherEntry(entry.getKey())) {
      if (!entry.getValue().isEmpty()) {
        idleFloats -= entry.getKey();
        return entry.getValue().remove(entry.getValue().size() - 1);
      }
    }
    return null;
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

  /** A thread's own small arrays, which need no lock and are likely to be in its core's cache. */
  private static final class Own {
    private final Map<Integer, Deque<float[]>> byLength = new HashMap<>();
    private long floats;

    float @Nullable [] take(int length) {
      Deque<float[]> arrays = byLength.get(length);
      float[] array = arrays == null ? null : arrays.poll();
      floats -= array == null ? 0 : length;
      return array;
    }

    void give(float[] array) {
      byLength.computeIfAbsent(array.length, length -> new ArrayDeque<>()).push(array);
      floats += array.length;
      // A thread may free what others take.
      if (floats > MAX_OWN_FLOATS) {
        byLength.values().forEach(arrays -> arrays.forEach(ArrayPool::share));
        byLength.clear();
        floats = 0;
      }
    }
  }
}
