package dev.varve.geomodel.formats.input;

import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** A file that the user gave. Every reader gets its bytes from here. */
public final class InputFile {
  private static final int HEAD_BYTES = 1 << 16;

  private final Path path;
  private final long size;
  private final byte[] head;

  /** Work on a file's content. */
  @FunctionalInterface
  public interface Reading<T> {
    /** What the file holds. */
    T from(InputFile file) throws IOException;
  }

  private InputFile(Path path) throws IOException {
    this.path = path;
    this.size = Files.size(path);
    try (InputStream in = Files.newInputStream(path)) {
      this.head = in.readNBytes(HEAD_BYTES);
    }
  }

  /** Runs {@code reading}, and turns the failures that a user can mend into their messages. */
  public static <T> T read(Path path, Reading<T> reading) {
    if (!Files.exists(path)) {
      throw new InputException(path, "no such file", "check the name and the folder");
    }
    if (!Files.isRegularFile(path)) {
      String what = Files.isDirectory(path) ? "a directory" : "a pipe or a device";
      throw new InputException(path, "this is " + what, "give the name of a file");
    }
    try {
      InputFile file = new InputFile(path);
      if (file.size == 0) {
        throw new InputException(path, "the file is empty", "export or copy it again");
      }
      return reading.from(file);
    } catch (AccessDeniedException e) {
      throw new InputException(path, "reading it is not permitted", "check its permissions");
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + path + ": " + e.getMessage(), e);
    }
  }

  /** What follows the last dot of a file's name, in lower case; empty without a dot. */
  public static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The name for messages. */
  public Path path() {
    return path;
  }

  /** The number of bytes. */
  public long size() {
    return size;
  }

  /** The first 64 KiB, or all of a shorter file: enough to recognize a format by. */
  public byte[] head() {
    return head.clone();
  }

  /** The bytes from the start, unbuffered. */
  public InputStream open() throws IOException {
    return Files.newInputStream(path);
  }
}
