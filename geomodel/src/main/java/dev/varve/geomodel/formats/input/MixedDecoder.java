package dev.varve.geomodel.formats.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Decodes UTF-8, and takes each byte that is not UTF-8 as Windows-1252, however late in the file it
 * comes. Numbers and keywords are ASCII, so another code page changes only how a name is spelled.
 */
final class MixedDecoder extends CharsetDecoder {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final char[] CHARACTERS = new char[256];

  static {
    for (int i = 0; i < CHARACTERS.length; i++) {
      CHARACTERS[i] = new String(new byte[] {(byte) i}, WINDOWS).charAt(0);
    }
  }

  private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();

  MixedDecoder() {
    super(StandardCharsets.UTF_8, 1, 1);
  }

  @Override
  protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
    CoderResult result = utf8.decode(in, out, false);
    while (result.isError()) {
      if (!out.hasRemaining()) {
        return CoderResult.OVERFLOW;
      }
      out.put(CHARACTERS[in.get() & 0xFF]);
      result = utf8.decode(in, out, false);
    }
    return result;
  }
}
