package dev.varve.cuda.emulator;

import java.util.List;

/**
 * An entry or function whose body is not yet decoded.
 *
 * @param maxThreads the largest block that .maxntid allows
 * @param requiredBlock the block that .reqntid demands, or an empty array
 */
record Routine(
    String name,
    List<Variable> results,
    List<Variable> parameters,
    int maxThreads,
    int[] requiredBlock,
    Tokens body) {
  static final int MAX_THREADS = 1024;

  /** Reads what follows .entry or .func. A prototype's body starts with a semicolon. */
  static Routine read(Tokens in) {
    List<Variable> results = Variable.readList(in);
    String name = in.next();
    List<Variable> parameters = Variable.readList(in);
    int maxThreads = MAX_THREADS;
    int[] requiredBlock = {};
    while (in.peek().startsWith(".")) {
      String directive = in.next();
      int[] values = {1, 1, 1};
      int count = 0;
      do {
        values[count++] = (int) in.integer();
      } while (count < values.length && in.take(","));
      switch (directive) {
        case ".maxntid" -> maxThreads = Math.min(maxThreads, values[0] * values[1] * values[2]);
        case ".reqntid" -> requiredBlock = values;
        case ".minnctapersm", ".maxnreg" -> {}
        default -> throw new EmulationFault("unknown directive " + directive);
      }
    }
    Tokens body = in.copy();
    if (!in.take(";")) {
      in.expect("{");
      for (int depth = 1; depth > 0; ) {
        String token = in.next();
        depth += token.equals("{") ? 1 : token.equals("}") ? -1 : 0;
      }
    }
    return new Routine(name, results, parameters, maxThreads, requiredBlock, body);
  }
}
