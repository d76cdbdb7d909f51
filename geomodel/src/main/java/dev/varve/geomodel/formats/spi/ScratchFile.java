package dev.varve.geomodel.formats.spi;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Keeps arrays of cells on disk, for formats that interleave their properties. */
public final class ScratchFile implements Closeable {
  private static final int BLOCK_VALUES = 1 << 20;

  private final FileChannel channel;
  private final int cells;
  private final NumberType type;

  /** Opens a file beside {@code target}, since the system's temporary folder may be in memory. */
  public ScratchFile(Path target, int cells, NumberType type) throws IOException {
    Path file = target.resolveSibling("." + UUID.randomUUID() + ".spill");
    this.channel = FileChannel.open(file, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
    this.cells = cells;
    this.type = type;
  }

  /** Writes a line for each cell: its {@code prefix}, then a column for each property. */
  public static void writeRows(
      PropertyStack stack,
      Path file,
      Writer out,
      IntFunction<String> prefix,
      char separator,
      String noData)
      throws IOException {
    NumberType[] types = stack.properties().stream().map(Property::type).toArray(NumberType[]::new);
    int cells = stack.spec().cells();
    int mostRows = Math.max(1, BLOCK_VALUES / types.length);
    try (ScratchFile scratch = new ScratchFile(file, cells, stack.commonType())) {
      for (int i = 0; i < types.length; i++) {
        scratch.add(stack.next());
      }
      ByteBuffer[] block = new ByteBuffer[types.length];
      for (int first = 0; first < cells; first += mostRows) {
        int rows = Math.min(mostRows, cells - first);
        for (int i = 0; i < block.length; i++) {
          block[i] = scratch.read(i, first, rows);
        }
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < rows; row++) {
          text.append(prefix.apply(first + row));
          for (int i = 0; i < block.length; i++) {
            double value = scratch.type.take(block[i]);
            if (types[i].kind() == 'f') {
              text.append(types[i].format(value, noData));
            } else {
              text.append((int) value); // Ensembles are large, and this makes no string.
            }
            text.append(i == block.length - 1 ? '\n' : separator);
          }
        }
        out.append(text).flush();
      }
    }
  }

  /** Appends an array. */
  public void add(IntToDoubleFunction values) throws IOException {
    type.write(Channels.newOutputStream(channel), values, 0, cells);
  }

  /** The values of {@code length} cells of one array, starting at the cell {@code first}. */
  public ByteBuffer read(int array, int first, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length * type.bytes()).order(ByteOrder.LITTLE_ENDIAN);
    long start = ((long) array * cells + first) * type.bytes();
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, start + buffer.position()) < 0) {
        throw new EOFException("the temporary file is cut short");
      }
    }
    return buffer.flip();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
