package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Sinuous sand channels with banks, in mud. In section a channel is a flat-topped lens with a wedge
 * of levee on each side. Channels are stacked in storeys, and a map is the top of one storey.
 *
 * <p>The channels of a storey are evenly spaced, with random offsets, in a row that extends past
 * the grid. So edges look like the middle, and the proportion of sand varies less than with free
 * placement.
 */
final class Channels {
  private static final byte MUD = 0;
  private static final byte SAND = 1;
  private static final byte BANK = 2;

  private static final Parameter PROPORTION =
      new Parameter("proportion", 0.27, "Mean share of sand").within(0.01, 0.8, "");
  private static final Parameter WAVELENGTH =
      new Parameter("wavelength", 60, "Length of a pair of bends along the valley")
          .within(8, 5000, "cells");
  private static final Parameter SINUOSITY =
      new Parameter("sinuosity", 1.25, "Length of a channel over that of its valley")
          .within(1, 2, "");
  private static final Parameter WIDTH =
      new Parameter("width", 7, "Width of the sand at a channel's top")
          .in3D(Range.of(11))
          .within(1, 500, "cells");
  private static final Parameter BANK_WIDTH =
      new Parameter("bank-width", 2, "Width of the bank on each side")
          .in3D(Range.of(6))
          .within(0, 500, "cells");
  private static final Parameter THICKNESS =
      new Parameter("thickness", 5, "Depth of a channel, in 3D").within(1, 500, "cells");

  /** A channel's size, relative to the parameters. */
  private static final Range SIZE = new Range(0.86, 1.14);

  /** A levee's thickness at the channel's edge, relative to the channel's. */
  private static final double LEVEE_THICKNESS = 0.5;

  static final DepositionalSetting SETTING =
      new DepositionalSetting(
          "channels",
          List.of(new Facies(MUD, "mud"), new Facies(SAND, "sand"), new Facies(BANK, "bank")),
          List.of(
              Parameter.DIRECTION, PROPORTION, WAVELENGTH, SINUOSITY, WIDTH, BANK_WIDTH, THICKNESS),
          Channels::deposit);

  private Channels() {}

  private static byte[] deposit(
      GridSpec spec, Map<Parameter, Double> values, SplittableRandom random) {
    Valley valley = Valley.towards(spec, Parameter.DIRECTION.in(values));
    double wavelength = WAVELENGTH.in(values);
    double amplitude = Centreline.amplitude(wavelength, SINUOSITY.in(values));
    double width = WIDTH.in(values);
    double bank = BANK_WIDTH.in(values);
    double thickness = THICKNESS.in(values);
    boolean isMap = spec.nz() == 1;

    // Storeys are a channel thick, and a lens fills pi/4 of its box.
    double footprint = width * Centreline.sinuosity(wavelength, amplitude);
    double proportion = PROPORTION.in(values);
    double guess = footprint * (isMap ? 1 : Math.PI / 4) / proportion;
    double spacing =
        ChannelSpacing.of(width, SINUOSITY.in(values), amplitude, isMap)
            .spacingFor(proportion, guess);
    double margin = SIZE.high() * width / 2 + bank;
    double edge = valley.halfWidth() + Centreline.reach(amplitude) + margin;
    int storeys = isMap ? 1 : (int) (spec.nz() / thickness + SIZE.high()) + 2;
    double floor = -thickness * random.nextDouble();

    byte[] cells = new byte[spec.cells()];
    for (int storey = 0; storey < storeys; storey++) {
      for (double side = -edge - spacing * random.nextDouble(); side < edge; side += spacing) {
        double offset = side + ChannelSpacing.JITTER * spacing * random.nextDouble();
        double top = isMap ? 0 : floor + thickness * (storey + random.nextDouble());
        Fan.Size size = new Fan.Size(width, thickness).times(SIZE.draw(random));
        Centreline line = Centreline.meander(valley, offset, wavelength, amplitude, margin, random);
        cut(cells, spec, line.segments(), top, size, bank);
      }
    }
    return cells;
  }

  /** Cuts one channel down from the height {@code top}, a layer at a time. */
  private static void cut(
      byte[] cells, GridSpec spec, Segment[] course, double top, Fan.Size size, double bank) {
    for (int z = Math.min(spec.nz() - 1, (int) Math.floor(top)); z >= 0; z--) {
      double depth = (top - z) / size.thickness();
      if (depth >= 1) {
        break;
      }
      double sand = size.width() / 2 * Math.sqrt(1 - depth * depth);
      double wing = bank * Math.max(0, 1 - depth / LEVEE_THICKNESS);
      for (Segment segment : course) {
        paint(cells, spec, z, segment, sand, sand + wing);
      }
    }
  }

  /**
   * Paints one layer around a segment. A channel erodes whatever it meets, but a levee erodes
   * nothing and so takes only the place of mud.
   */
  private static void paint(
      byte[] cells, GridSpec spec, int z, Segment segment, double sand, double bank) {
    Segment.Bounds box = segment.bounds(spec, bank);
    for (int y = box.firstY(); y <= box.lastY(); y++) {
      int row = spec.index(0, y, z);
      for (int x = box.firstX(); x <= box.lastX(); x++) {
        if (cells[row + x] != SAND) {
          double square = segment.squaredDistance(x, y);
          if (square < bank * bank) {
            cells[row + x] = square < sand * sand ? SAND : BANK;
          }
        }
      }
    }
  }
}
