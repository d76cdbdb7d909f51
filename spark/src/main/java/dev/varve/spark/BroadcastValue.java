package dev.varve.spark;

import dev.varve.tensor.Device;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value to broadcast, and what an executor builds from it, which lasts as long as the broadcast.
 * It travels as bytes, since a cluster may be set to use Kryo, which cannot read records.
 */
final class BroadcastValue<T extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;
  private transient @Nullable T content;
  private transient @Nullable Map<Device, Object> built;

  BroadcastValue(T value) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(buffer)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    bytes = buffer.toByteArray();
  }

  @SuppressWarnings("unchecked") // The constructor wrote a T.
  synchronized T content() {
    if (content == null) {
      try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
        content = (T) in.readObject();
      } catch (IOException | ClassNotFoundException e) {
        throw new IllegalStateException("an executor has another Varve than the driver", e);
      }
    }
    return content;
  }

  /** What this executor has built for a device; the first task to ask builds it. */
  synchronized <B> B built(Device device, Class<B> type, Supplier<B> builder) {
    if (built == null) {
      built = new HashMap<>();
    }
    return type.cast(built.computeIfAbsent(device, unused -> builder.get()));
  }
}
