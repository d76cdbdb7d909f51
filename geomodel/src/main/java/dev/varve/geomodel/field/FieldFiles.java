package dev.varve.geomodel.field;

import dev.varve.geomodel.formats.FileKind;
import dev.varve.geomodel.formats.GridContent;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.formats.wells.TableSummary;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Some files of a field, sorted by what they hold, for a first study file. */
public final class FieldFiles {
  /** What a file is for. */
  public enum Role {
    GRID,
    ZONES,
    WELLS,
    COLLARS,
    SURVEY,
    IMAGE,
    MODEL,
    SURFACE,
    /** Nothing that a study can use. */
    UNUSED
  }

  /** A grid file, with what tells a field's grid from an image. */
  private record Candidate(
      Path file, GridSpec spec, boolean hasFacies, boolean isOfZones, boolean hasZoneProperty) {
    // An image seldom has a place on the map, and a grid without properties can be nothing else.
    int likenessToGrid() {
      Point origin = spec.origin();
      boolean isPlaced = origin.x() != 0 || origin.y() != 0;
      return (hasFacies ? 0 : 4) + (spec.corners().isPresent() ? 2 : 0) + (isPlaced ? 1 : 0);
    }
  }

  private final Map<Role, List<Path>> byRole = new EnumMap<>(Role.class);
  private final Map<Path, GridSpec> specs = new HashMap<>();

  /** Sorts files by their content. Those whose roles are given keep them. */
  public FieldFiles(List<Path> files, Map<Role, List<Path>> given) {
    given.forEach((role, paths) -> paths.forEach(path -> add(role, path)));
    List<Candidate> grids = new ArrayList<>();
    for (Path file : files.stream().distinct().toList()) {
      if (given.values().stream().noneMatch(paths -> paths.contains(file))) {
        switch (FileKind.of(file)) {
          case MODEL -> add(Role.MODEL, file);
          case WELLS -> add(roleOfTable(file), file);
          case GRID -> candidate(file).ifPresent(grids::add);
        }
      }
    }
    if (of(Role.GRID).isEmpty()) {
      chooseGrid(grids).ifPresent(grid -> add(Role.GRID, grid.file()));
    }
    Optional<GridSpec> grid = grid();
    for (Candidate one : grids) {
      // An image may be named after its zone, but then has a size of its own.
      boolean fits =
          one.hasZoneProperty()
              || grid.map(spec -> spec.toString().equals(one.spec().toString())).orElse(true);
      if (one.isOfZones() && fits && of(Role.ZONES).isEmpty()) {
        add(Role.ZONES, one.file());
      } else if (!of(Role.GRID).contains(one.file())) {
        add(one.hasFacies() || (one.isOfZones() && !fits) ? Role.IMAGE : Role.UNUSED, one.file());
      }
    }
    if (of(Role.ZONES).isEmpty()
        && grid.flatMap(spec -> ZoneFile.ofGridFile(of(Role.GRID).get(0), spec, null))
            .isPresent()) {
      add(Role.ZONES, of(Role.GRID).get(0));
    }
  }

  /** The files of a role, in the order given. */
  public List<Path> of(Role role) {
    return List.copyOf(byRole.getOrDefault(role, List.of()));
  }

  /** The field's grid, if a file has it. */
  Optional<GridSpec> grid() {
    return of(Role.GRID).stream().findFirst().map(this::specOf);
  }

  GridSpec specOf(Path file) {
    return specs.computeIfAbsent(file, unused -> Grids.readSpec(file, ReadOptions.defaults()));
  }

  private void add(Role role, Path file) {
    if (!Files.exists(file)) {
      throw new InputException(file, "no such file", "check the path");
    }
    byRole.computeIfAbsent(role, unused -> new ArrayList<>()).add(file);
  }

  private static Role roleOfTable(Path file) {
    return switch (TableSummary.withoutFacies(file).map(TableSummary::kind).orElse("wells")) {
      case "survey" -> Role.SURVEY;
      case "collars" -> Role.COLLARS;
      default -> Role.WELLS;
    };
  }

  private Optional<Candidate> candidate(Path file) {
    GridContent content = GridContent.read(file, new ReadSettings(null, null, null, null));
    GridSpec spec = specOf(file);
    if (content.grids().isEmpty() && spec.corners().isEmpty()) {
      add(spec.nz() == 1 ? Role.SURFACE : Role.UNUSED, file);
      return Optional.empty();
    }
    boolean hasZoneProperty = content.names().stream().anyMatch(FieldFiles::meansZones);
    // Varve and many other tools call any discrete property facies, so the file's name counts too.
    boolean isOfZones =
        !content.grids().isEmpty()
            && !content.names().equals(List.of("ACTNUM"))
            && (hasZoneProperty || meansZones(String.valueOf(file.getFileName())));
    boolean hasFacies =
        !content.grids().isEmpty() && !isOfZones && !content.names().equals(List.of("ACTNUM"));
    return Optional.of(new Candidate(file, spec, hasFacies, isOfZones, hasZoneProperty));
  }

  private static boolean meansZones(String name) {
    return name.matches("(?i)(.*[^a-z])?zones?([^a-z].*)?");
  }

  private Optional<Candidate> chooseGrid(List<Candidate> all) {
    List<Candidate> grids =
        all.stream()
            .filter(one -> one.likenessToGrid() > (one.isOfZones() ? 4 : 0))
            .sorted(Comparator.comparingInt(one -> -one.likenessToGrid()))
            .toList();
    if (grids.size() > 1 && grids.get(0).likenessToGrid() == grids.get(1).likenessToGrid()) {
      throw new InputException(
          grids.get(0).file() + " and " + grids.get(1).file() + " could each be the field's grid",
          "name it with `grid`");
    }
    // A lone grid of facies is the image, wherever it lies, unless a model makes one needless.
    return grids.stream()
        .findFirst()
        .filter(
            one ->
                !one.hasFacies()
                    || !of(Role.MODEL).isEmpty()
                    || all.stream().filter(Candidate::hasFacies).count() > 1);
  }
}
