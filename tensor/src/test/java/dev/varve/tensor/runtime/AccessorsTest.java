package dev.varve.tensor.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class AccessorsTest {
  private record Marker(int value) implements Accessors.Accessor<Unused> {}

  private static final class Unused {
    static {
      Accessors.register(Unused.class, new Marker(7));
    }
  }

  @Test
  void anOwnerThatNothingHasUsedIsInitializedFirst() {
    assertEquals(new Marker(7), Accessors.of(Unused.class));
  }

  @Test
  void anOwnerThatRegistersNothingIsNamed() {
    Exception failure = assertThrows(NullPointerException.class, () -> Accessors.of(String.class));
    assertTrue(failure.getMessage().contains("String has no accessor"), failure.getMessage());
  }
}
