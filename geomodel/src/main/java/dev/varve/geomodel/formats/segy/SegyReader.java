package dev.varve.geomodel.formats.segy;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.GridSpec;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Set;

/** Reads stacked SEG-Y seismic as a volume whose z is time or depth, growing downwards. */
public final class SegyReader implements GridReader {
  // Offsets count from 0; the standard's byte numbers are one higher.
  private static final int TEXT_BYTES = 3200;
  private static final int HEADER_BYTES = 3600;
  private static final int INTERVAL = 3216;
  private static final int SAMPLES = 3220;
  private static final int FORMAT = 3224;
  private static final int REVISION = 3500;
  private static final int MORE_TEXTS = 3504;
  private static final int TRACE_HEADER_BYTES = 240;
  private static final int TRACE_DELAY = 108;
  private static final int TRACE_SAMPLES = 114;
  private static final int TRACE_INTERVAL = 116;
  private static final int MOST_TRACES = 20_000_000;
  private static final Map<Integer, NumberType> FORMATS =
      Map.of(
          1, NumberType.IBM32,
          2, NumberType.INT32,
          3, NumberType.INT16,
          5, NumberType.FLOAT32,
          6, NumberType.FLOAT64,
          8, NumberType.INT8,
          9, NumberType.INT64,
          10, NumberType.UINT32,
          11, NumberType.UINT16,
          16, NumberType.UINT8);

  @Override
  public boolean recognizes(InputFile file) {
    byte[] head = file.head();
    // The text header starts with a C, in EBCDIC or ASCII.
    return Set.of("sgy", "segy").contains(file.extension())
        || (head.length > HEADER_BYTES
            && (head[0] == (byte) 0xC3 || head[0] == 'C')
            && head[1] != 0
            && FORMATS.containsKey((int) header(head).getShort(FORMAT)));
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    builder.requireContinuous("seismic");
    builder.markNoData(Double.NaN);
    if (file.size() < HEADER_BYTES + TRACE_HEADER_BYTES) {
      throw file.fault("the file ends within its headers", "copy it again");
    }
    ByteBuffer header = header(file.head());
    NumberType type = FORMATS.get((int) header.getShort(FORMAT));
    if (type == null) {
      throw file.fault(
          "the sample format " + header.getShort(FORMAT) + " is not one that Varve reads",
          "export it with IBM or IEEE floats");
    }
    int texts = header.getShort(REVISION) == 0 ? 0 : header.getShort(MORE_TEXTS);
    long start = HEADER_BYTES + (long) TEXT_BYTES * texts;
    if (texts < 0 || start + TRACE_HEADER_BYTES > file.size()) {
      throw file.fault("the number of extended text headers is " + texts, "export it without them");
    }
    ByteBuffer first = ByteBuffer.allocate(TRACE_HEADER_BYTES).order(header.order());
    try (DataInputStream in = openAt(file, start)) {
      in.readFully(first.array());
    }
    int stated = header.getChar(SAMPLES);
    int inTrace = first.getChar(TRACE_SAMPLES);
    int samples = samples(file, stated, inTrace, file.size() - start, type, builder);
    ByteBuffer trace =
        ByteBuffer.allocate(TRACE_HEADER_BYTES + samples * type.bytes()).order(header.order());
    long traces = (file.size() - start) / trace.capacity();
    if (traces > MOST_TRACES || (double) traces * samples > 2e9) {
      throw file.fault("there are more than 20,000,000 traces or 2,000,000,000 samples", "crop it");
    }
    SegySurvey survey = new SegySurvey(file, (int) traces);
    try (DataInputStream in = openAt(file, start)) {
      for (int i = 0; i < traces; i++) {
        in.readFully(trace.array());
        survey.add(trace);
      }
    }
    int interval =
        header.getChar(INTERVAL) > 0 ? header.getChar(INTERVAL) : first.getChar(TRACE_INTERVAL);
    GridSpec spec =
        survey.finish(samples, first.getShort(TRACE_DELAY), interval > 0 ? interval / 1e3 : 1);
    builder.start(spec, 1);
    builder.clear(1);
    try (DataInputStream in = openAt(file, start)) {
      for (int i = 0; i < traces; i++) {
        in.readFully(trace.array());
        trace.position(TRACE_HEADER_BYTES);
        int column = survey.column(i);
        for (int z = 0; z < samples; z++) {
          builder.put(0, z * spec.nx() * spec.ny() + column, type.take(trace));
        }
      }
    }
  }

  /** The number of samples in a trace: of the two that headers give, the one that fits the file. */
  private static int samples(
      InputFile file, int stated, int inTrace, long bytes, NumberType type, GridBuilder builder) {
    for (int samples : new int[] {stated, inTrace}) {
      if (samples > 0 && bytes % (TRACE_HEADER_BYTES + samples * type.bytes()) == 0) {
        if (stated != inTrace && stated > 0 && inTrace > 0) {
          String pattern =
              "the binary header says %d samples a trace and the first trace says %d; taking %d,"
                  + " which fits the file's length";
          builder.warn(Text.format(pattern, stated, inTrace, samples));
        }
        return samples;
      }
    }
    String pattern =
        "%,d bytes of traces fit neither the binary header's %d samples nor the first trace's %d";
    throw file.fault(
        Text.format(pattern, bytes, stated, inTrace),
        "copy it again, or export it with traces of one length");
  }

  /** The format code is below 256, which shows the byte order. */
  private static ByteBuffer header(byte[] head) {
    return ByteBuffer.wrap(head)
        .order(head[FORMAT] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  private static DataInputStream openAt(InputFile file, long start) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(file.open(), 1 << 16));
    in.skipNBytes(start);
    return in;
  }
}
