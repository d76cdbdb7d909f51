package dev.varve.geomodel.formats.segy;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.NumberType;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;

/** What a SEG-Y file's binary header says, and where its traces lie in the file. */
final class SegyLayout {
  static final int TRACE_HEADER_BYTES = 240;
  // Offsets count from 0; the standard's byte numbers are one higher.
  static final int TRACE_SAMPLES = 114;

  private static final int TEXT_BYTES = 3200;
  private static final int HEADER_BYTES = 3600;
  private static final int INTERVAL = 3216;
  private static final int SAMPLES = 3220;
  private static final int FORMAT = 3224;
  private static final int SORTING = 3228;
  private static final int MEASUREMENT_SYSTEM = 3254;
  private static final int REVISION = 3500;
  private static final int FIXED_LENGTH = 3502;
  private static final int MORE_TEXTS = 3504;
  // These came with revision 2. Older files may have anything in their place.
  private static final int EXTENDED_SAMPLES = 3268;
  private static final int EXTENDED_INTERVAL = 3272;
  private static final int BYTE_ORDER = 3296;
  private static final int MORE_TRACE_HEADERS = 3506;
  private static final int TRACES = 3512;
  private static final int FIRST_TRACE = 3520;
  private static final int TRAILERS = 3528;
  private static final int MOST_TRACES = 20_000_000;
  private static final int MOST_SAMPLES = 10_000_000;
  // In ASCII, or in EBCDIC of either case.
  private static final Pattern END_TEXT =
      Pattern.compile(
          "(?i)EndText|\\xC5[\\x95\\xD5][\\x84\\xC4]\\xE3[\\x85\\xC5][\\xA7\\xE7][\\xA3\\xE3]");
  private static final Map<Integer, NumberType> FORMATS =
      Map.ofEntries(
          Map.entry(1, NumberType.IBM32),
          Map.entry(2, NumberType.INT32),
          Map.entry(3, NumberType.INT16),
          Map.entry(5, NumberType.FLOAT32),
          Map.entry(6, NumberType.FLOAT64),
          Map.entry(8, NumberType.INT8),
          Map.entry(9, NumberType.INT64),
          Map.entry(10, NumberType.UINT32),
          Map.entry(11, NumberType.UINT16),
          Map.entry(12, NumberType.UINT64),
          Map.entry(16, NumberType.UINT8));

  final NumberType type;
  final int revision;
  final int headerBytes;
  final int samples;
  final int traces;

  private final InputFile file;
  private final ByteBuffer header;
  private final long start;

  SegyLayout(InputFile file, GridBuilder builder) throws IOException {
    this.file = file;
    if (file.size() < HEADER_BYTES + TRACE_HEADER_BYTES) {
      throw file.fault("the file ends within its headers", "copy it again");
    }
    header = header(file.head());
    NumberType known = FORMATS.get((int) header.getShort(FORMAT));
    if (known == null) {
      throw file.fault(
          "the sample format " + header.getShort(FORMAT) + " is not one that Varve reads",
          "export it with IBM or IEEE floats");
    }
    type = known;
    // Some programs swap the major and the minor number along with all else.
    revision = header.get(REVISION) != 0 ? header.get(REVISION) : header.get(REVISION + 1);
    if (header.getInt(BYTE_ORDER) == 0x03040102) {
      throw file.fault("the bytes are swapped in pairs", "export it as big-endian");
    }
    // Revision 2.1 keeps this count in two bytes, where 2.0 has four.
    boolean narrow = header.get(REVISION) == 2 && header.get(REVISION + 1) > 0;
    int more = narrow ? header.getShort(MORE_TRACE_HEADERS) : header.getInt(MORE_TRACE_HEADERS);
    if (revision == 2 && (more < 0 || more > 1000)) {
      throw file.fault("each trace has " + more + " additional headers", "export it without them");
    }
    headerBytes = TRACE_HEADER_BYTES * (1 + (revision == 2 ? more : 0));
    start = firstTrace();
    int inTrace = inTrace(start);
    samples = fitting(start);
    if (samples == 0) {
      String pattern =
          "%,d bytes of traces fit neither the binary header's %d samples nor the first trace's %d";
      throw file.fault(
          Text.format(pattern, end() - start, stated(), inTrace),
          "copy it again, or export it with traces of one length");
    }
    if (stated() != inTrace && stated() > 0 && stated() <= Character.MAX_VALUE && inTrace > 0) {
      String pattern =
          "the binary header says %d samples a trace and the first trace says %d; taking %d,"
              + " which fits the file's length";
      builder.warn(Text.format(pattern, stated(), inTrace, samples));
    }
    long count = (end() - start) / traceBytes(samples);
    if (count > MOST_TRACES || (double) count * samples > 2e9) {
      throw file.fault("there are more than 20,000,000 traces or 2,000,000,000 samples", "crop it");
    }
    if (revision == 2 && header.getLong(TRACES) != 0 && header.getLong(TRACES) != count) {
      throw file.fault(
          "the binary header says " + header.getLong(TRACES) + " traces, but there are " + count,
          "copy it again");
    }
    traces = (int) count;
  }

