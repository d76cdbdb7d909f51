package dev.varve.geomodel.wells;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.grid.Corners;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeometryTest {
  private static final List<Facies> FACIES = List.of(Facies.of(0), Facies.of(1), Facies.of(2));
  private static final GridSpec ROTATED =
      GridSpec.of(5, 3, 4)
          .withOrigin(5e5, 6e6, 1500)
          .withCell(40, 70, 3)
          .withRotation(30)
          .withDepth(true);

  @TempDir Path folder;

  private static List<String> cells(Wells wells, GridSpec spec) {
    KnownCells known = wells.block(spec, FACIES);
    return IntStream.range(0, known.size())
        .mapToObj(i -> known.cell(i) + "=" + known.facies(i))
        .toList();
  }

  /** A place in the rotated grid, given in cells; x leans by {@code lean} for each layer. */
  private static Point place(double i, double j, double k, double lean) {
    double cos = Math.sqrt(3) / 2;
    return new Point(
        5e5 + 40 * i * cos - 35 * j + lean * k, 6e6 + 20 * i + 70 * j * cos, 1500 + 3 * k);
  }

  /** The rotated grid by its corners, with the columns from i = 3 on thrown down by some layers. */
  private static GridSpec cornerPoint(double lean, double faultThrow) {
    DoubleStream.Builder coord = DoubleStream.builder();
    for (int j = 0; j <= 3; j++) {
      for (int i = 0; i <= 5; i++) {
        for (Point end : List.of(place(i, j, 0, lean), place(i, j, 4, lean))) {
          coord.add(end.x()).add(end.y()).add(end.z());
        }
      }
    }
    double[] zcorn = new double[8 * 60];
    for (int n = 0; n < zcorn.length; n++) {
      int level = (n / 60 + 1) / 2;
      zcorn[n] = 1500 + 3 * (level + (n % 10 >= 6 ? faultThrow : 0));
    }
    return GridSpec.of(5, 3, 4).withCorners(Corners.of(5, 3, 4, coord.build().toArray(), zcorn));
  }

  private static Wells at(Point point) {
    return Wells.builder().add(point.x(), point.y(), point.z(), 1).build();
  }

  @Test
  void rotationIsAnticlockwiseAboutTheOrigin() {
    GridSpec spec = GridSpec.of(4, 3).withOrigin(10, 20, 0).withRotation(90);
    assertEquals(List.of("7=1"), cells(at(new Point(8.5, 23.5, 0)), spec));
    assertRefused(() -> cells(at(new Point(11, 21, 0)), spec), "x 7 to 10, y 20 to 24");
  }

  @Test
  void findsPointsBetweenLeaningPillarsAndAcrossAFault() {
    GridSpec spec = cornerPoint(15, 1.5);
    Random random = new Random(2);
    for (int cell = 0; cell < spec.cells(); cell++) {
      int i = cell % 5;
      int j = cell / 5 % 3;
      int k = cell / 15;
      double down = k + random.nextDouble() + (i >= 3 ? 1.5 : 0);
      Point point = place(i + random.nextDouble(), j + random.nextDouble(), down, 15);
      assertEquals(List.of(cell + "=1"), cells(at(point), spec));
    }
    assertRefused(() -> cells(at(place(3.5, 1.5, 1, 15)), spec), "outside", "depth 1500 to 1516.5");
  }

  @Test
  void cornersOfARegularGridBlockAsItDoes() throws IOException {
    Random random = new Random(3);
    BitSet active = new BitSet();
    IntStream.range(0, 60).forEach(cell -> active.set(cell, cell % 7 != 0));
    for (int trial = 0; trial < 40; trial++) {
      StringBuilder rms = new StringBuilder("1.0\nOil\nW 0 0\n1\nFacies DISC\n");
      for (int row = 0; row < 6; row++) {
        // The first well runs down a pillar, and the second down the centres of cells.
        double i = trial < 2 ? 2 + trial / 2.0 : random.nextDouble(-0.5, 5.5);
        double j = trial < 2 ? 1 + trial / 2.0 : random.nextDouble(-0.5, 3.5);
        Point at = place(i, j, row - random.nextDouble(), 0);
        rms.append(at.x() + " " + at.y() + " " + at.z() + " " + random.nextInt(3) + "\n");
      }
      Wells wells = Wells.read(Files.writeString(folder.resolve("w.w"), rms));
      GridSpec corners = cornerPoint(0, 0);
      assertEquals(cells(wells, ROTATED), cells(wells, corners));
      if (trial > 0) {
        assertEquals(
            cells(wells, ROTATED.withActive(active)), cells(wells, corners.withActive(active)));
      }
    }
  }
}
