package dev.varve.geomodel.formats.input;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The one place where bytes become text, for every text format. */
public final class Text {
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final int LONGEST_QUOTE = 40;
  private static final Pattern BLANKS = Pattern.compile("[\\h_]+");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("^(-?\\d+)[.,]0+$");

  private Text() {}

  /** The name of a well or a facies without what a spreadsheet may change: case, blanks, 1.0. */
  public static String key(String name) {
    String composed = Normalizer.normalize(trim(name), Normalizer.Form.NFKC);
    String plain = BLANKS.matcher(composed.toLowerCase(Locale.ROOT)).replaceAll(" ");
    return WHOLE_NUMBER.matcher(plain).replaceFirst("$1");
  }

  /** The file's characters, without a byte-order mark. */
  public static Reader open(InputFile file) throws IOException {
    return decode(file, file.open());
  }

  /** The same, for a reader that either refuses the file or reads it to its end. */
  public static Reader openLazily(InputFile file) throws IOException {
    return decode(file, file.openLazily());
  }

  private static Reader decode(InputFile file, InputStream bytes) throws IOException {
    Reader reader = new BufferedReader(new InputStreamReader(bytes, decoderOf(file)));
    reader.mark(1);
    if (reader.read() != BYTE_ORDER_MARK) {
      reader.reset();
    }
    return reader;
  }

  /** The file's bytes, with one for each character if an editor saved it as UTF-16 or UTF-32. */
  public static InputStream openNarrow(InputFile file) throws IOException {
    if (wideCharset(file).isEmpty()) {
      return file.open();
    }
    Reader text = open(file);
    return new InputStream() {
      @Override
      public int read() throws IOException {
        int c = text.read();
        return c < 0x80 ? c : '?';
      }

      @Override
      public int read(byte[] into, int start, int most) throws IOException {
        char[] characters = new char[most];
        int count = text.read(characters);
        for (int i = 0; i < count; i++) {
          into[start + i] = (byte) (characters[i] < 0x80 ? characters[i] : '?');
        }
        return count;
      }

      @Override
      public void close() throws IOException {
        text.close();
      }
    };
  }

  /** The ASCII characters of a stream before the first {@code end}, for text within binary data. */
  public static Reader upTo(InputStream in, char end) {
    return new Reader() {
      private boolean ended;

      @Override
      public int read(char[] into, int start, int most) throws IOException {
        byte[] bytes = in.readNBytes(ended ? 0 : most);
        int count = 0;
        for (; count < bytes.length && bytes[count] != end; count++) {
          into[start + count] = (char) (bytes[count] & 0xFF);
        }
        ended = count < most;
        return count == 0 && ended ? -1 : count;
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  /** The file's first bytes as characters, whether or not they are text. */
  public static String start(InputFile file) {
    byte[] head = file.head();
    CharBuffer decoded = CharBuffer.allocate(head.length);
    decoderOf(file).decode(ByteBuffer.wrap(head), decoded, true);
    return decoded.flip().toString().replace(String.valueOf(BYTE_ORDER_MARK), "");
  }

  /** Whether the first bytes are in a code page, which can only be guessed to be Windows-1252. */
  public static boolean isInCodePage(InputFile file) {
    byte[] head = file.head();
    return wideCharset(file).isEmpty()
        && StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
            .isError();
  }

  /** The lines in the file's first bytes, the last perhaps cut short; none if it is not text. */
  public static List<String> firstLines(InputFile file) {
    String text = start(file);
    return text.indexOf('\0') >= 0 ? List.of() : text.lines().toList();
  }

  /** The same lines, trimmed and without the blank ones. */
  public static List<String> firstFilledLines(InputFile file) {
    return firstLines(file).stream().map(Text::trim).filter(line -> !line.isEmpty()).toList();
  }

  /** Whether a character only takes up room: white space, no-break spaces, DOS's end mark. */
  public static boolean isBlank(char c) {
    return c <= ' '
        ? c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1A
        : c >= 0xA0 && (Character.isSpaceChar(c) || c == BYTE_ORDER_MARK);
  }

  /** The text without {@linkplain #isBlank blanks} at its ends. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** {@link String#format}, whatever the locale. */
  @SuppressWarnings("AnnotateFormatMethod") // That would add a dependency.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** A piece of a file in quotes, short and free of control characters, for a message. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + shown.replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cf}]", "?") + '"';
  }

  private static CharsetDecoder decoderOf(InputFile file) {
    return wideCharset(file)
        .map(Charset::newDecoder)
        .orElseGet(MixedDecoder::new)
        .onMalformedInput(CodingErrorAction.REPLACE);
  }

  private static Optional<Charset> wideCharset(InputFile file) {
    if (file.startsWith("\u00FF\u00FE\0\0") || file.startsWith("\0\0\u00FE\u00FF")) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    // Without a mark, UTF-16 shows by the zero half of its first character.
    byte[] head = file.head();
    boolean halfZero = head.length >= 2 && (head[0] == 0) != (head[1] == 0);
    if (file.startsWith("\u00FF\u00FE") || (halfZero && head[1] == 0)) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    return file.startsWith("\u00FE\u00FF") || halfZero
        ? Optional.of(StandardCharsets.UTF_16BE)
        : Optional.empty();
  }
}
