package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.grid.Grid;
import java.io.IOException;
import java.util.List;

/** A reader of a format that may hold facies or continuous values. */
interface ValueReader extends GridReader {
  /** Starts {@code values}, and sets every cell. */
  void read(InputFile file, Layout layout, Values values) throws IOException;

  @Override
  default List<Grid> read(InputFile file, Layout layout) throws IOException {
    Values values = Values.ofFacies(file, layout);
    read(file, layout, values);
    return values.grids();
  }
}
