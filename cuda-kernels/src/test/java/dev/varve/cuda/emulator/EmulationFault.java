package dev.varve.cuda.emulator;

/** Something that a real card would refuse, or would answer with an undefined result. */
public final class EmulationFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public EmulationFault(String message) {
    super(message);
  }

  static EmulationFault atLine(int line, String message) {
    return new EmulationFault("line " + line + ": " + message);
  }
}
