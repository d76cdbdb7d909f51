package dev.varve.geomodel;

import dev.varve.geomodel.conditioning.KnownRegion;
import dev.varve.geomodel.conditioning.SoftData;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.frames.FrameSettings;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.wells.Wells;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What to simulate: the grid, the data to honour, and how many realizations. Immutable. */
public final class Simulation {
  final GridSpec grid;
  Wells wells = Wells.none();
  List<KnownRegion> regions = List.of();
  SoftData soft = SoftData.NONE;
  FrameSettings frame = FrameSettings.NONE;
  int count = 1;
  long seed;
  Settings settings = Settings.NONE;
  Monitor monitor = Monitor.SILENT;

  private Simulation(GridSpec grid) {
    this.grid = grid;
  }

  /** One realization of a grid, without wells, from seed 0. */
  public static Simulation of(GridSpec grid) {
    return new Simulation(grid);
  }

  /** Honours these wells. */
  public Simulation withWells(Wells data) {
    return copy(copy -> copy.wells = data);
  }

  /**
   * Keeps the cells of a grid that have data, and continues them. Its first cell lies on the cell
   * x, y, z, counted from 0; what lies outside is left out. Wells win over it.
   */
  public Simulation withKnown(Grid region, int x, int y, int z) {
    List<KnownRegion> more =
        Stream.concat(regions.stream(), Stream.of(new KnownRegion(region, x, y, z))).toList();
    return copy(copy -> copy.regions = more);
  }

  /**
   * Follows probabilities, by facies name or code. Facies that are left out share the rest, NaN is
   * a gap, and several calls count as independent sources. The model must have been trained with
   * the {@code condition} {@code probability}.
   */
  public Simulation withProbabilities(Map<String, Volume> byFacies) {
    return copy(copy -> copy.soft = soft.withProbabilities(byFacies));
  }

  /**
   * Asks for the proportion of a facies, by name or code: of any {@code compact} model, or of a GAN
   * that was trained for it.
   */
  public Simulation withProportion(String facies, Volume share) {
    return copy(copy -> copy.soft = soft.withProportion(facies, share));
  }

  /** Sets a parameter, such as {@code direction}, of a model that was trained for it. */
  public Simulation withParameter(String name, Volume value) {
    return copy(copy -> copy.soft = soft.withParameter(name, value));
  }

  /**
   * Keeps the size of bodies in the grid's units, whatever its cells are. The training images must
   * have stated their cell size; else use {@link #withImageCell}.
   */
  public Simulation withTrueScale() {
    return with(new FrameSettings(true, frame.imageCell(), frame.direction(), false));
  }

  /** {@link #withTrueScale}, for an image whose cells have this size in the grid's units. */
  public Simulation withImageCell(double dx, double dy, double dz) {
    return with(new FrameSettings(true, new Point(dx, dy, dz), frame.direction(), false));
  }

  /** Turns the image's x axis to a direction on the map, in degrees anticlockwise from east. */
  public Simulation withDirection(double degrees) {
    return with(new FrameSettings(frame.trueScale(), frame.imageCell(), degrees, false));
  }

  /** Makes so many realizations; the first ones are the same whatever the count. */
  public Simulation withCount(int realizations) {
    if (realizations < 1) {
      throw new InputException(
          "an ensemble cannot have " + realizations + " realizations", "ask for at least 1");
    }
    return copy(copy -> copy.count = realizations);
  }

  /** Another seed gives other realizations. */
  public Simulation withSeed(long value) {
    return copy(copy -> copy.seed = value);
  }

  /** A setting of the method, such as {@code sampler} or {@code steps}, as on the command line. */
  public Simulation with(String setting, String value) {
    return copy(copy -> copy.settings = settings.with(setting, value));
  }

  private Simulation with(FrameSettings changed) {
    return copy(copy -> copy.frame = changed);
  }

  /** Reports to a monitor. */
  public Simulation withMonitor(Monitor listener) {
    return copy(copy -> copy.monitor = listener);
  }

  private Simulation copy(Consumer<Simulation> change) {
    Simulation copy = new Simulation(grid);
    copy.wells = wells;
    copy.regions = regions;
    copy.soft = soft;
    copy.frame = frame;
    copy.count = count;
    copy.seed = seed;
    copy.settings = settings;
    copy.monitor = monitor;
    change.accept(copy);
    return copy;
  }
}
