package dev.varve.cuda.emulator;

import java.util.List;

/** A register-to-register instruction: its operands' types, and what it computes. */
record Formula(Type result, List<Type> sources, Lanes lanes) {
  /** One lane's result from up to three operands. */
  interface Lane {
    long apply(long a, long b, long c);
  }

  /**
   * A warp's results, with operands as offsets into its registers. Lanes outside the mask may be
   * written too: the common instructions ignore it, so that they are straight loops.
   */
  interface Lanes {
    void apply(long[] r, int d, int a, int b, int c, int mask);
  }

  static Formula of(Lane lane, Type result, Type... sources) {
    long width = result.mask();
    return ofWarp(
        (r, d, a, b, c, mask) -> {
          for (int rest = mask; rest != 0; rest &= rest - 1) {
            int i = Integer.numberOfTrailingZeros(rest);
            r[d + i] = lane.apply(r[a + i], r[b + i], r[c + i]) & width;
          }
        },
        result,
        sources);
  }

  static Formula ofWarp(Lanes lanes, Type result, Type... sources) {
    return new Formula(result, List.of(sources), lanes);
  }

  static Formula move(Type type) {
    return ofWarp((r, d, a, b, c, mask) -> System.arraycopy(r, a, r, d, Warp.SIZE), type, type);
  }
}
