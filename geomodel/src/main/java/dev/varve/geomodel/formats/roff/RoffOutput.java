package dev.varve.geomodel.formats.roff;

import dev.varve.geomodel.formats.spi.NumberType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;

/** Writes the words and numbers of a ROFF file, as text or in binary with the low byte first. */
record RoffOutput(OutputStream out, boolean isBinary) {
  private static final int VALUES_IN_A_LINE = 6;

  /** Writes words as a line of text, or each ended by a zero. */
  void line(String... words) throws IOException {
    words(words);
    end();
  }

  void number(String type, String name, double value) throws IOException {
    words(type, name);
    values(type, DoubleStream.of(value));
  }

  void string(String name, String value) throws IOException {
    line("char", name, quoted(value));
  }

  void array(String type, String name, long count, DoubleStream values) throws IOException {
    words("array", type, name);
    values("int", DoubleStream.of((double) count));
    values(type, values);
  }

  void strings(String name, List<String> values) throws IOException {
    array("char", name, values.size(), DoubleStream.empty());
    for (String value : values) {
      line(quoted(value));
    }
  }

  private void values(String type, DoubleStream values) throws IOException {
    NumberType stored = RoffInput.typeOf(type);
    ByteBuffer bytes = ByteBuffer.allocate(stored.bytes()).order(ByteOrder.LITTLE_ENDIAN);
    PrimitiveIterator.OfDouble each = values.iterator();
    for (long written = 1; each.hasNext(); written++) {
      if (isBinary) {
        stored.put(bytes.clear(), each.nextDouble());
        out.write(bytes.array());
      } else {
        words(stored.format(each.nextDouble(), ""));
        if (written % VALUES_IN_A_LINE == 0 || !each.hasNext()) {
          end();
        }
      }
    }
  }

  private String quoted(String text) {
    return isBinary ? text : '"' + text + '"';
  }

  private void words(String... words) throws IOException {
    for (String word : words) {
      out.write(word.getBytes(StandardCharsets.US_ASCII));
      out.write(isBinary ? 0 : ' ');
    }
  }

  private void end() throws IOException {
    if (!isBinary) {
      out.write('\n');
    }
  }
}
