package dev.varve.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The processor's peak: fused multiply-adds on the widest vectors, which touch no memory. */
final class Peak {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();
  // Enough independent sums to hide the latency, and few enough for AVX2's 16 registers.
  private static final int SUMS = 12;
  private static final int ROUNDS = 20_000;
  private static final long NANOS = 100_000_000;

  private static boolean warm;

  private Peak() {}

  /** The GFLOP/s of so many threads together, over a tenth of a second. */
  static synchronized double gigaflops(int threads) {
    if (!warm) {
      warmUp();
      warm = true;
    }
    long start = System.nanoTime();
    List<CompletableFuture<Long>> others = new ArrayList<>();
    for (int i = 1; i < threads; i++) {
      others.add(
          CompletableFuture.supplyAsync(() -> rounds(start), job -> new Thread(job).start()));
    }
    long rounds = rounds(start) + others.stream().mapToLong(CompletableFuture::join).sum();
    return 2.0 * SUMS * LANES * rounds / (System.nanoTime() - start);
  }

  // Calls are slow until the loop is compiled, so a fixed number of them outlasts the compiler.
  // This cannot be a static initializer: code compiled during one is thrown away.
  private static void warmUp() {
    float[] values = values();
    for (int call = 0; call < 50_000; call++) {
      spin(values, 200);
    }
    for (int call = 0; call < 1000; call++) {
      spin(values, ROUNDS);
    }
  }

  private static long rounds(long start) {
    float[] values = values();
    long rounds = 0;
    while (System.nanoTime() - start < NANOS) {
      spin(values, ROUNDS);
      rounds += ROUNDS;
    }
    return rounds;
  }

  private static float[] values() {
    float[] values = new float[(SUMS + 2) * LANES];
    Arrays.fill(values, 0.01f);
    return values;
  }

  // Each sum starts from its own place in the array, or the compiler would merge them.
  private static void spin(float[] values, int rounds) {
    FloatVector x = FloatVector.fromArray(FLOATS, values, SUMS * LANES);
    FloatVector s0 = FloatVector.fromArray(FLOATS, values, 0);
    FloatVector s1 = FloatVector.fromArray(FLOATS, values, LANES);
    FloatVector s2 = FloatVector.fromArray(FLOATS, values, 2 * LANES);
    FloatVector s3 = FloatVector.fromArray(FLOATS, values, 3 * LANES);
    FloatVector s4 = FloatVector.fromArray(FLOATS, values, 4 * LANES);
    FloatVector s5 = FloatVector.fromArray(FLOATS, values, 5 * LANES);
    FloatVector s6 = FloatVector.fromArray(FLOATS, values, 6 * LANES);
    FloatVector s7 = FloatVector.fromArray(FLOATS, values, 7 * LANES);
    FloatVector s8 = FloatVector.fromArray(FLOATS, values, 8 * LANES);
    FloatVector s9 = FloatVector.fromArray(FLOATS, values, 9 * LANES);
    FloatVector s10 = FloatVector.fromArray(FLOATS, values, 10 * LANES);
    FloatVector s11 = FloatVector.fromArray(FLOATS, values, 11 * LANES);
    for (int round = 0; round < rounds; round++) {
      s0 = x.fma(x, s0);
      s1 = x.fma(x, s1);
      s2 = x.fma(x, s2);
      s3 = x.fma(x, s3);
      s4 = x.fma(x, s4);
      s5 = x.fma(x, s5);
      s6 = x.fma(x, s6);
      s7 = x.fma(x, s7);
      s8 = x.fma(x, s8);
      s9 = x.fma(x, s9);
      s10 = x.fma(x, s10);
      s11 = x.fma(x, s11);
    }
    FloatVector half = s0.add(s1).add(s2).add(s3).add(s4).add(s5);
    half.add(s6).add(s7).add(s8).add(s9).add(s10).add(s11).intoArray(values, (SUMS + 1) * LANES);
  }
}
