package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.synthesis.Confinement.ChannelPath;
import dev.varve.geomodel.synthesis.Fan.Place;
import dev.varve.geomodel.synthesis.Fan.Size;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * A submarine fan of channels and lobes that diverge from a source beyond one edge, in the five
 * scenarios of {@link Confinement}. Bodies are added until their proportions are met. A map shows
 * an interval from above, so there confined channels hide one another and cover less.
 *
 * <p>Sizes are in cells of the grid of Song et al., 400 by 400 by 50. They scale with the square
 * root of a grid's size: a small grid still resolves each body, and still holds many.
 */
final class Turbidite {
  private static final String PAPER_CELLS = "cells at 400x400x50";

  private static final Parameter SCENARIO =
      new Parameter(
              "scenario",
              0.5,
              5.5,
              "From 1, strongly confined, to 5, unconfined; rounded to a whole number")
          .within(0.5, 5.5, "");
  private static final Parameter SPREAD =
      new Parameter("spread", 0.9, 1.1, "Share of the far edge that the fan covers")
          .within(0, 3, "");
  private static final Parameter PROPORTION =
      new Parameter("proportion", 0.16, 0.22, "Share of channel; on a map, before overlap")
          .in3D(new Range(0.03, 0.05))
          .within(0, 0.5, "");
  private static final Parameter WIDTH =
      new Parameter("width", 4.5, 6, "Width of a channel").within(0.5, 100, PAPER_CELLS);
  private static final Parameter THICKNESS =
      new Parameter("thickness", 3.5, 5, "Thickness of a channel").within(0.5, 100, PAPER_CELLS);
  private static final Parameter AMPLITUDE =
      new Parameter("amplitude", 3, 5, "Amplitude of bends").within(0, 100, PAPER_CELLS);
  private static final Parameter WAVELENGTH =
      new Parameter("wavelength", 100, 160, "Wavelength of bends").within(10, 10000, PAPER_CELLS);
  private static final Parameter LOBE_PROPORTION =
      new Parameter("lobe-proportion", 0.1, 0.15, "Share of lobe").within(0, 0.5, "");
  private static final Parameter LOBE_WIDTH =
      new Parameter("lobe-width", 14, 22, "Width of a lobe").within(2, 400, PAPER_CELLS);
  private static final Parameter LOBE_ELONGATION =
      new Parameter("lobe-elongation", 2.5, 3.5, "A lobe's length over its width")
          .within(1, 20, "");
  private static final Parameter LOBE_THICKNESS =
      new Parameter("lobe-thickness", 3, 4, "Thickness of a lobe").within(0.5, 100, PAPER_CELLS);

  private static final double PAPER_SIDE = 400;
  private static final double PAPER_LAYERS = 50;

  /** How far the source is beyond the grid, as a share of the basin's length. */
  private static final double SOURCE = 0.6;

  /** A body's size, relative to the parameters. */
  private static final Range SIZE = new Range(0.8, 1.2);

  /** How far a lobe turns from the line to the source, in turns. */
  private static final Range LOBE_TURN = new Range(-0.03, 0.03);

  /** The fairways count as full after this many channels in a row have added little. */
  private static final int MOST_WASTED_CHANNELS = 12;

  static final DepositionalSetting SETTING =
      new DepositionalSetting(
          "turbidite",
          List.of(
              new Facies(Fan.MUD, "mud"),
              new Facies(Fan.CHANNEL, "channel"),
              new Facies(Fan.LOBE, "lobe")),
          List.of(
              SCENARIO,
              Parameter.DIRECTION,
              SPREAD,
              PROPORTION,
              WIDTH,
              THICKNESS,
              AMPLITUDE,
              WAVELENGTH,
              LOBE_PROPORTION,
              LOBE_WIDTH,
              LOBE_ELONGATION,
              LOBE_THICKNESS),
          Turbidite::deposit);

  private final GridSpec spec;
  private final Map<Parameter, Double> values;
  private final SplittableRandom random;
  private final Basin basin;
  private final Fan fan;
  private final double scale;
  private final Size channel;
  private final Size lobe;

  private Turbidite(GridSpec spec, Map<Parameter, Double> values, SplittableRandom random) {
    this.spec = spec;
    this.values = values;
    this.random = random;
    basin = Basin.of(spec, Parameter.DIRECTION.in(values));
    fan = new Fan(spec, basin);
    scale = Math.sqrt(Math.sqrt(basin.length() * basin.width()) / PAPER_SIDE);
    double verticalScale = spec.nz() == 1 ? 0 : Math.sqrt(spec.nz() / PAPER_LAYERS);
    channel = new Size(scale * WIDTH.in(values), verticalScale * THICKNESS.in(values));
    lobe = new Size(scale * LOBE_WIDTH.in(values), verticalScale * LOBE_THICKNESS.in(values));
  }

