package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.synthesis.AccretionSets.Belt;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Meander belts in a floodplain. Each is the history of one {@link MigratingRiver}: its inner banks
 * leave sets of sand with mud drapes between them, and its cut-off loops and its last course fill
 * with mud. Belts lie side by side in storeys, and a map is the top of one storey.
 */
final class PointBars {
  private static final Parameter WIDTH =
      new Parameter("width", 5, "Width of a channel, which also sets the size of its bends")
          .in3D(Range.of(6))
          .within(2, 200, "cells");
  private static final Parameter THICKNESS =
      new Parameter("thickness", 10, "Depth of a channel and height of a storey, in 3D")
          .within(2, 500, "cells");
  private static final Parameter MIGRATION =
      new Parameter("migration", 3, 7, "How far a typical bend moves before the river is abandoned")
          .within(0, 30, "widths");
  private static final Parameter BELT_SPACING =
      new Parameter("belt-spacing", 16, "Distance between belts; more leaves more floodplain")
          .in3D(Range.of(12))
          .within(3, 200, "widths");
  private static final Parameter DRAPE_SPACING =
      new Parameter("drape-spacing", 5, "Distance between drapes at the apex of a typical bend")
          .in3D(Range.of(7))
          .within(2, 500, "cells");
  private static final Parameter DRAPE_DEPTH =
      new Parameter(
              "drape-depth",
              0.7,
              "Share of a bar's thickness that drapes reach down; 0 for no drapes")
          .within(0, 1, "");

  // These three are in channel widths.
  private static final double SHORTEST_PERIOD = 40;
  private static final double UNRECORDED_MIGRATION = 1.5;
  private static final double MIGRATION_PER_FILL = 0.12;

  /** The range of a belt's random offset, as a share of the spacing. */
  private static final double JITTER = 0.3;

  /** The width of a set, relative to the drapes' spacing. */
  private static final Range SET_WIDTH = new Range(0.7, 1.3);

  static final DepositionalSetting SETTING =
      new DepositionalSetting(
          "point-bars",
          List.of(
              new Facies(AccretionSets.FLOODPLAIN, "floodplain"),
              new Facies(AccretionSets.SAND, "lateral accretion sand"),
              new Facies(AccretionSets.DRAPE, "mud drape"),
              new Facies(AccretionSets.ABANDONED, "abandoned channel")),
          List.of(
              Parameter.DIRECTION,
              WIDTH,
              THICKNESS,
              MIGRATION,
              BELT_SPACING,
              DRAPE_SPACING,
              DRAPE_DEPTH),
          PointBars::deposit);

  private PointBars() {}

  private static byte[] deposit(
      GridSpec spec, Map<Parameter, Double> values, SplittableRandom random) {
    Valley valley = Valley.towards(spec, Parameter.DIRECTION.in(values));
    double width = WIDTH.in(values);
    double thickness = THICKNESS.in(values);
    double spacing = width * BELT_SPACING.in(values);
    // Longer than the grid, so that no bend is seen twice.
    double period = Math.max(SHORTEST_PERIOD * width, 2 * valley.halfLength() + 4 * width);
    // Cutoffs keep even an old river within some 25 widths of its axis.
    double reach = width * Math.min(25, 5 + 1.5 * MIGRATION.in(values));
    double edge = valley.halfWidth() + reach + JITTER * spacing;
    boolean isMap = spec.nz() == 1;
    int storeys = isMap ? 1 : (int) (spec.nz() / thickness) + 3;
    double floor = -thickness * random.nextDouble();

    AccretionSets sets = new AccretionSets(spec, DRAPE_DEPTH.in(values));
    for (int storey = 0; storey < storeys; storey++) {
      for (double side = -edge + spacing * random.nextDouble(); side < edge; side += spacing) {
        double offset = side + JITTER * spacing * (random.nextDouble() - 0.5);
        double top = isMap ? 0 : floor + thickness * (storey + random.nextDouble());
        SplittableRandom history = random.split();
        if (top >= 0 && top - thickness < spec.nz()) {
          migrate(sets, new Belt(valley, period, offset, top, width, thickness), values, history);
        }
      }
    }
    return sets.facies();
  }

  /** Lets one river migrate until it is abandoned. */
  private static void migrate(
      AccretionSets sets, Belt belt, Map<Parameter, Double> values, SplittableRandom random) {
    MigratingRiver river = new MigratingRiver(belt.period() / belt.width(), random);
    double moved = -UNRECORDED_MIGRATION;
    while (moved < 0) {
      moved += river.migrate();
    }
    double end = MIGRATION.in(values);
    double setWidth = DRAPE_SPACING.in(values) / belt.width();
    double nextDrape = setWidth * random.nextDouble();
    // Strides of more than a cell would leave ripples in the base of a bar.
    double stride = Math.min(MIGRATION_PER_FILL, 0.75 / belt.width());
    while (moved < end) {
      if (moved >= nextDrape) {
        sets.drape();
        nextDrape += setWidth * SET_WIDTH.draw(random);
      }
      sets.accrete(belt, river.course());
      river.cutOff().ifPresent(loop -> sets.plug(belt, loop));
      double pause = Math.min(moved + stride, nextDrape);
      do {
        moved += river.migrate();
      } while (moved < pause);
    }
    sets.plug(belt, river.course());
    sets.avulse();
  }
}
