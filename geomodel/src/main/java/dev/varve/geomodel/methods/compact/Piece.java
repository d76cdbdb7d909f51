package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.tensor.Device;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A tensor {@code [n, cells..., channels]} on its device, or one sample in a scratch file. */
final class Piece {
  private static final ThreadLocal<ByteBuffer> BUFFER =
      ThreadLocal.withInitial(
          () -> ByteBuffer.allocateDirect(1 << 19).order(ByteOrder.nativeOrder()));

  // A piece keeps alive the margins that it was cut from, in a pooled array that fits loosely.
  private static final double LOOSENESS = 1.4;

  private final int[] shape;
  private final int channels;
  private final Device device;
  private final Slot slot;
  private @Nullable FileChannel file;

  Piece(Tensor tensor) {
    shape = Arrays.copyOfRange(tensor.shape(), 1, tensor.rank() - 1);
    channels = tensor.size(-1);
    device = tensor.device();
    slot = new Slot(tensor);
  }

  int[] shape() {
    return shape.clone();
  }

  /** The bytes that it takes in memory. */
  long bytesHeld() {
    return file == null ? (long) (LOOSENESS * Float.BYTES * Axes.cells(shape) * channels) : 0;
  }

  /** Moves the values to a file, nameless where the system allows, so none is left behind. */
  void spill(Path folder) {
    float[] values = slot.get().toArray();
    slot.clear();
    try {
      FileChannel opened =
          FileChannel.open(
              folder.resolve(".varve-" + UUID.randomUUID()),
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      file = opened;
      ByteBuffer buffer = BUFFER.get();
      for (int at = 0; at < values.length; at += buffer.capacity() / Float.BYTES) {
        int count = Math.min(buffer.capacity() / Float.BYTES, values.length - at);
        buffer.clear().limit(count * Float.BYTES).asFloatBuffer().put(values, at, count);
        while (buffer.hasRemaining()) {
          opened.write(buffer);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          new IOException("scratch space in " + folder + ": " + e.getMessage(), e));
    }
  }

  /** The box of extents {@code size} at {@code corner}. */
  Tensor read(int[] corner, int[] size) {
    FileChannel source = file;
    if (source == null) {
      return Boxes.slice(slot.get(), corner, size);
    }
    float[] values = new float[Axes.cells(size) * channels];
    if (Arrays.equals(size, shape)) {
      read(source, 0, values, 0, values.length);
    } else {
      Boxes.forRows(
          shape,
          corner,
          size,
          (from, to, length) ->
              read(source, from * channels, values, to * channels, length * channels));
    }
    return device.tensor(values, Axes.batched(1, size, channels));
  }

  void release() {
    slot.clear();
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void read(FileChannel source, long from, float[] values, int to, int length) {
    ByteBuffer buffer = BUFFER.get();
    try {
      for (int done = 0; done < length; done += buffer.capacity() / Float.BYTES) {
        int count = Math.min(buffer.capacity() / Float.BYTES, length - done);
        buffer.clear().limit(count * Float.BYTES);
        while (buffer.hasRemaining()) {
          if (source.read(buffer, (from + done) * Float.BYTES + buffer.position()) < 0) {
            throw new EOFException("a scratch file is shorter than it was written");
          }
        }
        buffer.flip().asFloatBuffer().get(values, to + done, count);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