  private static byte[] deposit(
      GridSpec spec, Map<Parameter, Double> values, SplittableRandom random) {
    Turbidite sample = new Turbidite(spec, values, random);
    sample.addChannels();
    sample.addLobes();
    return sample.fan.cells();
  }

  private void addChannels() {
    Confinement confinement =
        new Confinement((int) Math.min(5, Math.round(SCENARIO.in(values))), scale, random);
    double target = PROPORTION.in(values);
    double each = shareOf(channel, basin.length());
    if (spec.nz() == 1) {
      for (long i = Math.round(target / each); i > 0; i--) {
        addChannel(confinement.next());
      }
      return;
    }
    int wasted = 0;
    for (int i = attempts(target, each); i > 0 && lacks(Fan.CHANNEL, target, each); i--) {
      double before = fan.proportion(Fan.CHANNEL);
      addChannel(confinement.next());
      wasted = fan.proportion(Fan.CHANNEL) - before < each / 4 ? wasted + 1 : 0;
      if (wasted == MOST_WASTED_CHANNELS) {
        confinement.avulse();
        wasted = 0;
      }
    }
  }

  /** Adds the lobes whose feeders are not preserved. They grow commoner down the fan. */
  private void addLobes() {
    double target = LOBE_PROPORTION.in(values);
    double each = shareOf(lobe, lobe.width() * LOBE_ELONGATION.in(values));
    for (int i = attempts(target, each); i > 0 && lacks(Fan.LOBE, target, each); i--) {
      double down = basin.length() * Math.sqrt(random.nextDouble());
      double bearing = 2 * random.nextDouble() - 1;
      Place middle = new Place(down, slope(bearing) * fromSource(down));
      addLobe(middle, bearing, layer(lobe) - Fan.extraLayers(lobe.thickness()));
    }
  }

  private void addChannel(ChannelPath path) {
    Size size = channel.times(SIZE.draw(random));
    int top = layer(size);
    double end = path.end() * basin.length();
    // It starts before the grid, whose corners stick out when the flow is oblique.
    double lead = Math.min(SOURCE * basin.length(), basin.width() / 2);
    SplittableRandom ofPath = new SplittableRandom(path.bendSeed());
    Centreline bends =
        Fan.bends(lead + end, scale * WAVELENGTH.in(values), scale * AMPLITUDE.in(values), ofPath);
    Place last = placeOn(path, bends.x()[0] - lead, bends.y()[0]);
    for (int i = 1; i < bends.x().length && last.down() < end; i++) {
      Place next = placeOn(path, bends.x()[i] - lead, bends.y()[i]);
      fan.channel(last, next, top, size);
      last = next;
    }
    if (fan.proportion(Fan.LOBE) < LOBE_PROPORTION.in(values)) {
      addLobe(last, path.bearing(), top - Fan.extraLayers(lobe.thickness()));
    }
  }

  /** Adds a lobe that has {@code mouth} a third of the way along it. */
  private void addLobe(Place mouth, double bearing, int base) {
    Size size = lobe.times(SIZE.draw(random));
    double length = size.width() * LOBE_ELONGATION.in(values);
    double heading = StrictMath.atan(slope(bearing)) / (2 * Math.PI) + LOBE_TURN.draw(random);
    fan.lobe(mouth.moved(heading, -length / 3), heading, length, base, size);
  }

  private Place placeOn(ChannelPath path, double down, double bend) {
    return new Place(down, slope(path.bearing()) * fromSource(down) + bend);
  }

  private double fromSource(double down) {
    return down + SOURCE * basin.length();
  }

  /** How far a line from the source moves to the left for each cell down the fan. */
  private double slope(double bearing) {
    return bearing * SPREAD.in(values) * basin.width() / 2 / fromSource(basin.length());
  }

  /** A body's top layer. It may be above the grid, so that every layer has the same odds. */
  private int layer(Size size) {
    return random.nextInt(spec.nz() + Fan.extraLayers(size.thickness()));
  }

  /** Roughly what share of the basin one body takes. */
  private double shareOf(Size size, double length) {
    double volume = 0.7 * length * Math.max(1.5, size.width()) * Math.max(1, size.thickness());
    return volume / (basin.length() * basin.width() * spec.nz());
  }

  /** Whether another body would bring the proportion nearer to its target. */
  private boolean lacks(byte facies, double target, double each) {
    return fan.proportion(facies) + Math.min(each, target) / 3 < target;
  }

  /** Bounds the work, since the fan cannot fill the grid's corners. */
  private static int attempts(double target, double each) {
    return (int) (100 + 20 * target / each);
  }
}
