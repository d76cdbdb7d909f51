package dev.varve.geomodel.field;

import dev.varve.geomodel.arrays.ActiveBox;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.frames.FrameSettings;
import dev.varve.geomodel.frames.ImageOnGrid;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One zone of a study, checked: its cells, its facies, its wells, and how it is filled. */
public final class Zone {
  private final Zonation.Part part;
  private final ActiveBox box;
  private final List<Facies> facies;
  private final ZoneWells wells;
  private final @Nullable ZoneSimulation simulation;

  Zone(
      Zonation.Part part,
      List<Facies> facies,
      ZoneWells wells,
      @Nullable ZoneSimulation simulation) {
    this.part = part;
    this.facies = facies;
    this.wells = wells;
    this.simulation = simulation;
    box = ActiveBox.of(part.grid());
  }

  /** The name of its table; "field" if the study has no zones. */
  public String name() {
    return part.keys().name().isEmpty() ? "field" : part.keys().name();
  }

  /** The whole grid, in which only this zone's cells are active. */
  public GridSpec grid() {
    return part.grid();
  }

  /** The box of its cells. */
  public ActiveBox box() {
    return box;
  }

  /** Its facies, in the order of its model. */
  public List<Facies> facies() {
    return facies;
  }

  /** Its blocked wells. */
  public ZoneWells wells() {
    return wells;
  }

  /** What it is and how it is filled, in phrases for the user. */
  public List<String> describe() {
    List<String> phrases = new ArrayList<>();
    phrases.add(
        Text.format(
            "%d cells in layers %d to %d, of which wells fix %d",
            grid().activeCells(), box.z() + 1, box.z() + box.size().nz(), wells.known().size()));
    if (simulation == null) {
      phrases.add("all are " + facies.get(0).name());
      return phrases;
    }
    ZoneModel model = simulation.model();
    phrases.add((model.images().isEmpty() ? "the model " : "learned from ") + model.files().get(0));
    FrameSettings frame = simulation.frame();
    Point cell = frame.imageCell();
    Double direction = frame.direction();
    phrases.add(
        cell == null
            ? "bodies keep their size in cells"
            : "the image's cells are "
                + DoubleStream.of(cell.x(), cell.y(), cell.z())
                    .filter(Double::isFinite)
                    .mapToObj(size -> Numbers.format(Math.round(size * 1e4) / 1e4))
                    .collect(Collectors.joining(" by ")));
    phrases.add(
        direction == null
            ? "its x axis lies along the grid's"
            : "its x axis points "
                + Numbers.format(direction)
                + " degrees anticlockwise from east");
    phrases.add(simulation.checked().simulated() + " of the image's cells are simulated");
    return phrases;
  }

  /** Its training images; none if it has a model, or one facies. */
  public List<Grid> images() {
    return simulation == null ? List.of() : simulation.model().images();
  }

  /** Its first training image, if it has one, as it lies on the map in cells of the zone's size. */
  public Optional<Grid> image() {
    return simulation()
        .flatMap(
            one ->
                one.model().images().stream()
                    .findFirst()
                    .map(image -> ImageOnGrid.onMap(image, grid(), one.frame())));
  }

  /** The name of its table, which is empty if the study has no zones. */
  String tableName() {
    return part.keys().name();
  }

  Keys keys() {
    return part.keys().simulate();
  }

  Optional<ZoneSimulation> simulation() {
    return Optional.ofNullable(simulation);
  }
}
