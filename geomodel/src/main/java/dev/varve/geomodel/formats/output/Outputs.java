package dev.varve.geomodel.formats.output;

import dev.varve.geomodel.grid.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks on what a command is about to write. */
public final class Outputs {
  private Outputs() {}

  /** Refuses two outputs of one name, and to write over one of the command's own inputs. */
  public static void checkApart(List<Path> outputs, List<Path> inputs) throws IOException {
    Set<Path> seen = new HashSet<>();
    for (Path out : outputs) {
      if (!seen.add(out.toAbsolutePath().normalize())) {
        throw new InputException(out, "two outputs have this name", "give each its own");
      }
      for (Path input : inputs) {
        if (Files.exists(out) && Files.isSameFile(out, input)) {
          throw new InputException(
              out, "this is also an input, which would be lost", "choose another name");
        }
      }
    }
  }

  /** Keeps other runs from writing {@code out} until the result is closed, or this process ends. */
  public static Closeable lock(Path out) throws IOException {
    Path file = out.resolveSibling("." + out.getFileName() + ".lock");
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (channel.tryLock() == null) {
      channel.close();
      throw new InputException(
          out, "another run is making this file", "wait for it, or choose another `out`");
    }
    return () -> {
      channel.close();
      Files.deleteIfExists(file);
    };
  }
}
