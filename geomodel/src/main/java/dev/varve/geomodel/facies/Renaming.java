package dev.varve.geomodel.facies;

import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Gives the facies of a file the names that the user has for them. */
public final class Renaming {
  private Renaming() {}

  /** A file's grids, which share their facies, with new names for some codes. */
  public static List<Grid> of(Path file, List<Grid> grids, Map<Integer, String> names) {
    if (names.isEmpty()) {
      return grids;
    }
    List<Facies> own = grids.get(0).facies();
    List<Facies> facies =
        own.stream()
            .map(f -> new Facies(f.code(), names.getOrDefault(f.code(), f.name())))
            .toList();
    for (Facies one : facies) {
      if (names.containsKey(one.code())
          && facies.stream().filter(f -> Text.key(f.name()).equals(Text.key(one.name()))).count()
              > 1) {
        throw new InputException(
            file,
            Text.quote(one.name()) + " would mean two of the facies " + FaciesNames.listed(own),
            "give `names` for both");
      }
    }
    return grids.stream().map(grid -> renamed(grid, facies)).toList();
  }

  private static Grid renamed(Grid grid, List<Facies> facies) {
    byte[] cells = new byte[grid.spec().cells()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) grid.at(i);
    }
    return Grid.of(grid.spec(), facies, cells);
  }
}
