package dev.varve.geomodel.formats.segy;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;

/** Places SEG-Y traces on a grid: crosslines along x and inlines along y. */
final class SegySurvey {
  private static final int CDP = 20;
  private static final int OFFSET = 36;
  private static final int SCALAR = 70;
  private static final int SOURCE_X = 72;
  private static final int COORDINATE_UNITS = 88;
  private static final int CDP_X = 180;
  private static final int INLINE = 188;
  private static final int CROSSLINE = 192;
  // In revision 2, the first additional header may hold the coordinates as doubles.
  private static final int EXTENDED_CDP_X = SegyLayout.TRACE_HEADER_BYTES + 160;
  private static final int EXTENSION_NAME = SegyLayout.TRACE_HEADER_BYTES + 232;
  private static final Set<Long> SEG00001 = Set.of(0x5345473030303031L, 0xE2C5C7F0F0F0F0F1L);
  private static final int MOST_COLUMNS_A_TRACE = 100;

  private final InputFile file;
  private final SegyLayout layout;
  private final GridBuilder builder;
  private final int[] inlines;
  private final int[] crosslines;
  private final int[] cdps;
  private final double[] east;
  private final double[] north;
  private final BitSet live = new BitSet();
  private final IntSummaryStatistics offsets = new IntSummaryStatistics();
  private boolean angles;
  private boolean fromSource;
  private int traces;
  private int nx;

  SegySurvey(InputFile file, SegyLayout layout, GridBuilder builder) {
    this.file = file;
    this.layout = layout;
    this.builder = builder;
    if (100.0 * layout.traces > (double) Runtime.getRuntime().maxMemory()) {
      throw file.fault(
          layout.traces + " traces need too much of Java's memory",
          "crop it, or raise the limit, as in VARVE_OPTS=-Xmx16g");
    }
    inlines = new int[layout.traces];
    crosslines = new int[layout.traces];
    cdps = new int[layout.traces];
    east = new double[layout.traces];
    north = new double[layout.traces];
  }

  /** Records the next trace's header. */
  void add(ByteBuffer header, boolean isLive) {
    int trace = traces++;
    crosslines[trace] = header.getInt(CROSSLINE);
    inlines[trace] = header.getInt(INLINE);
    if (!isLive) {
      return;
    }
    live.set(trace);
    cdps[trace] = header.getInt(CDP);
    offsets.accept(header.getInt(OFFSET));
    int units = header.getShort(COORDINATE_UNITS);
    angles |= units >= 2 && units <= 4;
    if (layout.headerBytes > SegyLayout.TRACE_HEADER_BYTES && hasExtendedCdp(header)) {
      east[trace] = header.getDouble(EXTENDED_CDP_X);
      north[trace] = header.getDouble(EXTENDED_CDP_X + Double.BYTES);
      return;
    }
    int scalar = header.getShort(SCALAR);
    double scale = scalar < 0 ? -1.0 / scalar : Math.max(1, scalar);
    // The first live trace decides where coordinates are taken from.
    boolean isFirst = offsets.getCount() == 1;
    fromSource |= isFirst && header.getLong(CDP_X) == 0 && header.getLong(SOURCE_X) != 0;
    int x = fromSource ? SOURCE_X : CDP_X;
    east[trace] = header.getInt(x) * scale;
    north[trace] = header.getInt(x + Integer.BYTES) * scale;
  }

  private static boolean hasExtendedCdp(ByteBuffer header) {
    long name = header.duplicate().order(ByteOrder.BIG_ENDIAN).getLong(EXTENSION_NAME);
    return SEG00001.contains(name) && header.getDouble(EXTENDED_CDP_X) != 0;
  }

  /** The grid, with layers centred on the samples. Traces without line numbers make a section. */
  GridSpec finish(double firstSample, double interval) {
    int first = live.nextSetBit(0);
    for (int trace = 0; trace < traces; trace++) {
      // A dead trace without numbers must not stretch the grid.
      if (!live.get(trace) && inlines[trace] == 0 && crosslines[trace] == 0) {
        inlines[trace] = inlines[first];
        crosslines[trace] = crosslines[first];
      }
    }
    boolean numbered = inlines[first] != 0 && crosslines[first] != 0;
    long columns = renumber(crosslines);
    long rows = renumber(inlines);
    if (columns == 1 && rows == 1) {
      checkSection(numbered);
      Arrays.setAll(crosslines, trace -> trace);
      columns = traces;
    }
    double area = (double) columns * rows;
    if (area > (double) MOST_COLUMNS_A_TRACE * traces || area * layout.samples > 2e9) {
      throw unplaced(traces + " traces span " + rows + " inlines and " + columns + " crosslines");
    }
    nx = (int) columns;
    BitSet taken = new BitSet();
    for (int trace = first; trace >= 0; trace = live.nextSetBit(trace + 1)) {
      if (taken.get(column(trace))) {
        throw unplaced(
            "trace "
                + (trace + 1)
                + " has the inline and crossline of an earlier one, as in a gather");
      }
      taken.set(column(trace));
    }
    double top = firstSample - interval / 2;
    GridSpec size = GridSpec.of(nx, (int) rows, layout.samples);
    return onMap(size.withDepth(true).withCell(1, 1, interval).withOrigin(0, 0, top));
  }

