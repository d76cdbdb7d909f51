package dev.varve.cli.commands;

import dev.varve.cli.console.ConsoleMonitor;
import dev.varve.cli.options.Assignment;
import dev.varve.cli.options.CommonOptions;
import dev.varve.cli.options.Converters;
import dev.varve.cli.options.MapsOption;
import dev.varve.geomodel.field.SyntheticField;
import dev.varve.geomodel.formats.output.Outputs;
import dev.varve.geomodel.formats.parameters.ParameterFile;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.WriteOptions;
import dev.varve.geomodel.run.SynthesisJob;
import dev.varve.geomodel.synthesis.Generator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code varve synthesize}: makes training images. */
@Command(
    name = "synthesize",
    description = "Make training images of a depositional setting.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  varve synthesize channels --grid 256x256 --out channels.gslib",
      "  varve synthesize channels --grid 48x48x32 -n 1000 --seed 7 --out set.npy",
      "  varve synthesize field --out field",
      "  varve synthesize point-bars --list",
      "  varve synthesize point-bars --grid 64x64 -n 1000 --out bars.npy \\",
      "      --set width=6 --set direction=-30..30"
    })
public final class SynthesizeCommand implements Callable<Integer> {
  private static final String FIELD = "field";

  @Parameters(
      paramLabel = "KIND",
      completionCandidates = Kinds.class,
      description =
          "One of: ${COMPLETION-CANDIDATES}. All are settings but the last, which is a folder with a faulted, zoned grid, wells and an image.")
  private String kind;

  @Option(names = "--grid", paramLabel = "NXxNY[xNZ]", description = "The size in cells. Required.")
  private @Nullable GridSpec grid;

  @Option(
      names = "-n",
      paramLabel = "N",
      converter = Converters.Positive.class,
      description = "The number of images (default: 1).")
  private int count = 1;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The same seed gives the same images, whatever -n is (default: 0).")
  private long seed;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "The file to write: .npy, .gslib, .png, or another that convert writes. Required. Each image's parameters go to FILE.parameters.csv.")
  private @Nullable Path out;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      converter = Assignment.Parser.class,
      description =
          "Fix a parameter, or draw it for each image from a range LOW..HIGH. Repeatable.")
  private List<Assignment> assignments = new ArrayList<>();

  @Option(names = "--list", description = "Show the facies and parameters of KIND, and stop.")
  private boolean list;

  @Mixin private MapsOption maps;
  @Mixin private CommonOptions common;
  @ParentCommand private Runner.Provider runners;

  @Override
  public Integer call() throws IOException {
    if (kind.equals(FIELD)) {
      field();
      return 0;
    }
    Generator generator = Generator.named(kind);
    if (list) {
      generator.describe().lines().forEach(System.out::println);
      return 0;
    }
    if (grid == null) {
      throw new InputException("--grid is missing", "give the size, as in --grid 64x64");
    }
    if (out == null) {
      throw new InputException("--out is missing", "name the file, as in --out set.npy");
    }
    write(configure(generator), grid, out);
    return 0;
  }

  private void field() throws IOException {
    if (list) {
      SyntheticField.DESCRIPTION.lines().forEach(System.out::println);
      return;
    }
    if (out == null || count > 1 || !assignments.isEmpty() || maps.isGiven()) {
      throw new InputException(
          "a field takes only --out, --grid and --seed", "name its folder, as in --out field");
    }
    SyntheticField field = new SyntheticField(grid == null ? SyntheticField.USUAL : grid, seed);
    if (Files.exists(out) && !Files.isDirectory(out)) {
      throw new InputException(out, "this is a file", "name a folder");
    }
    field.write(Files.createDirectories(out));
    System.out.println("Wrote " + String.join(", ", SyntheticField.FILES) + " to " + out);
  }

  private Generator configure(Generator defaults) {
    Generator generator = defaults;
    Set<String> seen = new HashSet<>();
    for (Assignment assignment : assignments) {
      if (!seen.add(assignment.name())) {
        throw new InputException("--set gives " + assignment.name() + " twice", "keep one");
      }
      generator = generator.with(assignment.name(), assignment.low(), assignment.high());
    }
    return generator;
  }

  private void write(Generator generator, GridSpec grid, Path out) throws IOException {
    Grids.checkWritable(out, grid, count);
    Optional<Path> mapsFile = maps.checked(grid, generator.facies().size());
    Runner.Output output =
        new Runner.Output(out, WriteOptions.defaults(), mapsFile, Optional.empty());
    Outputs.checkApart(output.files(count), List.of());
    Runner runner = runners.runner(common);
    try (ConsoleMonitor monitor = new ConsoleMonitor(common.quiet(), "", false)) {
      monitor.expect("synthesizing", count);
      monitor.during(
          () -> {
            runner.synthesize(new SynthesisJob(generator, grid, count, seed), output, monitor);
            return out;
          });
    }
    System.out.println(
        "Wrote " + count + (count == 1 ? " image" : " images") + " of " + grid + " to " + out);
    System.out.println("Wrote the parameters to " + ParameterFile.beside(out));
    maps.report();
  }

  static final class Kinds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.concat(Generator.names().stream(), Stream.of(FIELD)).iterator();
    }
  }
}
