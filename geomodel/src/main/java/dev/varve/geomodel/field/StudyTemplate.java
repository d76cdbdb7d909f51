package dev.varve.geomodel.field;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.field.FieldFiles.Role;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.wells.TableSummary;
import dev.varve.geomodel.frames.ImageOnGrid;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.modelfile.Manifest;
import dev.varve.geomodel.properties.PropertyKind;
import dev.varve.geomodel.run.ModelLoader;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tomlj.Toml;

/** Writes a first study file for some files, with comments on what is left to decide. */
public final class StudyTemplate {
  private static final int COMMENT_COLUMN = 38;

  private final FieldFiles files;
  private final Path folder;
  private final StringBuilder text = new StringBuilder();

  private StudyTemplate(FieldFiles files, Path folder) {
    this.files = files;
    this.folder = folder;
  }

  /** The text of a study that is to be saved as {@code file}. */
  public static String of(FieldFiles files, Path file) {
    return new StudyTemplate(
            files, file.toAbsolutePath().normalize().resolveSibling(".").normalize())
        .compose();
  }

  private String compose() {
    text.append("# A Varve study. Edit it, and then give it to \"varve run\".\n");
    text.append("# Paths start at this file. Remove the # before a key to use it.\n\n");
    grid();
    wells();
    line("realizations = 20", "");
    line("seed = 1", "another seed gives other realizations");
    line("out = [\"facies.npy\", \"real-{n}.roff\"]", "{n} gives each realization a file");
    line("report = \"report.html\"", "");
    line("# blocked-wells = \"blocked.csv\"", "the facies that the wells give their cells");
    text.append("\n# The geology. A zone may have its own of any key from here on.\n");
    List<Facies> facies = geology();
    List<Facies> zones = zones();
    if (zones.isEmpty()) {
      extent();
      requests(facies);
      text.append("\n# For zones, give each a table such as this, with its own keys under it.\n");
      line("# [zone.Upper]", "");
      line("# layers = [1, 5]", "the first and the last, from 1");
    }
    for (Facies zone : zones) {
      text.append('\n');
      line("[zone." + key(zone.name()) + "]", "");
      requests(facies);
    }
    properties();
    files.of(Role.UNUSED).forEach(file -> line("# Not used: " + quoted(file), ""));
    return text.toString();
  }

  private void grid() {
    if (files.grid().isPresent()) {
      line("grid = " + quoted(files.of(Role.GRID).get(0)), files.grid().get() + " cells");
    } else {
      line("# grid = \"100x100x20\"", "TO DO: the size in cells, or a grid file");
      line("# origin = [0, 0, 0]", "the outer corner of the first cell");
      line("# cell = [25, 25, 1]", "");
      line("# depth = true", "if z is depth, and not elevation");
    }
    files.of(Role.ZONES).forEach(file -> line("zones = " + quoted(file), ""));
  }

  private void wells() {
    list("wells", Role.WELLS);
    list("collars", Role.COLLARS);
    list("survey", Role.SURVEY);
    if (!files.of(Role.WELLS).isEmpty()) {
      line("# facies = { Sand = 1 }", "the codes for facies that the wells name otherwise");
    }
  }

  private void list(String key, Role role) {
    List<String> names = files.of(role).stream().map(this::quoted).toList();
    String inLine = String.join(", ", names);
    if (!names.isEmpty()) {
      line(
          key
              + " = ["
              + (inLine.length() < 80 ? inLine : "\n  " + String.join(",\n  ", names) + ",\n")
              + "]",
          "");
    }
  }

