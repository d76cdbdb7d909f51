package dev.varve.nn.files;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.varve.tensor.Tensor;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the safetensors format. The whole header is checked against the file's length before any
 * tensor is allocated, so a file cannot ask for much more memory than its own size.
 */
public final class SafetensorsReader implements Closeable {
  private static final int LONGEST_HEADER = 1 << 24;
  private static final int MAX_AXES = 16;

  private enum Type {
    F64(8),
    F32(4),
    F16(2),
    BF16(2);

    final int bytes;

    Type(int bytes) {
      this.bytes = bytes;
    }
  }

  private record Entry(String name, Type type, int[] shape, long begin, long end) {}

  private final RandomAccessFile file;
  private final Map<String, String> metadata = new LinkedHashMap<>();
  private final List<Entry> entries = new ArrayList<>();

  /** Opens a file and checks its header. */
  public SafetensorsReader(Path path) throws IOException {
    long length = Files.size(path);
    file = new RandomAccessFile(path.toFile(), "r");
    try {
      readHeader(length);
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /** Whether a file that starts with these bytes looks like safetensors. */
  public static boolean recognizes(byte[] head) {
    return head.length > 8 && head[8] == '{' && ByteBuffer.wrap(head).getInt(4) == 0;
  }

  /** The header's text metadata. */
  public Map<String, String> metadata() {
    return metadata;
  }

  /** Reads every tensor; call it once. */
  public Map<String, Tensor> tensors() throws IOException {
    Map<String, Tensor> tensors = new LinkedHashMap<>();
    ByteBuffer block = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    for (Entry entry : entries) {
      int bytes = entry.type().bytes;
      float[] values = new float[(int) ((entry.end() - entry.begin()) / bytes)];
      for (int at = 0; at < values.length; at += block.capacity() / bytes) {
        int count = Math.min(block.capacity() / bytes, values.length - at);
        file.readFully(block.array(), 0, count * bytes);
        decode(entry.type(), block, values, at, count);
      }
      tensors.put(entry.name(), Tensor.of(values, entry.shape()));
    }
    return tensors;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void readHeader(long length) throws IOException {
    long headerLength = length < Long.BYTES ? 0 : Long.reverseBytes(file.readLong());
    if (headerLength < 0 || headerLength > LONGEST_HEADER) {
      throw new StreamCorruptedException(
          "it is not a safetensors file, or its header exceeds 16 MB");
    }
    long dataStart = Long.BYTES + headerLength;
    checkLength(length, dataStart, "at least ");
    byte[] json = new byte[(int) headerLength];
    file.readFully(json);
    try {
      JsonObject header =
          JsonParser.parseString(new String(json, StandardCharsets.UTF_8)).getAsJsonObject();
      for (Map.Entry<String, JsonElement> field : header.entrySet()) {
        JsonObject value = field.getValue().getAsJsonObject();
        if (field.getKey().equals(SafetensorsWriter.METADATA)) {
          value
              .entrySet()
              .forEach(item -> metadata.put(item.getKey(), item.getValue().getAsString()));
        } else {
          entries.add(entry(field.getKey(), value));
        }
      }
    } catch (RuntimeException e) {
      // Gson reports each wrong or missing field with an exception of another class.
      throw new StreamCorruptedException("its header is not the JSON of a safetensors file");
    }
    entries.sort(Comparator.comparingLong(Entry::begin));
    long end = 0;
    for (Entry entry : entries) {
      if (entry.begin() != end) {
        throw new StreamCorruptedException("the tensor " + entry.name() + " is out of place");
      }
      end = entry.end();
    }
    checkLength(length, dataStart + end, "");
    if (length > dataStart + end) {
      throw new StreamCorruptedException(
          (length - dataStart - end) + " bytes follow its last tensor");
    }
  }

  private static void checkLength(long length, long needed, String qualifier) throws IOException {
    if (length < needed) {
      throw new StreamCorruptedException(
          "it is truncated: it has " + length + " bytes of " + qualifier + needed);
    }
  }

  private static Entry entry(String name, JsonObject fields) throws IOException {
    String dtype = fields.get("dtype").getAsString();
    if (!dtype.matches("F64|F32|F16|BF16")) {
      throw new StreamCorruptedException("the tensor " + name + " holds " + dtype + ", not floats");
    }
    Type type = Type.valueOf(dtype);
    int[] shape =
        fields.getAsJsonArray("shape").asList().stream().mapToInt(JsonElement::getAsInt).toArray();
    JsonArray offsets = fields.getAsJsonArray("data_offsets");
    Entry entry =
        new Entry(name, type, shape, offsets.get(0).getAsLong(), offsets.get(1).getAsLong());
    double size = 1;
    for (int extent : shape) {
      size *= Math.max(0, extent);
    }
    if (size < 1
        || size > 2e9
        || shape.length > MAX_AXES
        || size * type.bytes != entry.end() - entry.begin()) {
      throw new StreamCorruptedException(
          "the shape of the tensor " + name + " is empty, or does not fit its bytes");
    }
    return entry;
  }

  private static void decode(Type type, ByteBuffer block, float[] values, int at, int count) {
    if (type == Type.F32) {
      block.asFloatBuffer().get(values, at, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      values[at + i] =
          switch (type) {
            case F64 -> (float) block.getDouble(8 * i);
            case BF16 -> Float.intBitsToFloat(block.getShort(2 * i) << 16);
            default -> half(block.getShort(2 * i));
          };
    }
  }

  private static float half(int bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    float magnitude =
        exponent == 31
            ? (fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN)
            : Math.scalb((float) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
    return bits < 0 ? -magnitude : magnitude;
  }
}
