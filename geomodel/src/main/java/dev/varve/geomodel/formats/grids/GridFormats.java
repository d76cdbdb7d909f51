package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The list of grid formats. */
public final class GridFormats {
  // The first that recognizes a file reads it, so formats with a signature come first.
  private static final List<GridReader> READERS =
      List.of(
          new NpzReader(),
          new NpyReader(),
          new PictureReader(),
          new VtiReader(),
          new LegacyVtkReader(),
          new SegyReader(),
          new GrdeclReader(),
          new GslibReader(),
          new MatrixReader());
  private static final List<GridWriter> WRITERS =
      List.of(
          new NpyWriter(),
          new NpzWriter(),
          new GslibWriter(),
          new VtiWriter(),
          new VtuWriter(),
          new LegacyVtkWriter(),
          new GrdeclWriter(),
          new PngWriter(),
          new TiffWriter(),
          new MatrixWriter());

  private GridFormats() {}

  /** The reader that recognizes a file. */
  public static Optional<GridReader> readerOf(InputFile file) {
    return READERS.stream().filter(reader -> reader.recognizes(file)).findFirst();
  }

  /** The same, refusing a file that none recognizes. */
  public static GridReader require(InputFile file) {
    return readerOf(file)
        .orElseThrow(
            () ->
                new InputException(
                    file.path(),
                    "this is not a grid in a format that Varve reads",
                    "save it as one of " + readable()));
  }

  /** The formats that can be read, for messages. */
  public static String readable() {
    return READERS.stream().map(GridReader::name).collect(Collectors.joining(", "));
  }

  /** Logs a warning if the file's format cannot state all of a grid's geometry. */
  public static void warnOfLoss(Path file, GridSpec spec) {
    writerOf(file)
        .loss(spec)
        .ifPresent(
            loss ->
                System.getLogger(GridFormats.class.getName())
                    .log(System.Logger.Level.WARNING, file + ": " + loss));
  }

  /** The writer that a file's extension chooses. */
  public static GridWriter writerOf(Path file) {
    for (GridWriter writer : WRITERS) {
      if (writer.extensions().contains(InputFile.extension(file))) {
        return writer;
      }
    }
    String known =
        WRITERS.stream()
            .flatMap(writer -> writer.extensions().stream())
            .collect(Collectors.joining(", .", ".", ""));
    throw new InputException(
        file, "the extension names no format that Varve writes", "use one of " + known);
  }
}
