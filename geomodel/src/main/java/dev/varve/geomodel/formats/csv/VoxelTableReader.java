package dev.varve.geomodel.formats.csv;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Reads a {@link VoxelTable} under a header row, or an .xyz file without one. */
public final class VoxelTableReader implements GridReader {
  @Override
  public boolean recognizes(InputFile file) {
    return headerOf(file).isPresent();
  }

  @Override
  public boolean mayBeWells(InputFile file) throws IOException {
    try {
      return tableOf(file).mayBeWells();
    } catch (InputException e) {
      return new VoxelColumns(headerOf(file).orElseThrow().names()).hasCoordinates();
    }
  }

  @Override
  public boolean isTable(InputFile file) {
    return true;
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    tableOf(file).read(settings, builder);
  }

  private static VoxelTable tableOf(InputFile file) throws IOException {
    Table.Header header = headerOf(file).orElseThrow();
    Rows all = Delimited.rows(file, header.line() + 1, header.separator());
    // Files that were joined repeat their header.
    Rows rows =
        action ->
            all.forEach(
                (line, fields) -> {
                  if (!fields.equals(header.names())) {
                    action.accept(line, fields);
                  }
                });
    return new VoxelTable(file, header.names(), header.separator(), rows);
  }

  private static Optional<Table.Header> headerOf(InputFile file) {
    List<String> lines = Text.firstLines(file);
    for (int i = 0; i < Math.min(lines.size(), Delimited.MOST_TITLE_LINES); i++) {
      String line = lines.get(i);
      for (char separator : Delimited.SEPARATORS.toCharArray()) {
        List<String> fields = Delimited.split(line, separator);
        if (fields.size() > 1 && fields.stream().allMatch(Numbers::isNumber)) {
          return headerless(file, i, separator, fields.size());
        }
        // NumPy writes a header as a comment, and a unit may follow its name after a blank.
        String bare = line.replaceFirst("^\\h*#+", "").replaceAll(" ([(\\[])", "$1");
        List<String> names =
            separator == ' ' || Delimited.isComment(line)
                ? Delimited.split(bare, separator)
                : fields;
        if (names.size() > 2
            && VoxelTable.hasPlaces(names)
            && fitsNextRow(lines.subList(i + 1, lines.size()), separator, names)) {
          return Optional.of(new Table.Header(i + 1, separator, names));
        }
      }
    }
    return Optional.empty();
  }

  /** GDAL writes a map as x, y and the value, without a header. */
  private static Optional<Table.Header> headerless(
      InputFile file, int titles, char separator, int width) {
    List<String> names = width == 3 ? List.of("x", "y", "value") : List.of("x", "y", "z", "value");
    return file.extension().equals("xyz") && width == names.size()
        ? Optional.of(new Table.Header(titles, separator, names))
        : Optional.empty();
  }

  // A title may have the words x and y too.
  private static boolean fitsNextRow(List<String> below, char separator, List<String> names) {
    return below.stream()
        .filter(line -> !Delimited.isComment(line))
        .map(line -> Delimited.split(line, separator))
        .filter(fields -> !fields.stream().allMatch(String::isEmpty))
        .limit(1)
        .anyMatch(
            fields ->
                separator == ' '
                    ? fields.size() == names.size()
                    : fields.size() > 2
                        && fields.stream().skip(names.size()).allMatch(String::isEmpty));
  }
}
