package dev.varve.cuda.emulator;

import java.util.HashMap;
import java.util.Map;

/** The names declared between one pair of braces. */
final class Scope {
  /** What a name stands for: a register, which for a variable in memory holds its address. */
  record Symbol(Variable variable, int register, boolean inMemory) {}

  private final Scope outer;
  private final Map<String, Symbol> symbols = new HashMap<>();
  private final Map<String, Integer> labels = new HashMap<>();

  Scope(Scope outer) {
    this.outer = outer;
  }

  void declare(Symbol symbol) {
    if (symbols.put(symbol.variable().name(), symbol) != null) {
      throw new EmulationFault(symbol.variable().name() + " is declared twice");
    }
  }

  void label(String name, int position) {
    if (labels.put(name, position) != null) {
      throw new EmulationFault("the label " + name + " is defined twice");
    }
  }

  Symbol symbol(String name) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      if (scope.symbols.containsKey(name)) {
        return scope.symbols.get(name);
      }
    }
    throw new EmulationFault(name + " is not declared");
  }

  int position(String label, int line) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      if (scope.labels.containsKey(label)) {
        return scope.labels.get(label);
      }
    }
    throw EmulationFault.atLine(line, "the label " + label + " is not defined");
  }
}
