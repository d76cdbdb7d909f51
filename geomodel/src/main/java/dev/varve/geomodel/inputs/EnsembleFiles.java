package dev.varve.geomodel.inputs;

import dev.varve.geomodel.facies.Renaming;
import dev.varve.geomodel.formats.GridContent;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.io.Grids;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The facies grids in some files, each read when it is asked for. Only one file is held, and of a
 * .npy stack only one grid, so memory does not grow with their number.
 */
public final class EnsembleFiles extends AbstractList<Grid> {
  private record Place(Path file, int index, boolean isInStack) {}

  private final ReadSettings layout;
  private final Map<Integer, String> names;
  private final List<Place> places = new ArrayList<>();
  private @Nullable Path heldFile;
  private List<Grid> held = List.of();

  /** Counts the grids. The names replace the files' own for their codes. */
  public EnsembleFiles(List<Path> files, ReadSettings layout, Map<Integer, String> names) {
    this.layout = layout;
    this.names = names;
    for (Path file : files) {
      int stacked = GridContent.stacked(file, layout);
      IntStream.range(0, stacked > 1 ? stacked : whole(file).size())
          .forEach(i -> places.add(new Place(file, i, stacked > 1)));
    }
  }

  @Override
  public int size() {
    return places.size();
  }

  @Override
  public Grid get(int index) {
    Place place = places.get(index);
    if (!place.isInStack()) {
      return whole(place.file()).get(place.index());
    }
    Grid grid = GridContent.fromStack(place.file(), layout, place.index());
    return Renaming.of(place.file(), List.of(grid), names).get(0);
  }

  private List<Grid> whole(Path file) {
    if (!file.equals(heldFile)) {
      held =
          Grids.readAll(
              file,
              ImageFiles.readOptions(
                      layout.size(), layout.axes(), layout.variable(), layout.noData())
                  .withNames(names));
      heldFile = file;
    }
    return held;
  }
}
