package dev.varve.geomodel.formats.wells;

import static dev.varve.geomodel.formats.spi.Points.sum;

import dev.varve.geomodel.grid.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A well's path by minimum curvature: a circular arc between each two stations of its survey.
 * Points are east, north and up from the collar. The well leaves the collar vertically unless a
 * station there says otherwise, and runs straight on past the last station.
 */
final class Trajectory {
  private static final Point DOWN = new Point(0, 0, -1);
  private static final Point COLLAR = new Point(0, 0, 0);
  // A chord of this angle strays from its arc by a 2,000th of its length.
  private static final double CHORD_ANGLE = 0.004;
  private static final double STRAIGHT = 1e-7;

  private record Station(double md, Point direction, Point at) {}

  private final NavigableMap<Double, Station> stations = new TreeMap<>();

  /** A vertical well, until stations are added. */
  Trajectory() {
    stations.put(0.0, new Station(0, DOWN, COLLAR));
  }

  /** Adds a station, with angles in degrees; false if it cannot follow those before it. */
  boolean add(double md, double inclination, double azimuth) {
    double tilt = Math.toRadians(inclination);
    double bearing = Math.toRadians(azimuth);
    Point direction =
        new Point(
            Math.sin(tilt) * Math.sin(bearing),
            Math.sin(tilt) * Math.cos(bearing),
            -Math.cos(tilt));
    Station last = stations.lastEntry().getValue();
    double dogleg = angle(last.direction(), direction);
    if (md == 0 && last.md() == 0) {
      stations.put(0.0, new Station(0, direction, COLLAR));
      return true;
    }
    if (md <= last.md() || dogleg > 0.99 * Math.PI) {
      return md == last.md() && dogleg < STRAIGHT;
    }
    stations.put(md, new Station(md, direction, along(last, direction, md - last.md(), 1)));
    return true;
  }

  /** Moves the last station to where its survey says that it is. */
  void moveLast(Point at) {
    Station last = stations.lastEntry().getValue();
    stations.put(last.md(), new Station(last.md(), last.direction(), at));
  }

  /** The point at a measured depth. */
  Point at(double md) {
    Station from = above(md);
    Map.Entry<Double, Station> next = stations.higherEntry(from.md());
    if (next == null || md < 0) {
      return sum(from.at(), md - from.md(), from.direction());
    }
    double length = next.getKey() - from.md();
    double share = (md - from.md()) / length;
    Station to = next.getValue();
    // This is nothing unless the station was moved.
    Point miss = sum(to.at(), -1, along(from, to.direction(), length, 1));
    return sum(along(from, to.direction(), length, share), share, miss);
  }

  /** The corners of a line that follows the well between two measured depths. */
  List<Point> between(double top, double bottom) {
    List<Point> points = new ArrayList<>(List.of(at(top)));
    Station from = above(top);
    for (Station to : stations.tailMap(from.md(), false).values()) {
      int chords = 1 + (int) (angle(from.direction(), to.direction()) / CHORD_ANGLE);
      for (int i = 1; i <= chords; i++) {
        double md = from.md() + (to.md() - from.md()) * i / chords;
        if (md > top && md < bottom) {
          points.add(at(md));
        }
      }
      if (to.md() >= bottom) {
        break;
      }
      from = to;
    }
    points.add(at(bottom));
    return points;
  }

  private Station above(double md) {
    return stations.floorEntry(Math.max(0.0, md)).getValue();
  }

  /** The point after a share of the arc of this length that ends in the direction {@code end}. */
  private static Point along(Station from, Point end, double length, double share) {
    double dogleg = angle(from.direction(), end);
    if (dogleg < STRAIGHT) {
      return sum(from.at(), length * share, from.direction());
    }
    // The integral of a direction that turns evenly; as products of sines, nothing cancels.
    double half = Math.sin(dogleg * share / 2);
    double scale = 2 * length * half / (dogleg * Math.sin(dogleg));
    double ofStart = scale * Math.sin(dogleg * (1 - share / 2));
    return sum(sum(from.at(), ofStart, from.direction()), scale * half, end);
  }

  private static double angle(Point a, Point b) {
    Point gap = sum(a, -1, b);
    double chord = Math.sqrt(gap.x() * gap.x() + gap.y() * gap.y() + gap.z() * gap.z());
    return 2 * Math.asin(Math.min(1, chord / 2));
  }
}
