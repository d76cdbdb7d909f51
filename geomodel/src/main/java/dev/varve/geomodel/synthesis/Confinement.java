package dev.varve.geomodel.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Chooses the courses of turbidite channels in one of five scenarios. Channels gather about a few
 * fairways, and the scenarios differ in how far they stray from them.
 */
final class Confinement {
  /**
   * A scenario, with lengths in cells of the grid of Song et al., which is 400 wide.
   *
   * @param fairways how many there are
   * @param scatter the standard deviation of a channel's distance from its fairway, at the far edge
   * @param reuse the chance that a channel follows an earlier one, bend for bend
   * @param escape the chance that a channel ignores the fairways
   */
  private record Scenario(Range fairways, Range scatter, double reuse, Range escape) {}

  private static final double PAPER_HALF_WIDTH = 200;
  private static final Range NONE = Range.of(0);
  private static final Range VALLEYS = new Range(3, 6);
  private static final List<Scenario> SCENARIOS =
      List.of(
          new Scenario(new Range(4, 8), NONE, 1, NONE),
          new Scenario(VALLEYS, new Range(1, 6), 0.55, NONE),
          new Scenario(VALLEYS, new Range(6, 10), 0, NONE),
          new Scenario(VALLEYS, new Range(10, 30), 0, new Range(0, 0.4)),
          new Scenario(VALLEYS, NONE, 0, Range.of(1)));

  /** Where a channel ends, as a share of the basin's length. */
  private static final Range END = new Range(0.55, 1.15);

  /**
   * A channel's course.
   *
   * @param bearing its place in the fan, from -1 on the right to 1 on the left
   * @param end how far it runs, as a share of the basin's length
   * @param bendSeed the seed of its bends
   */
  record ChannelPath(double bearing, double end, long bendSeed) {}

  private final SplittableRandom random;
  private final double scatter;
  private final double reuse;
  private final double escape;

  /** The courses so far of each fairway. The first is its axis. */
  private final List<List<ChannelPath>> fairways = new ArrayList<>();

  private int nextFairway;

  /** A cell of that paper's grid is {@code scale} cells here. */
  Confinement(int number, double scale, SplittableRandom random) {
    this.random = random;
    Scenario scenario = SCENARIOS.get(number - 1);
    // A small grid has fewer valleys, so each is wider and together they take the same share.
    scatter = scenario.scatter().draw(random) / PAPER_HALF_WIDTH / Math.sqrt(scale);
    reuse = scenario.reuse();
    escape = scenario.escape().draw(random);
    long count = Math.max(2, Math.round(scenario.fairways().draw(random) * Math.sqrt(scale)));
    for (int i = 0; i < count; i++) {
      // One in each sector of the fan, so that valleys seldom merge.
      open(2 * (i + 0.15 + 0.7 * random.nextDouble()) / count - 1);
    }
  }

  ChannelPath next() {
    if (random.nextDouble() < escape) {
      return newPath(anyBearing());
    }
    List<ChannelPath> fairway = fairways.get(nextFairway++ % fairways.size());
    if (random.nextDouble() < reuse) {
      return fairway.get(random.nextInt(fairway.size()));
    }
    // The sum of three uniform numbers is nearly normal, and the same on every JDK.
    double normal = 2 * (random.nextDouble() + random.nextDouble() + random.nextDouble()) - 3;
    double bearing = fairway.get(0).bearing() + scatter * normal;
    // A channel that would leave the fan is turned back into it.
    ChannelPath path =
        newPath(Math.abs(bearing) > 1 ? Math.copySign(2, bearing) - bearing : bearing);
    fairway.add(path);
    return path;
  }

  /** Opens another fairway, for when the others are full. */
  void avulse() {
    nextFairway = fairways.size();
    open(anyBearing());
  }

  private void open(double bearing) {
    fairways.add(new ArrayList<>(List.of(newPath(bearing))));
  }

  private double anyBearing() {
    return 2 * random.nextDouble() - 1;
  }

  private ChannelPath newPath(double bearing) {
    return new ChannelPath(bearing, END.draw(random), random.nextLong());
  }
}
