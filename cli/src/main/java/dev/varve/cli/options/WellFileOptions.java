package dev.varve.cli.options;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.inputs.WellReading;
import dev.varve.geomodel.wells.Wells;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads wells. Add them with {@code @Mixin}. */
@Heading(Heading.Topic.WELL_FILES)
public final class WellFileOptions {
  @Option(
      names = "--column",
      paramLabel = "ROLE=NAME",
      description =
          "The name of a wells column or curve. Roles: well, x, y, z, elevation, kb, tvdss, tvd, depth,"
              + " md, top, bottom, inclination, azimuth, facies, zone.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--facies",
      paramLabel = "NAME=CODE",
      // Only a comma after a code splits, since a name may have commas.
      split = "(?<==[^=,]{1,20}),",
      splitSynopsisLabel = ",",
      description =
          "The model's code for a facies name or code in wells or probabilities; none leaves it out.")
  private Map<String, String> facies = new LinkedHashMap<>();

  @Option(
      names = "--collars",
      paramLabel = "FILE",
      description = "A table of well, x, y and elevation, for intervals and logs.")
  private List<Path> collars = new ArrayList<>();

  @Option(
      names = "--collar",
      paramLabel = "X,Y[,Z]",
      converter = Converters.Origin.class,
      description = "The position and elevation at which a single well's depths start.")
  private @Nullable Point collar;

  @Option(
      names = "--survey",
      paramLabel = "FILE",
      preprocessor = ManyFiles.class,
      description = "Deviation surveys, one or more: [well,] md, inclination and azimuth.")
  private List<Path> surveys = new ArrayList<>();

  @Option(
      names = "--well-no-data",
      paramLabel = "VALUE",
      description = "One more value that marks missing data in wells.")
  private @Nullable Double noData;

  @Option(
      names = "--unit",
      paramLabel = "m|ft",
      description =
          "The unit of a grid that states none, to which the wells' lengths in a stated unit are converted.")
  private @Nullable String unit;

  /** Whether any option is given that only wells can use. */
  public boolean areGiven() {
    return !(columns.isEmpty() && facies.isEmpty() && tables().isEmpty() && collar == null);
  }

  /** The files that these options name. */
  public List<Path> tables() {
    return Stream.concat(collars.stream(), surveys.stream()).toList();
  }

  /** The wells in a file, whatever grid they are for. */
  public Wells read(Path file) {
    return Wells.read(List.of(file), reading().options());
  }

  /** The wells in some files, which may be none, in the units of a grid. */
  public Wells read(List<Path> files, GridSpec grid) {
    if (files.isEmpty() && areGiven()) {
      throw new InputException("there are options for wells, but no wells", "give --wells FILE");
    }
    return Wells.read(files, reading().options().withUnitsOf(grid));
  }

  /** What the options say. */
  public WellReading reading() {
    return new WellReading(columns, facies, collars, collar, surveys, noData, unit);
  }
}
