package dev.varve.geomodel.formats;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a grid may have besides its values, and which formats keep it. */
enum Trait {
  PLACE("the origin and cell size"),
  LAYERS("the layers' level and thickness"),
  ROTATION("the rotation"),
  DEPTH("that z is depth"),
  CORNERS("the corner points"),
  UNITS("the units"),
  MAP_AXES("the map axes"),
  SUBGRIDS("the sub-grids"),
  CODES("facies codes outside 0 to 254"),
  NAMES("the facies names");

  private final String words;

  Trait(String words) {
    this.words = words;
  }

  /** Says what a file's format loses of a grid and its facies, and which formats would keep it. */
  static Optional<String> loss(Path file, GridSpec spec, List<Facies> facies) {
    String extension = InputFile.extension(file);
    List<Trait> present = Stream.of(values()).filter(one -> one.isIn(spec, facies)).toList();
    List<String> lost =
        present.stream()
            .filter(one -> !one.isKeptBy(extension, spec))
            .map(one -> one.words)
            .toList();
    String better =
        Stream.of("vti", "grdecl", "roff")
            .filter(other -> present.stream().allMatch(one -> one.isKeptBy(other, spec)))
            .collect(Collectors.joining(" or ."));
    return lost.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "the format does not keep "
                + String.join(", nor ", lost)
                + "; to lose nothing, write ."
                + better);
  }

  private boolean isIn(GridSpec spec, List<Facies> facies) {
    // The regular frame of a corner-point grid is only a fit.
    boolean regular = spec.corners().isEmpty();
    Point at = spec.origin();
    Point cell = spec.cell();
    return switch (this) {
      case PLACE -> regular && (at.x() != 0 || at.y() != 0 || cell.x() != 1 || cell.y() != 1);
      case LAYERS -> regular && (at.z() != 0 || cell.z() != 1);
      case ROTATION -> regular && spec.rotation() != 0;
      case DEPTH -> spec.isDepth();
      case CORNERS -> !regular;
      case UNITS -> !spec.mapUnit().isEmpty() || !spec.depthUnit().isEmpty();
      case MAP_AXES -> !spec.mapAxes().isEmpty();
      case SUBGRIDS -> !spec.subgrids().isEmpty();
      case CODES -> facies.stream().anyMatch(one -> one.code() < 0 || one.code() > 254);
      case NAMES -> facies.stream().anyMatch(FaciesNames::isNamed);
    };
  }

  private boolean isKeptBy(String extension, GridSpec spec) {
    return switch (extension) {
      case "roff", "roffasc", "grdecl" -> true;
      // These are parts of a simulator's input, and nobody expects more of them.
      case "inc", "satnum", "dis", "npf" -> true;
      case "gslib", "sgems", "vtk", "vti", "tif", "tiff" -> this != CORNERS;
      case "vtu" -> this != UNITS && this != MAP_AXES && this != SUBGRIDS;
      case "asc" -> this == PLACE || this == CODES;
      case "csv" ->
          (spec.nx() > 1 && spec.ny() > 1 && spec.nz() > 1) ? isKeptBy("xyz", spec) : this == CODES;
      // Centres give the size of a cell only along an axis that has several.
      case "xyz" ->
          this == CODES
              || this == ROTATION
              || this == DEPTH
              || (this == PLACE && spec.nx() > 1 && spec.ny() > 1)
              || (this == LAYERS && spec.nz() > 1);
      case "png" -> false;
      default -> this == CODES;
    };
  }
}
