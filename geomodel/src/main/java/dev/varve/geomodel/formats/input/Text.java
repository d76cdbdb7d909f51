package dev.varve.geomodel.formats.input;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The one place where bytes become text, for every text format. */
public final class Text {
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final int LONGEST_QUOTE = 40;

  private Text() {}

  /** The file's characters, without a byte-order mark. */
  public static Reader open(InputFile file) throws IOException {
    byte[] head = file.head();
    Charset charset = charsetOf(head);
    Reader reader = new BufferedReader(new InputStreamReader(file.open(), charset));
    reader.mark(1);
    if (reader.read() != BYTE_ORDER_MARK) {
      reader.reset();
    }
    return reader;
  }

  /** The lines in the file's first bytes, the last perhaps cut short; none if it is not text. */
  public static List<String> firstLines(InputFile file) {
    byte[] head = file.head();
    String text = new String(head, charsetOf(head)).replace(String.valueOf(BYTE_ORDER_MARK), "");
    return text.indexOf('\0') >= 0 ? List.of() : text.lines().toList();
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

  /** A piece of a file in quotes, short and free of control characters, for a message. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + shown.replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cf}]", "?") + '"';
  }

  private static Charset charsetOf(byte[] head) {
    if (head.length >= 2) {
      // Without a mark, UTF-16 shows by the zero half of its first character.
      if ((head[0] == (byte) 0xFF && head[1] == (byte) 0xFE) || (head[0] != 0 && head[1] == 0)) {
        return StandardCharsets.UTF_16LE;
      }
      if ((head[0] == (byte) 0xFE && head[1] == (byte) 0xFF) || (head[0] == 0 && head[1] != 0)) {
        return StandardCharsets.UTF_16BE;
      }
    }
    boolean utf8 =
        !StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
            .isError();
    // Numbers and column names are ASCII, so the wrong code page cannot change a result.
    return utf8 ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
  }
}
