package dev.varve.geomodel.formats.segy;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.GridSpec;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;

/** Reads stacked SEG-Y seismic as a volume whose z is time or depth, growing downwards. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from allocate.
public final class SegyReader implements GridReader {
  // Offsets count from 0; the standard's byte numbers are one higher.
  private static final int TRACE_KIND = 28;
  private static final int DELAY = 108;
  private static final int INTERVAL = 116;
  private static final int WEIGHT = 168;
  private static final int TIME_SCALAR = 214;
  private static final Set<Integer> SCALARS = Set.of(0, 1, 10, 100, 1000, 10_000);

  /** How a trace is sampled. Its header may leave the interval and the count at 0. */
  private record Sampling(double delay, int interval, int count) {}

  @Override
  public boolean recognizes(InputFile file) {
    return Set.of("sgy", "segy").contains(file.extension()) || SegyLayout.isLikely(file.head());
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    builder.requireContinuous("seismic");
    builder.markNoData(Double.NaN);
    SegyLayout layout = new SegyLayout(file, builder);
    ByteBuffer trace = layout.newTrace();
    SegySurvey survey = new SegySurvey(file, layout, builder);
    Sampling first = null;
    try (DataInputStream in = layout.openTraces()) {
      for (int i = 0; i < layout.traces; i++) {
        in.readFully(trace.array());
        survey.add(trace, isLive(trace));
        if (isLive(trace)) {
          Sampling own = sampling(file, layout, trace);
          first = first == null ? own : first;
          checkAlike(file, layout, first, own, i + 1);
        }
      }
    }
    if (first == null) {
      throw file.fault("all traces are marked as dead or auxiliary", "export it again");
    }
    double interval = layout.interval() > 0 ? layout.interval() : first.interval();
    if (interval == 0) {
      builder.warn("no header gives the sample interval; taking 1");
    } else if (first.interval() > 0 && Math.abs(first.interval() - interval) >= 1) {
      String pattern =
          "the binary header's sample interval is %s and the traces' is %d; taking %1$s";
      builder.warn(Text.format(pattern, Numbers.format(interval), first.interval()));
    }
    GridSpec spec = survey.finish(first.delay(), interval > 0 ? interval / 1e3 : 1);
    builder.start(spec, 1);
    builder.clear(1);
    boolean weighted = false;
    try (DataInputStream in = layout.openTraces()) {
      for (int i = 0; i < layout.traces; i++) {
        in.readFully(trace.array());
        if (isLive(trace)) {
          int weight = layout.type.kind() == 'f' ? 0 : trace.getShort(WEIGHT);
          weighted |= weight != 0;
          trace.position(layout.headerBytes);
          int column = survey.column(i);
          for (int z = 0; z < layout.samples; z++) {
            double value = Math.scalb(layout.type.take(trace), -weight);
            builder.put(0, z * spec.nx() * spec.ny() + column, value);
          }
        }
      }
    }
    if (weighted) {
      builder.warn("the integer samples are scaled by the trace weighting factor at byte 169");
    }
  }

  /** Codes 2 to 10 mark dead, dummy and auxiliary traces, and 18 to 22 a vibrator's signals. */
  private static boolean isLive(ByteBuffer trace) {
    int kind = trace.getShort(TRACE_KIND);
    return (kind < 2 || kind > 10) && (kind < 18 || kind > 22);
  }

  private static Sampling sampling(InputFile file, SegyLayout layout, ByteBuffer trace) {
    double delay = trace.getShort(DELAY);
    int scalar = trace.getShort(TIME_SCALAR);
    if (SCALARS.contains(Math.abs(scalar))) {
      delay = scalar < 0 ? delay / -scalar : delay * Math.max(1, scalar);
    } else if (delay != 0 && layout.revision > 0) { // Revision 0 leaves these bytes free.
      throw file.fault(
          "the time scalar at byte 215 is " + scalar, "export it with 0 or a power of ten there");
    }
    return new Sampling(delay, trace.getChar(INTERVAL), trace.getChar(SegyLayout.TRACE_SAMPLES));
  }

  private static void checkAlike(
      InputFile file, SegyLayout layout, Sampling first, Sampling own, int number) {
    String what = "";
    if (own.delay() != first.delay()) {
      what = "delay";
    } else if (differ(own.interval(), first.interval())) {
      what = "sample interval";
    } else if (differ(own.count(), first.count()) && !layout.hasFixedLength()) {
      what = "number of samples";
    }
    if (!what.isEmpty()) {
      throw file.fault(
          "trace " + number + " differs from the first in its " + what,
          "export it with all traces sampled at the same times");
    }
  }

  private static boolean differ(int one, int other) {
    return one != other && one != 0 && other != 0;
  }
}
