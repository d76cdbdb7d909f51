package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Stacked bedsets of a wave-dominated coast. Each starts with a flooding, which drives the shore
 * back, and then builds out to a concave sea floor. The water depth at which a cell was laid down
 * gives its facies. A grid of one layer is a dip section, with y upwards.
 *
 * <p>Heights are shares of the grid's height, and distances are shares of the basin's length.
 */
final class Shoreface {
  private static final byte SHALE = 0;
  private static final byte SAND = 1;
  private static final byte INTERBEDDED = 2;
  private static final byte PLAIN = 3;

  private static final Parameter BEDSETS =
      new Parameter("bedsets", 6, 11, "Bedsets in the grid's height").within(1, 200, "");
  private static final Parameter SHORELINE =
      new Parameter("shoreline", 0.27, 0.43, "Where the shore is at half height")
          .within(-1, 2, "grid lengths");
  private static final Parameter PROGRADATION =
      new Parameter("progradation", 0.35, 0.7, "The shore's advance over the grid's height")
          .within(-5, 5, "grid lengths");
  private static final Parameter FLOODING =
      new Parameter("flooding", 0.35, 0.65, "Share of the sea's rise that comes in floodings")
          .within(0, 1, "");
  private static final Parameter WIDTH =
      new Parameter("width", 0.25, 0.35, "Distance from the shore to the storm wave base")
          .within(0.01, 5, "grid lengths");
  private static final Parameter SAND_DEPTH =
      new Parameter("sand-depth", 0.12, 0.18, "Depth of the fair-weather wave base")
          .within(0.01, 1, "grid heights");
  private static final Parameter INTERBEDDED_DEPTH =
      new Parameter("interbedded-depth", 0.07, 0.11, "Further depth to the storm wave base")
          .within(0, 1, "grid heights");

  /** A bedset's thickness and advance, relative to their means. */
  private static final Range THICKNESS = new Range(0.6, 1.4);

  private static final Range ADVANCE = new Range(-0.2, 2.2);

  /** How far a full flooding drives the shore back, in shoreface widths. */
  private static final Range RETREAT = new Range(0.3, 1.3);

  /** The depth of the open shelf, relative to the storm wave base. */
  private static final double SHELF_DEPTH = 1.35;

  /** How far a bedset's shore strays from a straight line. */
  private static final double COAST_RELIEF = 0.06;

  /** A point on the shoreline's path through the section. */
  private record Shore(double dip, double level) {}

  /** The shore after the flooding, and after building out. */
  private record Bedset(Shore flooded, Shore built, Undulation coast) {}

  static final DepositionalSetting SETTING =
      new DepositionalSetting(
          "shoreface",
          List.of(
              new Facies(SHALE, "offshore shale"),
              new Facies(SAND, "shoreface sand"),
              new Facies(INTERBEDDED, "interbedded sand and shale"),
              new Facies(PLAIN, "coastal plain")),
          List.of(
              Parameter.DIRECTION,
              BEDSETS,
              SHORELINE,
              PROGRADATION,
              FLOODING,
              WIDTH,
              SAND_DEPTH,
              INTERBEDDED_DEPTH),
          Shoreface::deposit);

  private Shoreface() {}

  private static byte[] deposit(
      GridSpec grid, Map<Parameter, Double> values, SplittableRandom random) {
    // NXxNY and NXx1xNY keep their cells in the same order.
    GridSpec spec = grid.nz() == 1 ? GridSpec.of(grid.nx(), 1, grid.ny()) : grid;
    Basin basin = Basin.of(spec, Parameter.DIRECTION.in(values));
    double fairWeatherBase = SAND_DEPTH.in(values);
    double stormBase = fairWeatherBase + INTERBEDDED_DEPTH.in(values);
    Profile profile = new Profile(fairWeatherBase, stormBase, WIDTH.in(values));
    List<Bedset> bedsets = stack(values, SHELF_DEPTH * stormBase, random);
    byte[] cells = new byte[spec.cells()];
    byte[] column = new byte[spec.nz()];
    for (int y = 0; y < spec.ny(); y++) {
      for (int x = 0; x < spec.nx(); x++) {
        fill(column, bedsets, profile, basin.dip(x, y), basin.strike(x, y));
        for (int z = 0; z < column.length; z++) {
          cells[spec.index(x, y, z)] = column[z];
        }
      }
    }
    return cells;
  }

  /** Bedsets from below the grid until even the open shelf has been buried past its top. */
  private static List<Bedset> stack(
      Map<Parameter, Double> values, double shelfDepth, SplittableRandom random) {
    double thickness = 1 / BEDSETS.in(values);
    double progradation = PROGRADATION.in(values);
    double flooding = FLOODING.in(values);
    double level = -thickness * (1 + random.nextDouble());
    Shore shore = new Shore(SHORELINE.in(values) + progradation * (level - 0.5), level);
    List<Bedset> bedsets = new ArrayList<>();
    while (shore.level() < 1 + shelfDepth) {
      double rise = thickness * THICKNESS.draw(random);
      double next = shore.dip() + progradation * rise * ADVANCE.draw(random);
      double retreat = flooding * WIDTH.in(values) * RETREAT.draw(random);
      Shore flooded =
          new Shore(Math.min(shore.dip(), next) - retreat, shore.level() + flooding * rise);
      shore = new Shore(next, shore.level() + rise);
      bedsets.add(new Bedset(flooded, shore, Undulation.draw(1.3, random)));
    }
    return bedsets;
  }

  /** Lays the bedsets down in one column, each from the top of those before it to its own. */
  private static void fill(
      byte[] column, List<Bedset> bedsets, Profile profile, double dip, double strike) {
    int z = 0;
    Shore before = bedsets.get(0).flooded();
    for (Bedset bedset : bedsets) {
      double shift = COAST_RELIEF * bedset.coast().at(strike, 0);
      Shore flooded = new Shore(bedset.flooded().dip() + shift, bedset.flooded().level());
      Shore built = new Shore(bedset.built().dip() + shift, bedset.built().level());
      double top = built.level() - profile.depthAt(dip - built.dip());
      double sea = levelAt(dip, flooded, built);
      // The plain keeps pace with the rising sea until the retreating shore passes over it.
      double drowned = dip < before.dip() ? levelAt(dip, flooded, before) : -1;
      for (; z < column.length && (z + 0.5) / column.length <= top; z++) {
        double height = (z + 0.5) / column.length;
        column[z] = height > sea || height <= drowned ? PLAIN : profile.faciesAt(sea - height);
      }
      before = built;
    }
  }

  /** The sea level at which the shore, on its way between two points, passed {@code dip}. */
  private static double levelAt(double dip, Shore landward, Shore seaward) {
    if (dip <= landward.dip()) {
      return landward.level();
    }
    double share = Math.min(1, (dip - landward.dip()) / (seaward.dip() - landward.dip()));
    return landward.level() + share * (seaward.level() - landward.level());
  }

  /** The sea floor in balance with the waves, which reaches the storm wave base at its width. */
  private record Profile(double fairWeatherBase, double stormBase, double width) {
    private static final double FLATTENS_AT = 1 / (1 - Math.sqrt(1 - 1 / SHELF_DEPTH));

    double depthAt(double offshore) {
      double toGo = 1 - Math.max(0, Math.min(1, offshore / (FLATTENS_AT * width)));
      return SHELF_DEPTH * stormBase * (1 - toGo * toGo);
    }

    byte faciesAt(double depth) {
      return depth < fairWeatherBase ? SAND : depth < stormBase ? INTERBEDDED : SHALE;
    }
  }
}
