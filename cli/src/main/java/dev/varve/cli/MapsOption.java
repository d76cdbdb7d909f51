package dev.varve.cli;

import dev.varve.geomodel.formats.grids.MapWriter;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.WriteOptions;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of commands that make many grids. Add it with {@code @Mixin}. */
final class MapsOption {
  @Option(
      names = "--maps",
      paramLabel = "FILE",
      description = "Also write the frequency, variance and entropy maps: .npy, .gslib or .vti.")
  private @Nullable Path file;

  /** Checks the maps' file against those of so many grids, and returns both. */
  Site.Output output(Path grids, int count, WriteOptions options) {
    if (file != null) {
      MapWriter.check(file);
      if (Grids.files(grids.toAbsolutePath().normalize(), count)
          .contains(file.toAbsolutePath().normalize())) {
        throw new InputException(file, "--maps and --out name the same file", "give each its own");
      }
    }
    return new Site.Output(grids, options, Optional.ofNullable(file));
  }

  /** Says where the maps went. */
  void report() {
    if (file != null) {
      System.out.println("Wrote the maps to " + file);
    }
  }
}
