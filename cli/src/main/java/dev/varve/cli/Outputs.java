package dev.varve.cli;

import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Checks on what a command is about to write. */
final class Outputs {
  private Outputs() {}

  /** Refuses to write over one of the command's own inputs. */
  static void checkApart(Path out, Path input) throws IOException {
    if (Files.exists(out) && Files.isSameFile(out, input)) {
      throw new InputException(
          out, "this is also an input, which would be lost", "choose another --out");
    }
  }
}
