package dev.varve.geomodel.formats.output;

import dev.varve.geomodel.grid.InputException;
import dev.varve.nn.files.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** A file that the user asked for: checked before the work, and replaced all at once after it. */
public final class OutputFile {
  private OutputFile() {}

  /** Refuses a place where no file can be written. */
  public static void check(Path file) {
    Path directory = file.toAbsolutePath().getParent();
    if (directory == null || Files.isDirectory(file)) {
      throw new InputException(file, "this is a directory", "give the name of a file");
    }
    if (!Files.isDirectory(directory)) {
      throw new InputException(
          file, "there is no directory " + directory, "create it, or choose another");
    }
    try {
      // Only trying tells: permissions say nothing of read-only or network file systems.
      Files.delete(Files.createTempFile(directory, ".", ".tmp"));
    } catch (IOException e) {
      throw new InputException(
          file, "the directory " + directory + " cannot be written to", "choose another");
    }
    try {
      if (Files.readAttributes(file, BasicFileAttributes.class).isOther()) {
        throw new InputException(file, "this is a pipe or a device", "give the name of a file");
      }
    } catch (NoSuchFileException expected) {
      // The usual case: the name is free.
    } catch (IOException e) {
      String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
      throw new InputException(file, "the name cannot be used (" + reason + ")", "choose another");
    }
  }

  /** Checks the place, then writes the file atomically. */
  public static void write(Path file, AtomicFile.Content content) {
    check(file);
    try {
      AtomicFile.write(file, content);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }
}
