package dev.varve.cuda.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A PTX text, decoded once and run by a strict interpreter. It faults on any instruction that it
 * does not know; on access that is out of bounds or misaligned; on reads of unwritten memory or
 * registers; on races in shared or global memory; on barriers and shuffles that not all of their
 * threads reach; and on launches beyond a card's limits.
 */
public final class PtxModule {
  private static final int[] MAX_GRID = {Integer.MAX_VALUE, 65535, 65535};
  private static final int[] MAX_BLOCK = {1024, 1024, 64};

  private final Map<String, Program> entries = new LinkedHashMap<>();

  private PtxModule() {}

  public static PtxModule parse(String text) {
    Tokens in = Tokens.of(text);
    List<Routine> kernels = new ArrayList<>();
    Map<String, Routine> functions = new HashMap<>();
    List<Variable> shared = new ArrayList<>();
    try {
      for (String directive : List.of(".version", ".target")) {
        in.expect(directive);
        in.next();
      }
      in.expect(".address_size");
      in.expect("64");
      while (!in.peek().isEmpty()) {
        in.take(".visible");
        if (in.take(".entry")) {
          kernels.add(Routine.read(in));
        } else if (in.take(".func")) {
          Routine function = Routine.read(in);
          functions.put(function.name(), function);
        } else if (in.peek().equals(".shared")) {
          shared.addAll(Variable.read(in, true));
          in.expect(";");
        } else {
          throw new EmulationFault("unknown directive " + in.next());
        }
      }
    } catch (EmulationFault e) {
      throw EmulationFault.atLine(in.line(), e.getMessage());
    }
    PtxModule module = new PtxModule();
    for (Routine kernel : kernels) {
      module.entries.put(kernel.name(), Decoder.decode(kernel, functions, shared));
    }
    return module;
  }

  public Set<String> entries() {
    return Set.copyOf(entries.keySet());
  }

  /** The size in bytes of each of an entry's parameters. */
  public int[] parameterSizes(String entry) {
    return program(entry).entry.parameters().stream().mapToInt(Variable::bytes).toArray();
  }

  /**
   * Runs an entry to its end. The grid and block have up to three sizes. Each argument is a Long,
   * Integer, Float or long[] that fits its parameter, or the parameter's raw words as an int[].
   */
  public synchronized void launch(
      DeviceMemory memory, String entry, int[] grid, int[] block, Object... arguments) {
    Program program = program(entry);
    try {
      int[] blocks = sizes("grid", grid, MAX_GRID);
      int[] threads = sizes("block", block, MAX_BLOCK);
      List<Warp> warps = warps(program, threads);
      bind(program, arguments);
      memory.clock.startLaunch();
      warps.forEach(warp -> warp.startLaunch(memory, blocks, threads));
      for (int z = 0; z < blocks[2]; z++) {
        for (int y = 0; y < blocks[1]; y++) {
          for (int x = 0; x < blocks[0]; x++) {
            runBlock(program, warps, memory.clock, new int[] {x, y, z});
          }
        }
      }
    } catch (EmulationFault e) {
      throw new EmulationFault(entry + ", " + e.getMessage());
    }
  }

  private static void runBlock(Program program, List<Warp> warps, Clock clock, int[] index) {
    clock.startBlock();
    program.shared.forget();
    warps.forEach(warp -> warp.startBlock(index));
    try {
      Instruction barrier;
      do {
        barrier = warps.get(0).run();
        for (int i = 1; i < warps.size(); i++) {
          Instruction reached = warps.get(i).run();
          if (reached != barrier) {
            throw EmulationFault.atLine(
                (barrier == null ? reached : barrier).line,
                "divergent barrier: only one of warps 0 and " + i + " reaches it");
          }
        }
        clock.passBarrier();
      } while (barrier != null);
    } catch (EmulationFault e) {
      throw new EmulationFault(e.getMessage() + " of block " + Arrays.toString(index));
    }
  }

  private Program program(String entry) {
    Program program = entries.get(entry);
    if (program == null) {
      throw new EmulationFault("no entry " + entry + " among " + entries.keySet());
    }
    return program;
  }

  private static int[] sizes(String what, int[] given, int[] limits) {
    int[] sizes = {1, 1, 1};
    for (int axis = 0; axis < given.length; axis++) {
      if (axis >= limits.length || given[axis] < 1 || given[axis] > limits[axis]) {
        throw new EmulationFault("launch limit: a " + what + " of " + Arrays.toString(given));
      }
      sizes[axis] = given[axis];
    }
    return sizes;
  }

  private static List<Warp> warps(Program program, int[] block) {
    int threads = block[0] * block[1] * block[2];
    int[] required = program.entry.requiredBlock();
    if (threads > program.entry.maxThreads()
        || (required.length > 0 && !Arrays.equals(required, block))) {
      throw new EmulationFault("launch limit: a block of " + Arrays.toString(block));
    }
    int count = (threads + Warp.SIZE - 1) / Warp.SIZE;
    while (program.warps.size() < count) {
      program.warps.add(new Warp(program, program.warps.size() * Warp.SIZE));
    }
    return program.warps.subList(0, count);
  }

  private static void bind(Program program, Object[] arguments) {
    List<Variable> parameters = program.entry.parameters();
    if (arguments.length != parameters.size()) {
      throw new EmulationFault(
          arguments.length + " arguments for " + parameters.size() + " parameters");
    }
    for (int i = 0; i < arguments.length; i++) {
      Variable parameter = parameters.get(i);
      int[] words = words(parameter, arguments[i]);
      if (words.length * Integer.BYTES != parameter.bytes()) {
        throw new EmulationFault(
            "argument %d, a %s, does not fit the parameter %s of %d bytes"
                .formatted(
                    i,
                    arguments[i].getClass().getSimpleName(),
                    parameter.name(),
                    parameter.bytes()));
      }
      for (int j = 0; j < words.length; j++) {
        program.parameters.set(program.parameterAddresses.get(i) + 4L * j, words[j]);
      }
    }
  }

  /** An argument's words, or none if it is of the wrong kind. */
  private static int[] words(Variable parameter, Object argument) {
    Type type = parameter.type();
    if (argument instanceof int[] raw) {
      return raw;
    } else if (argument instanceof Float value && (type.isFloat() || !type.isNumber())) {
      return new int[] {Float.floatToRawIntBits(value)};
    } else if (argument instanceof Integer value && !type.isFloat()) {
      return new int[] {value};
    } else if (argument instanceof Long value && !type.isFloat()) {
      return split(value);
    }
    return argument instanceof long[] values ? split(values) : new int[0];
  }

  private static int[] split(long... values) {
    int[] words = new int[2 * values.length];
    Arrays.setAll(words, i -> (int) (values[i / 2] >>> (i % 2 * 32)));
    return words;
  }
}
