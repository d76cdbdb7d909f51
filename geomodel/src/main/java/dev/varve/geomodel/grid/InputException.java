package dev.varve.geomodel.grid;

import java.nio.file.Path;

/** A fault in what the user gave. Its message names the place, the cause and the remedy. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A fault in a setting. Both arguments are phrases without a full stop. */
  public InputException(String cause, String remedy) {
    super(cause + "; " + remedy);
  }

  /** A fault in a file as a whole. */
  public InputException(Path file, String cause, String remedy) {
    this(file + ": " + cause, remedy);
  }

  /** A fault on one line of a file, counted from 1. */
  public InputException(Path file, long line, String cause, String remedy) {
    this(file + ", line " + line + ": " + cause, remedy);
  }
}
