package dev.varve.geomodel.formats.grids;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.UUID;

/** A stack kept on disk at a byte a cell, for formats that interleave their grids. */
final class Spill implements Closeable {
  // A channel copies each transfer through native memory of the same size.
  private static final int CHUNK_BYTES = 1 << 20;

  private final FileChannel channel;
  private final long cells;

  /**
   * Opens a nameless file beside {@code target}: the system's temporary folder may be in memory.
   */
  Spill(Path target, int cells) throws IOException {
    Path file = target.resolveSibling("." + UUID.randomUUID() + ".spill");
    this.channel = FileChannel.open(file, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
    this.cells = cells;
  }

  /** Takes every grid of the stack. */
  void fill(GridStack stack) throws IOException {
    for (int g = 0; g < stack.count(); g++) {
      byte[] grid = stack.next();
      int done = 0;
      while (done < grid.length) {
        done +=
            channel.write(ByteBuffer.wrap(grid, done, Math.min(CHUNK_BYTES, grid.length - done)));
      }
    }
  }

  /** Copies {@code length} cells of one grid, starting at {@code cell}, to {@code into[offset]}. */
  void read(int grid, int cell, byte[] into, int offset, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(into, offset, length);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, grid * cells + cell + buffer.position() - offset) < 0) {
        throw new EOFException("the temporary file is cut short");
      }
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