  /** A live trace's cell in the top layer. */
  int column(int trace) {
    return inlines[trace] * nx + crosslines[trace];
  }

  /** Refuses traces that line numbers do not tell apart, unless they can be a stacked line. */
  private void checkSection(boolean numbered) {
    int count = live.cardinality();
    int[] sorted = live.stream().map(trace -> cdps[trace]).sorted().toArray();
    long distinct = IntStream.range(1, count).filter(i -> sorted[i] != sorted[i - 1]).count() + 1;
    int first = live.nextSetBit(0);
    boolean moves = live.stream().anyMatch(i -> east[i] != east[first] || north[i] != north[first]);
    if (offsets.getMin() != offsets.getMax() && (distinct < count || layout.isSortedAsGathers())) {
      throw unplaced("the traces differ in offset, so this is a gather");
    }
    if (count > 1 && distinct == 1 && !moves && (numbered || east[first] != 0)) {
      throw unplaced("all traces lie in one place, so this is a gather");
    }
    if (distinct > 1 && distinct < count) {
      throw unplaced("CDP numbers repeat, as in gathers or a 3D survey, but no lines are numbered");
    }
  }

  /** Fits the traces' coordinates by least squares, if they span an area. */
  private GridSpec onMap(GridSpec spec) {
    int[] located = live.stream().filter(trace -> east[trace] != 0 || north[trace] != 0).toArray();
    if (located.length == 0) {
      return spec;
    }
    // One trace may truly lie at 0,0, and a small survey needs it.
    int[] used = located.length == 2 ? live.stream().toArray() : located;
    double[] i = Arrays.stream(used).mapToDouble(trace -> crosslines[trace]).toArray();
    double[] j = Arrays.stream(used).mapToDouble(trace -> inlines[trace]).toArray();
    double[] eastings = Arrays.stream(used).mapToDouble(trace -> east[trace]).toArray();
    double[] northings = Arrays.stream(used).mapToDouble(trace -> north[trace]).toArray();
    double[] x = plane(i, j, eastings);
    double[] y = plane(i, j, northings);
    double dx = Math.hypot(x[1], y[1]);
    double dy = Math.hypot(x[2], y[2]);
    double turn = x[1] * y[2] - y[1] * x[2];
    if (angles || !(Math.abs(turn) > 0.5 * dx * dy && dx + dy < 1e15)) {
      String why = angles ? "are longitude and latitude" : "do not span a regular area";
      builder.warn("the coordinates " + why + ", so x and y count traces");
      return spec;
    }
    if (turn < 0) {
      // A grid's y lies anticlockwise from its x, so the inlines must run the other way.
      Arrays.setAll(inlines, trace -> spec.ny() - 1 - inlines[trace]);
      j = Arrays.stream(used).mapToDouble(trace -> inlines[trace]).toArray();
      x = plane(i, j, eastings);
      y = plane(i, j, northings);
    }
    double worst = 0;
    for (int k = 0; k < used.length; k++) {
      double alongX = x[0] + i[k] * x[1] - j[k] * dy * y[1] / dx - eastings[k];
      double alongY = y[0] + i[k] * y[1] + j[k] * dy * x[1] / dx - northings[k];
      worst = Math.max(worst, Math.hypot(alongX, alongY));
    }
    if (worst > Math.max(dx, dy) / 2) {
      builder.warn(Text.format("traces lie up to %.1f from their cells of a regular grid", worst));
    }
    if (fromSource) {
      builder.warn("there are no CDP coordinates; taking the source's, at bytes 73 and 77");
    }
    return spec.withCell(dx, dy, spec.cell().z())
        .withOrigin(x[0] - (x[1] + x[2]) / 2, y[0] - (y[1] + y[2]) / 2, spec.origin().z())
        .withRotation(Math.toDegrees(Math.atan2(y[1], x[1])))
        .withUnits(layout.unit(), "");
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
