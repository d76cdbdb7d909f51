package dev.varve.tensor.spi;

/**
 * Threefry-2x32 with 20 rounds (Salmon et al., 2011): random bits as a pure function of a key and a
 * counter. It needs only adds, rotations and exclusive ors, which every device has in vector form.
 * A long holds the first word in its low half.
 */
public final class Threefry {
  private static final int[] ROTATIONS = {13, 15, 26, 6, 17, 29, 16, 24};

  /** What makes the third key word of the first two. */
  public static final int KEY_PARITY = 0x1BD11BDA;

  private Threefry() {}

  /** The two words for one counter. */
  public static long block(long key, long counter) {
    int[] low = new int[1];
    int[] high = new int[1];
    blocks(key, counter, low, high, 1);
    return ((long) high[0] << 32) | (low[0] & 0xFFFFFFFFL);
  }

  /** The words for {@code count} counters in a row. */
  public static void blocks(long key, long first, int[] low, int[] high, int count) {
    int[] keys = {(int) key, (int) (key >>> 32), KEY_PARITY ^ (int) key ^ (int) (key >>> 32)};
    for (int i = 0; i < count; i++) {
      low[i] = (int) (first + i) + keys[0];
      high[i] = (int) ((first + i) >>> 32) + keys[1];
    }
    for (int pair = 0; pair < 10; pair++) {
      // A key word is injected after every fourth round.
      int injection = pair / 2 + 1;
      boolean inject = pair % 2 == 1;
      twoRounds(
          low,
          high,
          count,
          ROTATIONS[2 * pair % 8],
          ROTATIONS[(2 * pair + 1) % 8],
          inject ? keys[injection % 3] : 0,
          inject ? keys[(injection + 1) % 3] + injection : 0);
    }
  }

  private static void twoRounds(
      int[] low, int[] high, int count, int first, int second, int addLow, int addHigh) {
    for (int i = 0; i < count; i++) {
      int a = low[i] + high[i];
      int b = Integer.rotateLeft(high[i], first) ^ a;
      a += b;
      low[i] = a + addLow;
      high[i] = (Integer.rotateLeft(b, second) ^ a) + addHigh;
    }
  }

  /** A word's top 23 bits as a number strictly between 0 and 1. */
  public static float uniform(int word) {
    return ((word >>> 9) + 0.5f) * 0x1p-23f;
  }
}
