package dev.varve.spark;

import java.io.Serializable;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The numbers from {@code first} until before {@code end}. */
record IndexRange(int first, int end) implements Serializable {
  int size() {
    return end - first;
  }

  /** This range in pieces of at most {@code longest}. */
  Stream<IndexRange> cut(int longest) {
    return IntStream.rangeClosed(0, (size() - 1) / longest)
        .map(piece -> first + piece * longest)
        .mapToObj(start -> new IndexRange(start, start + Math.min(longest, end - start)));
  }
}
