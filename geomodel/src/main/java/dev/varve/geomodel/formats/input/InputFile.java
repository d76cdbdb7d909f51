package dev.varve.geomodel.formats.input;

import dev.varve.geomodel.grid.InputException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A file that the user gave, unpacked if need be. Every reader gets its bytes from here. */
public final class InputFile {
  private static final int HEAD_BYTES = 1 << 16;
  private static final int MOST_NESTED_ARCHIVES = 3;

  private final Path path;
  private final String name;
  private final Archives.Source source;
  private final boolean packed;
  private final List<Closeable> toClose;
  private final byte[] head;
  private long size = -1;
  private @Nullable Path local;

  /** Work on a file's content. */
  @FunctionalInterface
  public interface Reading<T> {
    /** What the file holds. */
    T from(InputFile file) throws IOException;
  }

  private InputFile(
      Path path, String name, Archives.Source source, boolean packed, List<Closeable> toClose)
      throws IOException {
    this.path = path;
    this.name = name;
    this.source = source;
    this.packed = packed;
    this.toClose = toClose;
    try (InputStream in = source.open()) {
      this.head = in.readNBytes(HEAD_BYTES);
    }
    if (head.length == 0) {
      throw fault("the file is empty", "export or copy it again");
    }
  }

  /** Runs {@code reading}, and turns the failures that a user can correct into messages. */
  public static <T> T read(Path path, Reading<T> reading) {
    if (!Files.exists(path)) {
      throw new InputException(path, "no such file", "check the name and the folder");
    }
    if (!Files.isRegularFile(path)) {
      String what = Files.isDirectory(path) ? "a directory" : "a pipe or a device";
      throw new InputException(path, "this is " + what, "give the name of a file");
    }
    List<Closeable> toClose = new ArrayList<>();
    try {
      try {
        String name = String.valueOf(path.getFileName());
        InputFile file =
            new InputFile(path, name, () -> Files.newInputStream(path), false, toClose);
        return reading.from(file.unpacked(MOST_NESTED_ARCHIVES));
      } finally {
        for (int i = toClose.size() - 1; i >= 0; i--) {
          toClose.get(i).close();
        }
      }
    } catch (AccessDeniedException e) {
      throw new InputException(path, "reading it is not permitted", "check its permissions");
    } catch (ZipException | EOFException e) {
      throw Archives.damaged(path);
    } catch (OutOfMemoryError e) {
      throw new InputException(
          path,
          "reading it takes more memory than Java has",
          "split the file, or raise the limit, as in VARVE_OPTS=-Xmx16g");
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + path + ": " + e.getMessage(), e);
    }
  }

  /** What follows the last dot of a file's name, in lower case; empty without a dot. */
  public static String extension(Path path) {
    return extensionOf(String.valueOf(path.getFileName()));
  }

  /** The extension of what is read: {@code csv} for wells.csv.gz, or for a zip of wells.csv. */
  public String extension() {
    return extensionOf(name);
  }

  /** The path that the user gave. */
  public Path path() {
    return path;
  }

  /** A fault in this file as a whole. */
  public InputException fault(String cause, String remedy) {
    return new InputException(path, cause, remedy);
  }

  /** A fault on one line, counted from 1. */
  public InputException fault(long line, String cause, String remedy) {
    return new InputException(path, line, cause, remedy);
  }

  /** The file's name, for messages. */
  @Override
  public String toString() {
    return path.toString();
  }

  /** The number of bytes, unpacked. */
  public long size() throws IOException {
    if (size < 0) {
      size = packed ? Archives.measure(path, source, Double.POSITIVE_INFINITY) : Files.size(path);
    }
    return size;
  }

  /** Whether there are at least so many bytes. No more than those are unpacked. */
  public boolean holds(double bytes) throws IOException {
    return (packed ? Archives.measure(path, source, bytes) : size()) >= bytes;
  }

  /** The first 64 KiB, or all of a shorter file: enough to recognize a format by. */
  public byte[] head() {
    return head.clone();
  }

  /** Whether the content starts with these bytes, given as Latin-1 characters. */
  public boolean startsWith(String signature) {
    int length = Math.min(head.length, signature.length());
    return new String(head, 0, length, StandardCharsets.ISO_8859_1).equals(signature);
  }

  /** The bytes from the start, unbuffered. */
  public InputStream open() throws IOException {
    size(); // An archive's length and checksum are checked before any of it is believed.
    return source.open();
  }

  /** The same without a first pass, so an archive's checksum is checked only at its last byte. */
  InputStream openLazily() throws IOException {
    return packed ? Archives.limited(path, source.open()) : source.open();
  }

  /** The content as a file on disk, for readers that seek. It lasts until the reading ends. */
  public Path local() throws IOException {
    if (!packed) {
      return path;
    }
    if (local == null) {
      Path copy = Files.createTempFile("varve", ".unpacked");
      toClose.add(() -> Files.deleteIfExists(copy));
      try (InputStream in = open();
          OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      local = copy;
    }
    return local;
  }

  /** Whether this is a zip of NumPy arrays, the one kind that is not unpacked on the way in. */
  public boolean isZip() {
    return startsWith("PK\3\4") || startsWith("PK\5\6");
  }

  /** The files in a zip by name, in their order, each opened on request. */
  public Map<String, Member> members() throws IOException {
    ZipFile zip = Archives.openZip(path, local());
    toClose.add(zip);
    Map<String, Member> members = new LinkedHashMap<>();
    for (ZipEntry entry : Archives.files(path, zip)) {
      members.put(
          entry.getName(),
          () -> new InputFile(path, entry.getName(), Archives.of(path, zip, entry), true, toClose));
    }
    return members;
  }

  /** A file in a zip. */
  @FunctionalInterface
  public interface Member {
    /** Its content. */
    InputFile open() throws IOException;
  }

  private InputFile unpacked(int levels) throws IOException {
    boolean gzip = startsWith("\u001F\u008B\b");
    if (!gzip && !isZip()) {
      return this;
    }
    if (levels == 0) {
      throw fault("it is packed over and over", "unpack it first");
    }
    if (gzip) {
      String inner = name.replaceFirst("(?i)\\.gz(ip)?$", "");
      return new InputFile(path, inner, Archives.gunzip(this::open), true, toClose)
          .unpacked(levels - 1);
    }
    Map<String, Member> members = members();
    if (members.keySet().stream().anyMatch(member -> extensionOf(member).equals("npy"))) {
      return this;
    }
    return Archives.only(path, members).open().unpacked(levels - 1);
  }

  private static String extensionOf(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }
}
