package dev.varve.cuda.standin;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The machine that a forked JVM finds. Start from {@link #all} or {@link #driverOnly}.
 *
 * @param libraries which of cuda, cublas and cudnn are installed
 */
public record Options(
    Set<String> libraries, long memoryLimit, List<Failure> failures, List<String> jvmFlags)
    implements Serializable {
  /** The calls of a C function numbered {@code first} to {@code last}, from 1, return a status. */
  public record Failure(String function, long first, long last, int status)
      implements Serializable {}

  /** The driver, cuBLAS and cuDNN, and one card of 8 GiB. */
  public static Options all() {
    return new Options(Set.of("cuda", "cublas", "cudnn"), 8L << 30, List.of(), List.of());
  }

  public static Options driverOnly() {
    return all().without("cublas").without("cudnn");
  }

  public Options without(String library) {
    Set<String> rest = new TreeSet<>(libraries);
    if (!rest.remove(library)) {
      throw new IllegalArgumentException(library + " is not among " + libraries);
    }
    return new Options(rest, memoryLimit, failures, jvmFlags);
  }

  public Options withMemoryLimit(long bytes) {
    return new Options(libraries, bytes, failures, jvmFlags);
  }

  /** Fails every call of a function, named as in C but without a suffix such as _v2. */
  public Options failing(String function, int status) {
    return with(new Failure(function, 1, Long.MAX_VALUE, status));
  }

  /** Fails one call of a function, counted from 1. */
  public Options failing(String function, int call, int status) {
    return with(new Failure(function, call, call, status));
  }

  /**
   * Gives every tensor and scratch array a fresh allocation of its exact size. A cached block is
   * rounded up and already written, which would hide overruns and stale reads from the interpreter.
   */
  public Options uncached() {
    return withJvmFlag("-Dvarve.cuda.cache=false");
  }

  public Options withJvmFlag(String flag) {
    return new Options(libraries, memoryLimit, failures, append(jvmFlags, flag));
  }

  private Options with(Failure failure) {
    return new Options(libraries, memoryLimit, append(failures, failure), jvmFlags);
  }

  private static <T> List<T> append(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return List.copyOf(longer);
  }
}
