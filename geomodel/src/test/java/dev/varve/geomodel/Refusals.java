package dev.varve.geomodel;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.InputException;
import org.junit.jupiter.api.function.Executable;

/** Checks of the messages for bad input. */
public final class Refusals {
  private Refusals() {}

  /** Asserts an {@link InputException} whose message has all the phrases. */
  public static void assertRefused(Executable action, String... phrases) {
    String message = assertThrows(InputException.class, action).getMessage();
    for (String phrase : phrases) {
      assertTrue(message.contains(phrase), () -> "no '" + phrase + "' in: " + message);
    }
  }
}
