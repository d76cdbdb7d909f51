package dev.varve.cli.options;

import dev.varve.geomodel.arrays.Memory;
import dev.varve.geomodel.formats.MapFiles;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.FaciesCounts;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of commands that make many grids. Add it with {@code @Mixin}. */
@Heading(Heading.Topic.OUTPUT)
public final class MapsOption {
  @Option(
      names = "--maps",
      paramLabel = "FILE",
      description =
          "Also write the frequency, variance and entropy maps, in any grid format but .png.")
  private @Nullable Path file;

  /** The file, once it is known that the maps of such grids can be made and written. */
  public Optional<Path> checked(GridSpec grid, int facies) {
    if (file != null) {
      MapFiles.check(file, grid, facies + 2);
      Memory.require(FaciesCounts.bytes(grid, facies), "--maps", "leave it out");
    }
    return Optional.ofNullable(file);
  }

  /** Whether maps are wanted. */
  public boolean isGiven() {
    return file != null;
  }

  /** Says where the maps went. */
  public void report() {
    if (file != null) {
      System.out.println("Wrote the maps to " + file);
    }
  }
}
