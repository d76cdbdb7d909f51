package dev.varve.geomodel.run;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.nn.files.AtomicFile;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.StreamCorruptedException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The realizations of an ensemble that are done so far: a line that identifies the ensemble, then
 * each one's cells and their checksum. A record that a crash left incomplete is computed again.
 */
public final class PartialEnsemble implements Closeable {
  private final Path path;
  private final RandomAccessFile file;
  private final GridSpec spec;
  private final List<Facies> facies;
  private final byte[] header;
  private int size;

  /** Opens the file of a job on a device; that of any other is set aside. */
  public PartialEnsemble(Path path, GridJob job, String device, Consumer<String> notes)
      throws IOException {
    this.path = path;
    spec = job.grid();
    facies = job.facies();
    header =
        ("varve realizations " + job.fingerprint() + " " + device + "\n")
            .getBytes(StandardCharsets.UTF_8);
    file = new RandomAccessFile(path.toFile(), "rw");
    try {
      if (file.getChannel().tryLock() == null) {
        throw new InputException(
            path, "another run is writing this ensemble", "wait for it, or write to another file");
      }
      recover(notes);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** How many realizations are done. */
  public int size() {
    return size;
  }

  /** Adds the next one. */
  public void append(Realization one) throws IOException {
    file.seek(start(size++));
    one.write(file);
  }

  /** One that is done, counted from 0. It can still be read once this is closed. */
  public Realization get(int index) {
    // While it is open, closing a second handle would give up the lock.
    try (RandomAccessFile again =
        file.getChannel().isOpen() ? null : new RandomAccessFile(path.toFile(), "r")) {
      RandomAccessFile source = again == null ? file : again;
      source.seek(start(index));
      return Realization.read(source, spec, facies);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void recover(Consumer<String> notes) throws IOException {
    byte[] found = new byte[(int) Math.min(header.length, file.length())];
    file.readFully(found);
    boolean ours = Arrays.equals(found, header);
    if (!ours && file.length() > header.length) {
      Path old = path.resolveSibling(path.getFileName() + ".old");
      file.seek(0);
      AtomicFile.write(old, out -> Channels.newInputStream(file.getChannel()).transferTo(out));
      notes.accept("Starting afresh; the realizations of another run are now in " + old);
    }
    while (ours && nextIsWhole()) {
      size++;
    }
    file.setLength(start(size));
    file.seek(0);
    file.write(header);
  }

  private boolean nextIsWhole() throws IOException {
    try {
      file.seek(start(size));
      Realization.read(file, spec, facies);
      return true;
    } catch (EOFException | StreamCorruptedException e) {
      return false;
    }
  }

  private long start(int index) {
    return header.length + index * Realization.bytes(spec);
  }
}
