package dev.varve.geomodel.formats.roff;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.grid.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the keys of a ROFF file, binary or text. The file is a list of tags, each a list of
 * keys, and each key has a type, a name, and one value or an array.
 */
final class RoffInput implements Closeable {
  static final String BINARY = "roff-bin\0";
  static final String EXPORT_AGAIN = "export or copy the file again";

  private static final int LONGEST_WORD = 1 << 16;
  private static final Map<String, NumberType> TYPES =
      Map.of(
          "bool", NumberType.UINT8,
          "byte", NumberType.UINT8,
          "char", NumberType.UINT8,
          "int", NumberType.INT32,
          "float", NumberType.FLOAT32,
          "double", NumberType.FLOAT64);

  private final InputFile file;
  private final InputStream in;
  private final boolean binary;
  private final ByteBuffer chunk = ByteBuffer.allocate(1 << 16).limit(0);
  private final ByteBuffer value = ByteBuffer.allocate(Double.BYTES);
  private final StringBuilder word = new StringBuilder();
  private long line = 1;
  private int previous;
  private String tag = "";
  private int tags;
  private Key key = new Key("", 0, "char", "", 0);
  private int unread;

  /** A key with {@code count} values, in the file's tag number {@code position}. */
  record Key(String tag, int position, String type, String name, int count) {
    boolean isText() {
      return type.equals("char");
    }

    @Override
    public String toString() {
      return tag + "." + name;
    }
  }

  RoffInput(InputFile file) throws IOException {
    this.file = file;
    this.binary = file.startsWith(BINARY);
    this.in = binary ? file.open() : Text.openNarrow(file);
    value.order(ByteOrder.LITTLE_ENDIAN);
  }

  /** How a value of one of ROFF's types is stored. */
  static NumberType typeOf(String type) {
    return TYPES.getOrDefault(type, NumberType.UINT8);
  }

  /** The next key, or null at the tag "eof". What is left of the last key's values is skipped. */
  @Nullable Key next() throws IOException {
    while (unread > 0) {
      if (key.isText()) {
        string();
      } else {
        number();
      }
    }
    if (tags == 0) {
      word(); // The signature.
    }
    String type = tag.isEmpty() ? "endtag" : keyword();
    while (type.equals("endtag")) {
      String opening = keyword();
      if (!opening.equals("tag")) {
        throw fault(Text.quote(opening) + " stands where a tag should", EXPORT_AGAIN);
      }
      tag = word();
      tags++;
      if (tag.equals("eof")) {
        return null;
      }
      type = keyword();
    }
    boolean array = type.equals("array");
    type = array ? word() : type;
    if (!TYPES.containsKey(type)) {
      throw fault(
          Text.quote(type) + " stands where a type should, in the tag " + Text.quote(tag),
          EXPORT_AGAIN);
    }
    String name = word();
    double count = array ? number(NumberType.INT32) : 1;
    if (!Numbers.isInt(count) || count < 0 || count > file.size()) {
      throw fault("the file cannot hold all values of " + Text.quote(name), EXPORT_AGAIN);
    }
    key = new Key(tag, tags, type, name, (int) count);
    unread = key.count();
    if (name.equals("byteswaptest") && number() != 1) {
      if (!binary || value.getInt(0) != Integer.reverseBytes(1)) {
        throw fault("byteswaptest is not 1 in either byte order", EXPORT_AGAIN);
      }
      value.order(ByteOrder.BIG_ENDIAN);
    }
    return key;
  }

  /** The key's next value. */
  double number() throws IOException {
    take(false);
    return number(typeOf(key.type()));
  }

  /** The next value of a key of the type "char". */
  String string() throws IOException {
    take(true);
    String bytes = word();
    String utf8 = new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    return utf8.contains("\uFFFD") ? bytes : utf8;
  }

  /** A fault at the present place. */
  InputException fault(String cause, String remedy) {
    return binary ? file.fault(cause, remedy) : file.fault(line, cause, remedy);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void take(boolean text) {
    if (unread-- < 1 || key.isText() != text) {
      throw fault(
          Text.quote(key.toString()) + " holds no " + (text ? "text" : "number"), EXPORT_AGAIN);
    }
  }

  private double number(NumberType type) throws IOException {
    if (binary) {
      value.clear();
      for (int i = 0; i < type.bytes(); i++) {
        value.put((byte) read());
      }
      return type.take(value.flip());
    }
    String text = word();
    double number = Numbers.parse(text);
    if (Double.isNaN(number) && !Numbers.isMissing(text)) {
      throw fault(Text.quote(text) + " stands where a number should", EXPORT_AGAIN);
    }
    // Text and binary files of one grid then give the same numbers.
    return type == NumberType.FLOAT32 ? (float) number : number;
  }

  private String keyword() throws IOException {
    String found = word();
    while (binary && found.startsWith("#")) {
      found = word();
    }
    return found;
  }

  /** The next word or quoted text, with a character for each byte. */
  private String word() throws IOException {
    word.setLength(0);
    int c = read();
    while (!binary && (c <= ' ' || c == '#')) {
      if (c == '#') {
        do {
          c = read();
        } while (c != '#');
      }
      c = read();
    }
    boolean quoted = !binary && c == '"';
    for (c = quoted ? read() : c; binary ? c != 0 : quoted ? c != '"' : c > ' '; c = read()) {
      if (word.length() == LONGEST_WORD) {
        throw fault("a word does not end", EXPORT_AGAIN);
      }
      word.append((char) c);
    }
    return word.toString();
  }

  private int read() throws IOException {
    if (!chunk.hasRemaining()) {
      chunk.clear().limit(in.readNBytes(chunk.array(), 0, chunk.capacity()));
      if (!chunk.hasRemaining()) {
        throw fault("the file ends before its tag \"eof\"", EXPORT_AGAIN);
      }
    }
    int c = Byte.toUnsignedInt(chunk.get());
    line += previous == '\n' || (previous == '\r' && c != '\n') ? 1 : 0;
    previous = c;
    return c;
  }
}
