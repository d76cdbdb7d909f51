package dev.varve.spark;

import dev.varve.tensor.cpu.CpuBackend;
import dev.varve.tensor.spi.Backend;
import dev.varve.tensor.spi.BackendProvider;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Stands in for CUDA on executors: notes which card is asked for, and computes on the CPU. */
public final class AssignedCard implements BackendProvider {
  @Override
  public String kind() {
    return "cuda";
  }

  @Override
  public Backend open(int index) {
    try {
      Files.writeString(
          Path.of(System.getProperty("cards"), "card" + index),
          "tf32 " + System.getProperty("varve.cuda.tf32"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return CpuBackend.fastest();
  }
}
