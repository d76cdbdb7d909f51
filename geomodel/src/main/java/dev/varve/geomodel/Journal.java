package dev.varve.geomodel;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.nn.files.AtomicFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/**
 * The realizations of an ensemble that are done so far: a line that identifies the ensemble, then
 * each one's cells and their checksum. A record that a crash left incomplete is computed again.
 */
final class Journal implements Closeable {
  // The JDK copies each read or write to native memory, so keep them short.
  private static final int PORTION = 1 << 20;

  private final RandomAccessFile file;
  private final GridSpec spec;
  private final List<Facies> facies;
  private final byte[] header;
  private int size;

  /** Opens the journal of the ensemble with this fingerprint; that of any other is set aside. */
  Journal(Path path, String fingerprint, GridSpec spec, List<Facies> facies, Monitor monitor)
      throws IOException {
    this.spec = spec;
    this.facies = facies;
    header = ("varve realizations " + fingerprint + "\n").getBytes(StandardCharsets.UTF_8);
    file = new RandomAccessFile(path.toFile(), "rw");
    try {
      if (file.getChannel().tryLock() == null) {
        throw new InputException(
            path, "another run is writing this ensemble", "wait for it, or choose another --out");
      }
      recover(path, monitor);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  int size() {
    return size;
  }

  void append(Grid grid) throws IOException {
    byte[] cells = new byte[spec.cells()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) grid.at(i);
    }
    file.seek(start(size++));
    for (int at = 0; at < cells.length; at += PORTION) {
      file.write(cells, at, Math.min(PORTION, cells.length - at));
    }
    file.writeInt(checksum(cells));
  }

  Grid get(int index) {
    try {
      return Grid.of(spec, facies, cells(index));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void recover(Path path, Monitor monitor) throws IOException {
    byte[] found = new byte[(int) Math.min(header.length, file.length())];
    file.readFully(found);
    boolean ours = Arrays.equals(found, header);
    if (!ours && file.length() > header.length) {
      Path old = path.resolveSibling(path.getFileName() + ".old");
      file.seek(0);
      AtomicFile.write(old, out -> Channels.newInputStream(file.getChannel()).transferTo(out));
      monitor.note("Starting afresh; the realizations of another run are now in " + old);
    }
    while (ours && start(size + 1) <= file.length() && checksum(cells(size)) == file.readInt()) {
      size++;
    }
    file.setLength(start(size));
    file.seek(0);
    file.write(header);
  }

  private byte[] cells(int index) throws IOException {
    byte[] cells = new byte[spec.cells()];
    file.seek(start(index));
    for (int at = 0; at < cells.length; at += PORTION) {
      file.readFully(cells, at, Math.min(PORTION, cells.length - at));
    }
    return cells;
  }

  private long start(int index) {
    return header.length + index * ((long) spec.cells() + Integer.BYTES);
  }

  private static int checksum(byte[] cells) {
    CRC32 crc = new CRC32();
    crc.update(cells);
    return (int) crc.getValue();
  }
}
