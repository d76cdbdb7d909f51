package dev.varve.cli.commands;

import dev.varve.cli.options.ManyFiles;
import dev.varve.geomodel.field.FieldFiles;
import dev.varve.geomodel.field.FieldFiles.Role;
import dev.varve.geomodel.field.StudyTemplate;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.grid.InputException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code varve init}: writes a first study file. */
@Command(
    name = "init",
    description = "Write a commented study file for a field's files.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  varve init grid.roff zone.roff image.gslib wells/*.las",
      "  varve init --grid field.grdecl --image channels.vti wells.csv --out my.toml"
    })
public final class InitCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description =
          "The grid, zones, wells, collars, surveys, surfaces, and images or models, in any order.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--grid", paramLabel = "FILE", description = "The grid, if it could be mistaken.")
  private @Nullable Path grid;

  @Option(names = "--zones", paramLabel = "FILE", description = "The same for the zones.")
  private @Nullable Path zones;

  @Option(names = "--image", paramLabel = "FILE", description = "The same for a training image.")
  private List<Path> images = new ArrayList<>();

  @Option(
      names = "--wells",
      paramLabel = "FILE",
      preprocessor = ManyFiles.class,
      description = "The same for wells.")
  private List<Path> wells = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "STUDY",
      description = "The file to write (default: study.toml).")
  private Path out = Path.of("study.toml");

  @Override
  public Integer call() {
    if (Files.exists(out)) {
      throw new InputException(
          out, "this exists, and would be lost", "delete it, or choose another --out");
    }
    Map<Role, List<Path>> given = new EnumMap<>(Role.class);
    given.put(Role.GRID, Stream.ofNullable(grid).toList());
    given.put(Role.ZONES, Stream.ofNullable(zones).toList());
    given.put(Role.IMAGE, images);
    given.put(Role.WELLS, wells);
    FieldFiles sorted = new FieldFiles(files, given);
    String text = StudyTemplate.of(sorted, out);
    OutputFile.write(out, stream -> stream.write(text.getBytes(StandardCharsets.UTF_8)));
    for (Role role : Role.values()) {
      List<Path> own = sorted.of(role);
      if (!own.isEmpty()) {
        String more = own.size() > 1 ? " and " + (own.size() - 1) + " more" : "";
        System.out.println(
            Description.printable(
                Text.format("%-8s %s%s", role.name().toLowerCase(Locale.ROOT), own.get(0), more)));
      }
    }
    System.out.println(
        "Wrote " + out + "; edit it, and check it with varve run " + out + " --check");
    return 0;
  }
}
