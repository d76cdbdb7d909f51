package dev.varve.geomodel.formats;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.wells.WellFormats;
import dev.varve.nn.files.SafetensorsReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** What a file holds. */
public enum FileKind {
  /** One grid or a stack, of facies or of other values. */
  GRID,
  /** Facies samples, for {@link dev.varve.geomodel.wells.Wells}. */
  WELLS,
  /** A model or a checkpoint. */
  MODEL;

  /** Recognizes a file's kind from its first bytes and its name, or refuses it. */
  public static FileKind of(Path file) {
    return InputFile.read(file, FileKind::recognize);
  }

  /** Whether a file can be read as points, even if they fill a lattice and so make a grid too. */
  public static boolean holdsPoints(Path file) {
    return InputFile.read(
        file,
        input -> {
          Optional<GridReader> grid = GridFormats.readerOf(input);
          return (grid.isPresent() && grid.get().isTable(input) && WellFormats.recognizes(input))
              || recognize(input) == WELLS;
        });
  }

  // Kinds with a signature come before those that a file's name can claim.
  private static FileKind recognize(InputFile file) throws IOException {
    if (SafetensorsReader.recognizes(file.head())) {
      return MODEL;
    }
    Optional<GridReader> grid = GridFormats.readerOf(file);
    if (grid.isPresent() && !grid.get().mayBeWells(file)) {
      return GRID;
    }
    if (WellFormats.recognizes(file) || WellFormats.mayBeTable(file)) {
      return WELLS;
    }
    if (grid.isPresent()) {
      return GRID;
    }
    throw file.fault(
        "this is not in a format that Varve reads" + GridFormats.hint(file),
        "give a grid as " + GridFormats.readable() + ", or wells as " + WellFormats.readable());
  }
}
