package dev.varve.cuda.emulator;

import dev.varve.cuda.emulator.Scope.Symbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One entry, decoded with its functions inlined, and the registers and memory that it declares. */
final class Program {
  static final int ZERO = 0;
  static final int SCRATCH = 1;
  static final int TID = 2;
  static final int NTID = 5;
  static final int CTAID = 8;
  static final int NCTAID = 11;
  static final int LANEID = 14;
  private static final int MAX_SHARED_BYTES = 48 * 1024;
  private static final int MAX_PARAMETER_BYTES = 4096;

  final Routine entry;
  final List<Instruction> code = new ArrayList<>();
  final List<String> registerNames = new ArrayList<>();
  final Map<Long, Integer> constants = new HashMap<>();
  final AddressSpace shared = new AddressSpace("shared", 20);
  final AddressSpace parameters = new AddressSpace("parameter", 20);
  final List<Long> parameterAddresses = new ArrayList<>();

  /** Kept from launch to launch, for their register files are large. */
  final List<Warp> warps = new ArrayList<>();

  final Scope outermost = new Scope(null);
  private final Map<Variable, Long> sharedAddresses = new HashMap<>();
  private int sharedBytes;
  private int parameterBytes;

  Program(Routine entry) {
    this.entry = entry;
    constant(0);
    newRegister("scratch");
    for (String special : List.of("%tid", "%ntid", "%ctaid", "%nctaid")) {
      for (String axis : List.of(".x", ".y", ".z")) {
        declareSpecial(special + axis, newRegister(special + axis));
      }
    }
    declareSpecial("%laneid", newRegister("%laneid"));
    declareSpecial("WARP_SZ", constant(Warp.SIZE));
  }

  int newRegister(String name) {
    registerNames.add(name);
    return registerNames.size() - 1;
  }

  int constant(long bits) {
    return constants.computeIfAbsent(bits, unused -> newRegister(Long.toString(bits)));
  }

  boolean isReadOnly(int register) {
    return register <= LANEID || constants.containsValue(register);
  }

  /** The register with a variable's address. A shared array takes room once it is used. */
  int addressOf(Symbol symbol) {
    Variable variable = symbol.variable();
    if (!variable.space().equals(".shared")) {
      return symbol.register();
    }
    if (!sharedAddresses.containsKey(variable)) {
      sharedBytes += variable.bytes();
      if (sharedBytes > MAX_SHARED_BYTES) {
        throw new EmulationFault(sharedBytes + " bytes of shared memory exceed the limit");
      }
      sharedAddresses.put(variable, shared.allocate(variable.bytes(), variable.alignment()));
    }
    return constant(sharedAddresses.get(variable));
  }

  Symbol addParameter(Variable variable) {
    parameterBytes += Math.floorMod(-parameterBytes, variable.alignment()) + variable.bytes();
    if (parameterBytes > MAX_PARAMETER_BYTES) {
      throw new EmulationFault(parameterBytes + " bytes of parameters exceed the limit");
    }
    long address = parameters.allocate(variable.bytes(), variable.alignment());
    parameterAddresses.add(address);
    return new Symbol(variable, constant(address), true);
  }

  private void declareSpecial(String name, int register) {
    Variable variable = new Variable(".reg", name, Type.U32, 4, 4, false);
    outermost.declare(new Symbol(variable, register, false));
  }
}
