package dev.varve.nn;

import dev.varve.nn.files.AtomicFile;
import dev.varve.nn.files.SafetensorsReader;
import dev.varve.nn.files.SafetensorsWriter;
import dev.varve.tensor.Tensor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The content of a safetensors file: named tensors, and text metadata. */
public record Safetensors(Map<String, Tensor> tensors, Map<String, String> metadata) {
  /** Copies both maps, and keeps their order. */
  public Safetensors {
    tensors = Collections.unmodifiableMap(new LinkedHashMap<>(tensors));
    metadata = Collections.unmodifiableMap(new LinkedHashMap<>(metadata));
  }

  /**
   * Reads a file onto the CPU. F64, F16 and BF16 tensors become floats.
   *
   * @throws java.io.StreamCorruptedException if it is cut short or malformed, with the cause
   */
  public static Safetensors read(Path file) throws IOException {
    try (SafetensorsReader reader = new SafetensorsReader(file)) {
      return new Safetensors(reader.tensors(), reader.metadata());
    }
  }

  /** Writes the file all at once: after a crash it is either the old one or the new. */
  public void write(Path file) throws IOException {
    AtomicFile.write(file, out -> SafetensorsWriter.write(tensors, metadata, out));
  }
}
