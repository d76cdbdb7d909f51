package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.synthesis.Fan.Place;
import dev.varve.geomodel.synthesis.Fan.Size;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Distributaries that fork and narrow from a source in the middle of one edge, and end in mouth
 * bars. At a fork, each branch takes a share of the water and the same share of the fan's angle. A
 * block stacks such networks in storeys that reach ever farther, and a map shows one.
 */
final class Delta {
  private static final Parameter SPREAD =
      new Parameter("spread", 90, 130, "Angle of the fan").within(0, 180, "degrees");
  private static final Parameter LENGTH =
      new Parameter("length", 0.7, 0.9, "Distance from the source to the mouths")
          .within(0.05, 3, "grid lengths");
  private static final Parameter MOUTHS =
      new Parameter("mouths", 6, 11, "About how many mouths a network has").within(1, 200, "");
  private static final Parameter WIDTH =
      new Parameter("width", 0.055, 0.08, "Width of the trunk channel")
          .within(0.001, 0.5, "grid lengths");
  private static final Parameter AMPLITUDE =
      new Parameter("amplitude", 0.04, 0.09, "Amplitude of bends, as a share of a reach's length")
          .within(0, 0.3, "");
  private static final Parameter BAR_WIDTH =
      new Parameter("bar-width", 0.1, 0.15, "Width of a mouth bar; 0 for none")
          .within(0, 1, "grid lengths");
  private static final Parameter THICKNESS =
      new Parameter("thickness", 4, 6, "Thickness of the trunk channel").within(1, 1000, "cells");
  private static final Parameter PROGRADATION =
      new Parameter(
              "progradation", 0.3, 0.55, "How much shorter the lowest network is than the highest")
          .within(0, 0.95, "");

  /** The share of the water that the right branch of a fork takes. */
  private static final Range SPLIT = new Range(0.3, 0.7);

  /** How far a reach runs, relative to an even division of the way to the coast. */
  private static final Range REACH = new Range(0.65, 1.35);

  /** Width and depth grow as these powers of the discharge. */
  private static final double WIDTH_POWER = 0.45;

  private static final double DEPTH_POWER = 0.25;

  /** A mouth bar's length, relative to its width. */
  private static final double BAR_LENGTH = 1.5;

  static final DepositionalSetting SETTING =
      new DepositionalSetting(
          "delta",
          List.of(
              new Facies(Fan.MUD, "mud"),
              new Facies(Fan.CHANNEL, "channel"),
              new Facies(Fan.LOBE, "mouth bar")),
          List.of(
              Parameter.DIRECTION,
              SPREAD,
              LENGTH,
              MOUTHS,
              WIDTH,
              AMPLITUDE,
              BAR_WIDTH,
              THICKNESS,
              PROGRADATION),
          Delta::deposit);

  private Delta() {}

  private static byte[] deposit(
      GridSpec spec, Map<Parameter, Double> values, SplittableRandom random) {
    Basin basin = Basin.of(spec, Parameter.DIRECTION.in(values));
    Fan fan = new Fan(spec, basin);
    boolean isMap = spec.nz() == 1;
    double thickness = isMap ? 1 : THICKNESS.in(values);
    Size trunk = new Size(WIDTH.in(values) * basin.length(), thickness);
    double spread = SPREAD.in(values) / 360;
    double storey = Math.max(1, 0.7 * thickness);
    for (double top = isMap ? 0 : storey * random.nextDouble();
        top < spec.nz() + thickness - 1;
        top += storey) {
      double age = isMap ? 0 : Math.max(0, 1 - top / spec.nz());
      double radius = basin.length() * LENGTH.in(values) * (1 - PROGRADATION.in(values) * age);
      Network network =
          new Network(fan, values, (int) top, radius, trunk, BAR_WIDTH.in(values) * basin.length());
      double middle = 0.2 * spread * (random.nextDouble() - 0.5);
      network.grow(new Place(-1, 0), 0, middle - spread / 2, 1, random);
    }
    return fan.cells();
  }

  /** The distributaries of one storey, whose mouths are about {@code radius} from the source. */
  private record Network(
      Fan fan, Map<Parameter, Double> values, int top, double radius, Size trunk, double barWidth) {

    /**
     * Grows the branch that carries {@code share} of the water from a place {@code distance} from
     * the source. Its sector starts at the bearing {@code right}, in turns.
     */
    void grow(Place from, double distance, double right, double share, SplittableRandom random) {
      double sector = share * SPREAD.in(values) / 360;
      double forks = StrictMath.log(share * MOUTHS.in(values)) / StrictMath.log(2);
      boolean mouth = forks < 0.5;
      // The trunk is short, so that the fan opens near the source.
      double reaches = mouth ? 1 : (forks + 1) * (distance == 0 ? 1.5 : 1);
      double end = distance + (radius - distance) / reaches * REACH.draw(random);
      double bearing = right + sector * (0.4 + 0.2 * random.nextDouble());
      Place to = new Place(0, 0).moved(bearing, end);
      double width = trunk.width() * StrictMath.pow(share, WIDTH_POWER);
      Size size = new Size(width, trunk.thickness() * StrictMath.pow(share, DEPTH_POWER));
      cut(from, to, size, random);
      if (mouth) {
        bar(to, bearing, size.thickness(), random);
      } else {
        double split = SPLIT.draw(random);
        grow(to, end, right, share * split, random);
        grow(to, end, right + sector * split, share * (1 - split), random);
      }
    }

    /** Cuts a reach whose bends die away at both ends, where it joins others. */
    private void cut(Place from, Place to, Size size, SplittableRandom random) {
      double down = to.down() - from.down();
      double left = to.left() - from.left();
      double length = Math.max(1, Math.sqrt(down * down + left * left));
      Centreline bends = Fan.bends(length, length, AMPLITUDE.in(values) * length, random);
      Place last = from;
      for (int i = 0; i < bends.x().length; i++) {
        double along = Math.max(0, Math.min(1, bends.x()[i] / length));
        double aside = bends.y()[i] / length * Wave.sine(along / 2);
        Place next =
            new Place(
                from.down() + along * down - aside * left,
                from.left() + along * left + aside * down);
        fan.channel(last, next, top, size);
        last = next;
      }
    }

    /** The channel runs on into its bar, whose crest is level with the channel's top. */
    private void bar(Place mouth, double bearing, double thickness, SplittableRandom random) {
      Size size = new Size(barWidth * REACH.draw(random), thickness);
      if (size.width() > 0) {
        double length = BAR_LENGTH * size.width();
        Place root = mouth.moved(bearing, -0.45 * length);
        fan.lobe(root, bearing, length, top - Fan.extraLayers(thickness), size);
      }
    }
  }
}
