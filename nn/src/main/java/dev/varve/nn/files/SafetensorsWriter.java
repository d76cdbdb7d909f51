package dev.varve.nn.files;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.varve.tensor.Tensor;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes the safetensors format: a header's length, the JSON header, and little-endian floats. */
public final class SafetensorsWriter {
  static final String METADATA = "__metadata__";
  private static final Gson JSON = new GsonBuilder().disableHtmlEscaping().create();

  private SafetensorsWriter() {}

  /** Writes a whole file's bytes. */
  public static void write(
      Map<String, Tensor> tensors, Map<String, String> metadata, OutputStream out)
      throws IOException {
    if (tensors.containsKey(METADATA)) {
      throw new IllegalArgumentException("no tensor can be called " + METADATA);
    }
    Map<String, Object> header = new LinkedHashMap<>();
    header.put(METADATA, metadata);
    long end = 0;
    for (Map.Entry<String, Tensor> entry : tensors.entrySet()) {
      long begin = end;
      end += (long) Float.BYTES * entry.getValue().size();
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("dtype", "F32");
      fields.put("shape", entry.getValue().shape());
      fields.put("data_offsets", new long[] {begin, end});
      header.put(entry.getKey(), fields);
    }
    byte[] json = JSON.toJson(header).getBytes(StandardCharsets.UTF_8);
    // Readers that map the file expect the data on a multiple of eight bytes.
    byte[] padding = " ".repeat(-json.length & 7).getBytes(StandardCharsets.UTF_8);
    ByteBuffer block = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    out.write(block.putLong(0, (long) json.length + padding.length).array(), 0, Long.BYTES);
    out.write(json);
    out.write(padding);
    for (Tensor tensor : tensors.values()) {
      float[] values = tensor.toArray();
      for (int at = 0; at < values.length; at += block.capacity() / Float.BYTES) {
        int count = Math.min(block.capacity() / Float.BYTES, values.length - at);
        block.asFloatBuffer().put(values, at, count);
        out.write(block.array(), 0, count * Float.BYTES);
      }
    }
  }
}
