package dev.varve.geomodel.formats.segy;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;

/** Places SEG-Y traces on a grid: crosslines along x and inlines along y. */
final class SegySurvey {
  private static final int SCALAR = 70;
  private static final int CDP_X = 180;
  private static final int CDP_Y = 184;
  private static final int INLINE = 188;
  private static final int CROSSLINE = 192;
  private static final int MOST_COLUMNS_A_TRACE = 100;

  private final InputFile file;
  private final int[] inlines;
  private final int[] crosslines;
  private final double[] east;
  private final double[] north;
  private int traces;
  private int nx;

  SegySurvey(InputFile file, int count) {
    this.file = file;
    inlines = new int[count];
    crosslines = new int[count];
    east = new double[count];
    north = new double[count];
  }

  /** Records the next trace's header. */
  void add(ByteBuffer header) {
    int scalar = header.getShort(SCALAR);
    double scale = scalar < 0 ? -1.0 / scalar : Math.max(1, scalar);
    crosslines[traces] = header.getInt(CROSSLINE);
    inlines[traces] = header.getInt(INLINE);
    east[traces] = header.getInt(CDP_X) * scale;
    north[traces++] = header.getInt(CDP_Y) * scale;
  }

  /** The grid, with layers centred on the samples. Traces without line numbers make a section. */
  GridSpec finish(int samples, double firstSample, double interval) {
    long columns = renumber(crosslines);
    long rows = renumber(inlines);
    if (columns == 1 && rows == 1) {
      Arrays.setAll(crosslines, trace -> trace);
      columns = traces;
    }
    double area = (double) columns * rows;
    if (area > (double) MOST_COLUMNS_A_TRACE * traces || area * samples > 2e9) {
      throw unplaced(traces + " traces span " + rows + " inlines and " + columns + " crosslines");
    }
    nx = (int) columns;
    BitSet taken = new BitSet();
    for (int trace = 0; trace < traces; trace++) {
      if (taken.get(column(trace))) {
        throw unplaced("trace " + (trace + 1) + " has the inline and crossline of an earlier one");
      }
      taken.set(column(trace));
    }
    double top = firstSample - interval / 2;
    GridSpec size = GridSpec.of(nx, (int) rows, samples);
    return onMap(size.withDepth(true).withCell(1, 1, interval).withOrigin(0, 0, top));
  }

  /** A trace's cell in the top layer. */
  int column(int trace) {
    return inlines[trace] * nx + crosslines[trace];
  }

  /** Fits the traces' coordinates by least squares, if they span an area. */
  private GridSpec onMap(GridSpec spec) {
    double[] i = Arrays.stream(crosslines).asDoubleStream().toArray();
    double[] j = Arrays.stream(inlines).asDoubleStream().toArray();
    double[] x = plane(i, j, east);
    double[] y = plane(i, j, north);
    double dx = Math.hypot(x[1], y[1]);
    double dy = Math.hypot(x[2], y[2]);
    double turn = x[1] * y[2] - y[1] * x[2];
    if (!Double.isFinite(turn) || Math.abs(turn) <= 0.5 * dx * dy) {
      return spec;
    }
    if (turn < 0) {
      // A grid's y lies anticlockwise from its x, so the inlines must run the other way.
      Arrays.setAll(inlines, trace -> spec.ny() - 1 - inlines[trace]);
      j = Arrays.stream(inlines).asDoubleStream().toArray();
      x = plane(i, j, east);
      y = plane(i, j, north);
    }
    return spec.withCell(dx, dy, spec.cell().z())
        .withOrigin(x[0] - (x[1] + x[2]) / 2, y[0] - (y[1] + y[2]) / 2, spec.origin().z())
        .withRotation(Math.toDegrees(Math.atan2(y[1], x[1])));
  }

  /** The a, b and c for which a + b i + c j is nearest to the values. */
  private static double[] plane(double[] i, double[] j, double[] values) {
    double ii = covariance(i, i);
    double ij = covariance(i, j);
    double jj = covariance(j, j);
    double iv = covariance(i, values);
    double jv = covariance(j, values);
    double b = (iv * jj - jv * ij) / (ii * jj - ij * ij);
    double c = (jv * ii - iv * ij) / (ii * jj - ij * ij);
    return new double[] {mean(values) - b * mean(i) - c * mean(j), b, c};
  }

  private static double covariance(double[] a, double[] b) {
    double meanA = mean(a);
    double meanB = mean(b);
    return IntStream.range(0, a.length).mapToDouble(k -> (a[k] - meanA) * (b[k] - meanB)).sum();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  /** Turns line numbers, which may rise in steps, into positions, and returns their count. */
  private static long renumber(int[] lines) {
    IntSummaryStatistics range = Arrays.stream(lines).summaryStatistics();
    long least = range.getMin();
    long step =
        Math.max(1, IntStream.of(lines).mapToLong(n -> n - least).reduce(0, ArithmeticUtils::gcd));
    Arrays.setAll(lines, trace -> (int) ((lines[trace] - least) / step));
    return (range.getMax() - least) / step + 1;
  }

  private InputException unplaced(String cause) {
    return file.fault(
        cause, "export stacked seismic with the inline at byte 189 and the crossline at 193");
  }
}