  /**
   * Writes the first model or image, and the others as comments. Returns the first one's facies.
   */
  private List<Facies> geology() {
    List<Path> all =
        Stream.concat(files.of(Role.MODEL).stream(), files.of(Role.IMAGE).stream()).toList();
    if (all.isEmpty()) {
      line("# image = \"image.gslib\"", "TO DO: a training image; varve synthesize makes one");
      return List.of();
    }
    boolean isModel = !files.of(Role.MODEL).isEmpty();
    Grid image = isModel ? null : Grids.readAll(all.get(0)).get(0);
    Manifest model = isModel ? ModelLoader.read(all.get(0)).manifest() : null;
    List<Facies> facies =
        image != null ? image.facies() : Objects.requireNonNull(model).config().facies();
    for (Path file : all) {
      String key = files.of(Role.MODEL).contains(file) ? "model" : "image";
      boolean isFirst = file.equals(all.get(0));
      line(
          (isFirst ? "" : "# ") + key + " = " + quoted(file),
          isFirst ? "facies " + FaciesNames.listed(facies) : "or this one");
    }
    Point cell =
        image != null
            ? ImageOnGrid.cellOf(image.spec(), files.grid().orElse(image.spec()))
            : Objects.requireNonNull(model).cell();
    if (cell == null) {
      line(
          "# image-cell = [25, 25, 1]",
          "TO DO: its cells' size in the grid's units, for true scale");
    } else {
      line(
          "# image-cell = [%s, %s, %s]"
              .formatted(
                  Numbers.format(cell.x()), Numbers.format(cell.y()), Numbers.format(cell.z())),
          "as its file says");
    }
    if (!isModel) {
      line("# minutes = 1", "a short training, to try the study");
    }
    return facies;
  }

  private List<Facies> zones() {
    if (files.of(Role.ZONES).isEmpty()) {
      return List.of();
    }
    Path file = files.of(Role.ZONES).get(0);
    ZoneFile zones =
        ZoneFile.read(file, files.grid().orElseGet(() -> files.specOf(file)), null, null);
    GridSpec grid = files.grid().orElseGet(() -> files.specOf(file));
    return IntStream.range(0, zones.zones().size())
        .filter(position -> zones.hasCells(grid, position))
        .mapToObj(zones.zones()::get)
        .toList();
  }

  private void properties() {
    List<String> columns =
        files.of(Role.WELLS).stream()
            .flatMap(file -> TableSummary.columnsOf(file).stream())
            .toList();
    Function<PropertyKind, Optional<String>> logOf =
        kind -> columns.stream().filter(name -> PropertyKind.of(name) == kind).findFirst();
    Optional<String> porosity = logOf.apply(PropertyKind.POROSITY);
    porosity.ifPresent(log -> property("PORO", log));
    porosity.ifPresent(
        log ->
            line(
                "# range = [1500, 800, 4]",
                "along, across and vertically; else fitted to the wells"));
    logOf
        .apply(PropertyKind.PERMEABILITY)
        .ifPresent(
            log -> {
              property("PERMX", log);
              porosity.ifPresent(
                  unused -> line("# follows = \"PORO\"", "with the logs' correlation"));
              line("# kv-kh = 0.1", "PERMZ over PERMX");
            });
  }

  private void property(String name, String log) {
    text.append('\n');
    line("# [property." + name + "]", "simulated within each zone and facies");
    line("# log = \"" + Toml.tomlEscape(log) + "\"", "");
  }

  private void extent() {
    List<Path> surfaces = files.of(Role.SURFACE);
    for (int i = 0; i < surfaces.size(); i++) {
      line(
          (i == 0 ? "# top = " : "# base = ") + quoted(surfaces.get(i)),
          "TO DO: if this surface bounds the zone");
    }
  }

  private void requests(List<Facies> facies) {
    line("# direction = 0", "of the image's x axis, anticlockwise from east; or azimuth");
    String name = facies.size() > 1 ? key(facies.get(1).name()) : "1";
    line("# proportion = { " + name + " = 0.3 }", "or \"wells\", or the file of a curve or a map");
  }

  private void line(String content, String comment) {
    text.append(content);
    if (!comment.isEmpty()) {
      text.append(" ".repeat(Math.max(2, COMMENT_COLUMN - content.length())));
      text.append("# ").append(comment.replaceAll("\\p{Cc}", " "));
    }
    text.append('\n');
  }

  private String quoted(Path file) {
    Path whole = file.toAbsolutePath().normalize();
    Path path =
        Objects.equals(whole.getRoot(), folder.getRoot()) ? folder.relativize(whole) : whole;
    return "\"" + Toml.tomlEscape(path.toString().replace(File.separatorChar, '/')) + "\"";
  }

  private static String key(String name) {
    return name.matches("[\\w-]+") ? name : "\"" + Toml.tomlEscape(name) + "\"";
  }
}
