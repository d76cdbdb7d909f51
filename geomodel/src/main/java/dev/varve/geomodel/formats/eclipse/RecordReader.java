package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.input.WordReader;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The named arrays of a simulator's file, in Fortran records or in their formatted text. */
final class RecordReader implements Closeable {
  private static final int HEADER_BYTES = 16;
  private static final int MOST_WORDS = 500;
  private static final String TYPE = "(INTE|REAL|DOUB|LOGI|CHAR|MESS|C0\\d\\d)";
  private static final Pattern BINARY =
      Pattern.compile("(?s)(\0\0\0\20|\20\0\0\0)[ -~]{8}.{4}" + TYPE + "\\1");
  private static final Pattern FORMATTED = Pattern.compile("\\s*'[ -~]{8}' +\\d+ +'" + TYPE + "'");
  private static final String REMEDY = "export or copy it again";

  private final InputFile file;
  private final InputStream in;
  private final ByteOrder order;
  private final @Nullable DeckTokenizer tokens;

  /**
   * One array.
   *
   * @param words its first items as text, with T and F for logical ones
   * @param numbers all its items, or none if they are not numbers
   */
  record Array(String name, List<String> words, KeywordData numbers) {
    /** An item of a header, counted from 1 as the manuals do, or 0 if there is none. */
    double item(int position) {
      return position > words.size() ? 0 : Numbers.parse(words.get(position - 1));
    }
  }

  RecordReader(InputFile file) throws IOException {
    if (!recognizes(file)) {
      throw file.fault("this is not an EGRID, INIT or binary GRDECL file", REMEDY);
    }
    this.file = file;
    this.in = new BufferedInputStream(file.open(), 1 << 16);
    this.order = file.startsWith("\20") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    this.tokens =
        BINARY.matcher(start(file)).lookingAt()
            ? null
            : new DeckTokenizer(
                new WordReader(file.path(), new InputStreamReader(in, StandardCharsets.ISO_8859_1)),
                warning -> {});
  }

  static boolean recognizes(InputFile file) {
    String start = start(file);
    return BINARY.matcher(start).lookingAt() || FORMATTED.matcher(start).lookingAt();
  }

  private static String start(InputFile file) {
    return new String(file.head(), StandardCharsets.ISO_8859_1);
  }

  /** The next array, or null at the end of the file. */
  @Nullable Array next() throws IOException {
    return tokens == null ? nextBinary() : nextFormatted(tokens);
  }

  private @Nullable Array nextBinary() throws IOException {
    in.mark(1);
    if (in.read() < 0) {
      return null;
    }
    in.reset();
    ByteBuffer header = record("a header", HEADER_BYTES, HEADER_BYTES);
    String name = text(header, 8);
    long left = header.getInt();
    String type = text(header, 4);
    Array array = start(name, left, type, 0);
    int width =
        switch (type) {
          case "INTE", "REAL", "LOGI", "MESS" -> 4;
          case "DOUB", "CHAR" -> 8;
          default -> Math.max(1, Integer.parseInt(type.substring(1)));
        };
    while (left > 0) {
      ByteBuffer block = record(Text.quote(name), width, left * width);
      for (; block.hasRemaining(); left--) {
        switch (type) {
          case "INTE" -> add(array, block.getInt());
          case "REAL" -> add(array, block.getFloat());
          case "DOUB" -> add(array, block.getDouble());
          case "LOGI" -> addWord(array, block.getInt() == 0 ? "F" : "T");
          default -> addWord(array, text(block, width));
        }
      }
    }
    return array;
  }

  // A record has its length in bytes before and after it.
  private ByteBuffer record(String what, int width, long most) throws IOException {
    int length = bytes(what, 4).getInt();
    if (length >= width && length <= most && length % width == 0) {
      ByteBuffer data = bytes(what, length);
      if (bytes(what, 4).getInt() == length) {
        return data;
      }
    }
    throw file.fault("the Fortran record of " + what + " is damaged", REMEDY);
  }

  private ByteBuffer bytes(String what, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw file.fault("the file ends within " + what, REMEDY);
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  private static String text(ByteBuffer buffer, int length) {
    byte[] bytes = new byte[length];
    buffer.get(bytes);
    return new String(bytes, StandardCharsets.ISO_8859_1).trim();
  }

  private @Nullable Array nextFormatted(DeckTokenizer text) throws IOException {
    if (!text.next()) {
      return null;
    }
    String name = text.text().strip();
    double count = Numbers.parse(word(text, name));
    String type = word(text, name);
    Array array = start(name, Numbers.isInt(count) ? (long) count : -1, type, text.line());
    boolean numeric = type.matches("INTE|REAL|DOUB");
    for (int i = 0; i < count; i++) {
      String word = word(text, name);
      if (numeric && (word.contains("*") || !array.numbers().add(word))) {
        throw text.fault(Text.quote(word) + " in " + Text.quote(name) + " is not a number", REMEDY);
      }
      addWord(array, word);
    }
    return array;
  }

  private static String word(DeckTokenizer text, String name) throws IOException {
    if (!text.next()) {
      throw text.fault("the file ends within " + Text.quote(name), REMEDY);
    }
    return text.text().strip();
  }

  private Array start(String name, long count, String type, long line) {
    if (count < 0 || !type.matches(TYPE) || !name.matches("[ -~]*")) {
      throw file.fault("the header of " + Text.quote(name) + " is damaged", REMEDY);
    }
    String keyword = name.toUpperCase(Locale.ROOT);
    return new Array(keyword, new ArrayList<>(), new KeywordData(file, line, keyword));
  }

  private static void add(Array array, double value) {
    array.numbers().add(1, value);
    if (array.words().size() < MOST_WORDS) {
      addWord(array, Numbers.isInt(value) ? String.valueOf((int) value) : String.valueOf(value));
    }
  }

  private static void addWord(Array array, String word) {
    if (array.words().size() < MOST_WORDS) {
      array.words().add(word);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
