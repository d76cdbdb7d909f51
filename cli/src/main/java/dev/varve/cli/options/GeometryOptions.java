package dev.varve.cli.options;

import dev.varve.cli.console.StandardError;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that give a grid's size, place and active cells. Add them with {@code @Mixin}. */
@Heading(Heading.Topic.GEOMETRY)
public final class GeometryOptions {
  @Heading(Heading.Topic.USUAL)
  @Option(names = "--grid", paramLabel = "NXxNY[xNZ]", description = "The size in cells.")
  private @Nullable GridSpec size;

  @Mixin private PlaceOptions place;

  @Option(
      names = "--active",
      paramLabel = "FILE",
      description = "A grid of the same size, with 0 or no data in the cells to leave out.")
  private @Nullable Path mask;

  @Heading(Heading.Topic.GRID_FILES)
  @Option(
      names = "--axes",
      paramLabel = "ORDER",
      description = "The order of the axes in arrays that do not say, such as zyx or nyx.")
  private @Nullable String axes;

  /** The files that these options name. */
  public List<Path> files() {
    return Stream.concat(place.file().stream(), Stream.ofNullable(mask)).toList();
  }

  /** How to read other arrays. */
  public ReadOptions readOptions() {
    return axes == null ? ReadOptions.defaults() : ReadOptions.defaults().withAxes(axes);
  }

  /** The grid that the options describe. */
  public GridSpec grid() {
    return place.placement().grid(size, mask, axes, StandardError::warn);
  }
}
