package dev.varve.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.fs.FileUtil;

/** A temporary folder on this machine, which closing deletes. */
final class TempFolder implements AutoCloseable {
  private final Path path;

  TempFolder() {
    try {
      path = Files.createTempDirectory("varve");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path path() {
    return path;
  }

  @Override
  public void close() {
    FileUtil.fullyDelete(path.toFile());
  }
}
