package dev.varve.cuda.emulator;

import java.util.ArrayList;
import java.util.List;

/** An instruction's name and modifiers. Decoding takes those it knows, and none may be left. */
final class Opcode {
  final String name;
  private final String text;
  private final List<String> modifiers;

  Opcode(String text) {
    this.text = text;
    modifiers = new ArrayList<>(List.of(text.split("\\.", -1)));
    name = modifiers.remove(0);
  }

  boolean take(String modifier) {
    return modifiers.remove(modifier);
  }

  /** The first of the choices that is present, or the empty string. */
  String takeAny(String... choices) {
    for (String choice : choices) {
      if (take(choice)) {
        return choice;
      }
    }
    return "";
  }

  String takeOne(String... choices) {
    String choice = takeAny(choices);
    require(!choice.isEmpty());
    return choice;
  }

  Type takeLastType() {
    require(!modifiers.isEmpty());
    try {
      return Type.named(modifiers.remove(modifiers.size() - 1));
    } catch (EmulationFault e) {
      throw unknown();
    }
  }

  void finish() {
    require(modifiers.isEmpty());
  }

  void require(boolean known) {
    if (!known) {
      throw unknown();
    }
  }

  EmulationFault unknown() {
    return new EmulationFault("unknown instruction " + text);
  }
}
