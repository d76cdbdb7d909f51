package dev.varve.geomodel.formats.numpy;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What precedes the values in a .npy file.
 *
 * @param type NumPy's name for the values' type, such as {@code <i4}
 * @param fortranOrder whether the first axis runs fastest, not the last
 */
record NpyHeader(String type, boolean fortranOrder, List<Long> shape) {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int LONGEST = 1 << 16;
  private static final int ALIGNMENT = 64;
  private static final Pattern TYPE = entry("descr", "['\"]([^'\"]*)['\"]|\\[");
  private static final Pattern ORDER = entry("fortran_order", "(True|False)");
  private static final Pattern SHAPE = entry("shape", "\\(([\\d\\sL,]*)\\)");
  private static final Pattern LENGTH = Pattern.compile("\\d+");

  /** A header, and how many bytes it took in its file. */
  record Found(NpyHeader header, int bytes) {}

  static boolean hasMagic(byte[] start) {
    return new String(start, StandardCharsets.ISO_8859_1).startsWith(MAGIC);
  }

  /** Reads a header of version 1, 2 or 3, and leaves {@code in} at the first value. */
  static Found read(InputStream in, InputFile file) throws IOException {
    byte[] start = in.readNBytes(MAGIC.length() + 2);
    if (!hasMagic(start)) {
      throw file.fault("this is not a NumPy array", "write it with numpy.save");
    }
    int lengthBytes = start.length > MAGIC.length() && start[MAGIC.length()] == 1 ? 2 : 4;
    byte[] field = Arrays.copyOf(in.readNBytes(lengthBytes), 4);
    int length = ByteBuffer.wrap(field).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (length < 0 || length > LONGEST) {
      throw damaged(file);
    }
    String text = new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
    Matcher type = TYPE.matcher(text);
    Matcher order = ORDER.matcher(text);
    Matcher shape = SHAPE.matcher(text);
    if (text.length() < length || !type.find() || !order.find() || !shape.find()) {
      throw damaged(file);
    }
    try {
      NpyHeader header =
          new NpyHeader(
              type.group(1) == null ? "structured" : type.group(1),
              order.group(1).equals("True"),
              LENGTH.matcher(shape.group(1)).results().map(n -> Long.valueOf(n.group())).toList());
      return new Found(header, start.length + lengthBytes + length);
    } catch (NumberFormatException e) {
      throw file.fault(
          "the shape " + Text.quote(shape.group(1)) + " is impossible", "save it again");
    }
  }

  /** The header in version 1.0, padded as NumPy pads it. */
  byte[] toBytes() {
    String text =
        "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }"
            .formatted(type, fortranOrder ? "True" : "False", shapeText());
    int prefix = MAGIC.length() + 4;
    String padded =
        text + " ".repeat(Math.floorMod(-(prefix + text.length() + 1), ALIGNMENT)) + '\n';
    return ByteBuffer.allocate(prefix + padded.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC.getBytes(StandardCharsets.ISO_8859_1))
        .put(new byte[] {1, 0})
        .putShort((short) padded.length())
        .put(padded.getBytes(StandardCharsets.ISO_8859_1))
        .array();
  }

  /** The shape as Python prints it. */
  String shapeText() {
    return shape.stream()
        .map(String::valueOf)
        .collect(Collectors.joining(", ", "(", shape.size() == 1 ? ",)" : ")"));
  }

  private static Pattern entry(String key, String value) {
    return Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*(?:" + value + ")");
  }

  private static InputException damaged(InputFile file) {
    return file.fault("the .npy header is damaged or cut short", "save or copy the file again");
  }
}
