package dev.varve.geomodel.formats.vtk;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the tags of a .vti file, and gives their byte offsets. An XML library cannot: raw
 * appended data is not XML, and is found by offset.
 */
final class VtiTags implements Closeable {
  private static final int LONGEST_TAG = 1 << 16;
  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\s(\\w++)\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)')");

  private final InputFile file;
  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private int at;
  private int limit;
  private long position;
  private long text;

  /** A tag, whose name starts with a slash if it ends an element. */
  record Tag(String name, Map<String, String> attributes) {
    String get(String attribute, String usual) {
      return attributes.getOrDefault(attribute, usual);
    }
  }

  VtiTags(InputFile file) throws IOException {
    this.file = file;
    this.in = Text.openNarrow(file);
  }

  /** The next tag, or null at the end. */
  @Nullable Tag next() throws IOException {
    text = -1;
    int c = read();
    for (; c >= 0 && c != '<'; c = read()) {
      text = text < 0 && c > ' ' ? position - 1 : text;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (c = read(); c >= 0 && (c != '>' || isOpenComment(bytes)); c = read()) {
      if (bytes.size() == LONGEST_TAG) {
        throw file.fault("a tag does not end", "save the file again");
      }
      bytes.write(c);
    }
    if (c < 0) {
      return null;
    }
    String tag = bytes.toString(StandardCharsets.UTF_8);
    Map<String, String> attributes = new HashMap<>();
    for (Matcher found = ATTRIBUTE.matcher(tag); found.find(); ) {
      attributes.put(found.group(1), unescape(found.group(found.group(2) == null ? 3 : 2)));
    }
    return new Tag(tag.split("\\s", 2)[0], attributes);
  }

  /** Where the text before the last tag starts, or -1 if there was none. */
  long textBefore() {
    return text;
  }

  /** Where the appended data starts, after its underscore. */
  long appendedData() throws IOException {
    int c = read();
    while (c >= 0 && c != '_') {
      c = read();
    }
    return position;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private static boolean isOpenComment(ByteArrayOutputStream bytes) {
    String tag = bytes.toString(StandardCharsets.ISO_8859_1);
    return tag.startsWith("!--") && !tag.endsWith("--");
  }

  private int read() throws IOException {
    if (at == limit) {
      at = 0;
      limit = in.readNBytes(buffer, 0, buffer.length);
      if (limit == 0) {
        return -1;
      }
    }
    position++;
    return buffer[at++] & 0xFF;
  }

  private static String unescape(String text) {
    return text.replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&apos;", "'")
        .replace("&amp;", "&");
  }
}