  /** Whether a file starts as SEG-Y does. The text header starts with a C, in EBCDIC or ASCII. */
  static boolean isLikely(byte[] head) {
    return head.length > HEADER_BYTES
        && (head[0] == (byte) 0xC3 || head[0] == 'C')
        && head[1] != 0
        && FORMATS.containsKey((int) header(head).getShort(FORMAT));
  }

  /** A buffer for one trace with its headers. */
  ByteBuffer newTrace() {
    return ByteBuffer.allocate(traceBytes(samples)).order(header.order());
  }

  /** The bytes from the first trace on. */
  DataInputStream openTraces() throws IOException {
    return openAt(start);
  }

  /** The sample interval, or 0 if the binary header has none. */
  double interval() {
    double extended = revision == 2 ? header.getDouble(EXTENDED_INTERVAL) : 0;
    return extended > 1e-9 && extended < 1e15 ? extended : header.getChar(INTERVAL);
  }

  /** The unit of the coordinates, or an empty text. */
  String unit() {
    int system = header.getShort(MEASUREMENT_SYSTEM);
    return system == 1 ? "m" : system == 2 ? "ft" : "";
  }

  /** Whether the traces are said to be as recorded, or sorted into gathers. */
  boolean isSortedAsGathers() {
    int code = header.getShort(SORTING);
    return code == 1 || code == 2 || (code >= 5 && code <= 9);
  }

  /** Whether the binary header's number of samples is said to hold for all traces. */
  boolean hasFixedLength() {
    return revision > 0 && header.getShort(FIXED_LENGTH) == 1;
  }

  private long firstTrace() throws IOException {
    int texts = header.getShort(MORE_TEXTS);
    long offset = texts == -1 ? afterEndText() : HEADER_BYTES + (long) TEXT_BYTES * texts;
    if (revision == 2 && header.getLong(FIRST_TRACE) != 0) {
      offset = header.getLong(FIRST_TRACE);
    }
    boolean inFile = offset >= HEADER_BYTES && offset <= end() - TRACE_HEADER_BYTES;
    if (revision == 0) {
      // The count is not part of revision 0, so it is believed only if the file bears it out.
      boolean borneOut = inFile && fitting(offset) > 0 && (fitting(HEADER_BYTES) == 0 || isText());
      return borneOut ? offset : HEADER_BYTES;
    }
    if (!inFile) {
      throw file.fault(
          "no trace follows the extended text headers, whose number is " + texts,
          "copy it again, or export it without them");
    }
    return offset;
  }

  /** The end of the text header that says it is the last, or -1. */
  private long afterEndText() throws IOException {
    try (DataInputStream in = openAt(HEADER_BYTES)) {
      for (int texts = 1; texts <= Short.MAX_VALUE; texts++) {
        String text = new String(in.readNBytes(TEXT_BYTES), StandardCharsets.ISO_8859_1);
        if (END_TEXT.matcher(text).find()) {
          return HEADER_BYTES + (long) TEXT_BYTES * texts;
        }
      }
    }
    return -1;
  }

  /** Whether a text, perhaps an empty one, follows the binary header. Traces have some zeros. */
  private boolean isText() {
    int zeros = 0;
    for (int i = HEADER_BYTES; i < HEADER_BYTES + TRACE_HEADER_BYTES; i++) {
      zeros += header.get(i) == 0 ? 1 : 0;
    }
    return zeros == 0 || zeros == TRACE_HEADER_BYTES;
  }

  /** The end of the last trace. */
  private long end() throws IOException {
    int trailers = revision == 2 ? header.getInt(TRAILERS) : 0;
    if (trailers < 0) {
      throw file.fault("the number of data trailers is not stated", "export it without them");
    }
    return file.size() - (long) TEXT_BYTES * trailers;
  }

  /** Of the two numbers of samples that headers give, the one that fits the file; or else 0. */
  private int fitting(long from) throws IOException {
    for (int count : new int[] {stated(), inTrace(from)}) {
      if (count > 0 && count <= MOST_SAMPLES && (end() - from) % traceBytes(count) == 0) {
        return count;
      }
    }
    return 0;
  }

  private int stated() {
    int extended = revision == 2 ? header.getInt(EXTENDED_SAMPLES) : 0;
    return extended != 0 ? extended : header.getChar(SAMPLES);
  }

  private int inTrace(long from) throws IOException {
    try (DataInputStream in = openAt(from + TRACE_SAMPLES)) {
      char count = in.readChar();
      return header.order().equals(ByteOrder.BIG_ENDIAN) ? count : Character.reverseBytes(count);
    }
  }

  private int traceBytes(int count) {
    return headerBytes + count * type.bytes();
  }

  /** The format code is below 256, which shows the byte order. */
  private static ByteBuffer header(byte[] head) {
    return ByteBuffer.wrap(head)
        .order(head[FORMAT] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  private DataInputStream openAt(long offset) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(file.open(), 1 << 16));
    in.skipNBytes(offset);
    return in;
  }
}
