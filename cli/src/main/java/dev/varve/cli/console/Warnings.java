package dev.varve.cli.console;

import java.lang.System.Logger;

/** Sends the libraries' warnings to standard error. */
public final class Warnings extends System.LoggerFinder {
  /** Called by the JVM, which finds this class as a service. */
  public Warnings() {}

  @Override
  public Logger getLogger(String name, Module module) {
    return new PlainLogger(name);
  }
}
