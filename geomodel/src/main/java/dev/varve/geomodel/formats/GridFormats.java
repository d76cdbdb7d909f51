package dev.varve.geomodel.formats;

import dev.varve.geomodel.formats.csv.CsvMatrixReader;
import dev.varve.geomodel.formats.csv.CsvWriter;
import dev.varve.geomodel.formats.csv.VoxelTableReader;
import dev.varve.geomodel.formats.eclipse.EclipseBinaryReader;
import dev.varve.geomodel.formats.eclipse.GrdeclReader;
import dev.varve.geomodel.formats.eclipse.GrdeclWriter;
import dev.varve.geomodel.formats.eclipse.IncludeWriter;
import dev.varve.geomodel.formats.esri.EsriAsciiReader;
import dev.varve.geomodel.formats.esri.EsriAsciiWriter;
import dev.varve.geomodel.formats.gslib.GslibReader;
import dev.varve.geomodel.formats.gslib.GslibWriter;
import dev.varve.geomodel.formats.image.PngTiffReader;
import dev.varve.geomodel.formats.image.PngWriter;
import dev.varve.geomodel.formats.image.TiffWriter;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.modflow.DisWriter;
import dev.varve.geomodel.formats.modflow.NpfWriter;
import dev.varve.geomodel.formats.numpy.NpyReader;
import dev.varve.geomodel.formats.numpy.NpyWriter;
import dev.varve.geomodel.formats.numpy.NpzReader;
import dev.varve.geomodel.formats.numpy.NpzWriter;
import dev.varve.geomodel.formats.roff.RoffReader;
import dev.varve.geomodel.formats.roff.RoffWriter;
import dev.varve.geomodel.formats.segy.SegyReader;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.vtk.LegacyVtkReader;
import dev.varve.geomodel.formats.vtk.LegacyVtkWriter;
import dev.varve.geomodel.formats.vtk.VtiReader;
import dev.varve.geomodel.formats.vtk.VtiWriter;
import dev.varve.geomodel.formats.vtk.VtuWriter;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The list of grid formats. Each has a package of its own, and implements {@code formats.spi}. */
public final class GridFormats {
  // By their names in messages. The first that recognizes a file reads it, so formats with a
  // signature come first.
  private static final List<Map.Entry<String, GridReader>> READERS =
      List.of(
          Map.entry(".npz", new NpzReader()),
          Map.entry(".npy", new NpyReader()),
          Map.entry("PNG, TIFF", new PngTiffReader()),
          Map.entry("ROFF", new RoffReader()),
          Map.entry("EGRID, INIT", new EclipseBinaryReader()),
          Map.entry("ESRI ASCII", new EsriAsciiReader()),
          Map.entry(".vti", new VtiReader()),
          Map.entry("legacy VTK", new LegacyVtkReader()),
          Map.entry("SEG-Y", new SegyReader()),
          Map.entry("GRDECL", new GrdeclReader()),
          Map.entry("GSLIB", new GslibReader()),
          Map.entry("a table of x, y, z and values", new VoxelTableReader()),
          Map.entry("a CSV matrix", new CsvMatrixReader()));
  // By the extensions that choose them.
  private static final List<Map.Entry<String, GridWriter>> WRITERS =
      List.of(
          Map.entry("npy", new NpyWriter()),
          Map.entry("npz", new NpzWriter()),
          Map.entry("gslib", new GslibWriter()),
          Map.entry("sgems", new GslibWriter()),
          Map.entry("vti", new VtiWriter()),
          Map.entry("vtu", new VtuWriter()),
          Map.entry("vtk", new LegacyVtkWriter()),
          Map.entry("grdecl", new GrdeclWriter()),
          Map.entry("inc", new IncludeWriter(false)),
          Map.entry("satnum", new IncludeWriter(true)),
          Map.entry("dis", new DisWriter()),
          Map.entry("npf", new NpfWriter()),
          Map.entry("roff", new RoffWriter(true)),
          Map.entry("roffasc", new RoffWriter(false)),
          Map.entry("asc", new EsriAsciiWriter()),
          Map.entry("png", new PngWriter()),
          Map.entry("tif", new TiffWriter()),
          Map.entry("tiff", new TiffWriter()),
          Map.entry("csv", new CsvWriter(true)),
          Map.entry("xyz", new CsvWriter(false)));

  private GridFormats() {}

  /** The reader that recognizes a file. Refuses well-known formats that have none. */
  static Optional<GridReader> readerOf(InputFile file) {
    ForeignFormats.refuse(file);
    return READERS.stream()
        .map(Map.Entry::getValue)
        .filter(one -> one.recognizes(file))
        .findFirst();
  }

  /** The same, refusing a file that none recognizes. */
  static GridReader require(InputFile file) {
    String cause = "this is not a grid in a format that Varve reads";
    return readerOf(file)
        .orElseThrow(() -> file.fault(cause + hint(file), "save it as one of " + readable()));
  }

  /** What to add to the refusal of a file that has rows of numbers. */
  static String hint(InputFile file) {
    return CsvMatrixReader.whyNot(file).map(why -> ": " + why).orElse("");
  }

  /** The formats that can be read, for messages. */
  static String readable() {
    return READERS.stream().map(Map.Entry::getKey).collect(Collectors.joining(", "));
  }

  /** Logs one warning if the file's format cannot state all that a grid and its facies have. */
  public static void warnOfLoss(Path file, GridSpec spec, List<Facies> facies) {
    System.Logger logger = System.getLogger(GridFormats.class.getName());
    // The name alone, since a cluster writes its files in temporary folders first.
    Stream.concat(Trait.loss(file, spec, facies).stream(), writerOf(file).loss(spec).stream())
        .reduce((first, second) -> first + "; also, " + second)
        .ifPresent(
            loss -> logger.log(System.Logger.Level.WARNING, file.getFileName() + ": " + loss));
  }

  /** The writer that a file's extension chooses. */
  public static GridWriter writerOf(Path file) {
    for (Map.Entry<String, GridWriter> writer : WRITERS) {
      if (writer.getKey().equals(InputFile.extension(file))) {
        return writer.getValue();
      }
    }
    String known = WRITERS.stream().map(Map.Entry::getKey).collect(Collectors.joining(", ."));
    throw new InputException(
        file, "the extension names no format that Varve writes", "use one of ." + known);
  }
}
