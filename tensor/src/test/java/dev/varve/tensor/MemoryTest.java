package dev.varve.tensor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryTest {
  private final Tensor one = Tensor.of(new float[] {1}, 1);

  @Test
  void useAfterCloseThrowsUnlessKept() {
    List<Tensor> lost = new ArrayList<>();
    Tensor kept =
        Scope.compute(
            () -> {
              lost.add(one.add(1));
              return one.add(2);
            });
    Scope.run(() -> one.add(50));
    assertEquals(3, kept.item());
    assertTrue(
        assertThrows(IllegalStateException.class, () -> lost.get(0).exp())
            .getMessage()
            .contains("scope"));
    assertThrows(IllegalStateException.class, () -> lost.get(0).toArray());
  }

  @Test
  void closingAScopeClosesThoseForgottenInside() {
    List<Tensor> lost = new ArrayList<>();
    Scope.run(() -> lost.add(Scope.open() == null ? one : one.add(1)));
    assertThrows(IllegalStateException.class, () -> lost.get(0).item());
  }

  @Test
  void aSlotOutlivesScopesAndWhatItGaveOutOutlivesAReplacement() {
    Slot slot = new Slot(one);
    Scope.run(() -> slot.set(slot.get().add(1)));
    Tensor second = slot.get();
    for (int i = 0; i < 5; i++) {
      Scope.run(() -> slot.set(slot.get().add(1)));
    }
    assertEquals(2, second.item());
    assertEquals(7, slot.get().item());
  }

  @Test
  void jobsReturnInOrderAndPassOnFailures() {
    List<List<Tensor>> results = Device.cpu().map(9, i -> List.of(one.multiply(i)));
    for (int i = 0; i < 9; i++) {
      assertEquals(i, results.get(i).get(0).item());
    }
    assertThrows(
        IllegalArgumentException.class,
        () -> Device.cpu().map(9, i -> List.of(one.reshape(i == 7 ? 2 : 1))));
  }

  @Test
  void jobsMayRunFurtherJobs() {
    Device.setCpuThreads(6);
    try {
      for (int round = 0; round < 50; round++) {
        List<List<Tensor>> results =
            Device.cpu()
                .map(
                    2,
                    i ->
                        Device.cpu().map(3, j -> List.of(one.multiply(3 * i + j))).stream()
                            .map(inner -> inner.get(0))
                            .toList());
        for (int i = 0; i < 6; i++) {
          assertEquals(i, results.get(i / 3).get(i % 3).item());
        }
      }
    } finally {
      Device.setCpuThreads(Runtime.getRuntime().availableProcessors());
    }
  }
}
