package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.zip.DeflaterOutputStream;

/** The parts that VTK's XML formats share. Arrays are compressed with zlib and set in base64. */
final class VtkXml {
  private static final int BLOCK_VALUES = 1 << 16;
  private static final int HIDDEN_CELL = 32;

  private final OutputStream out;

  VtkXml(OutputStream out) {
    this.out = out;
  }

  /** Opens the file and its data set, and lists the facies' codes and names as field data. */
  void open(String type, String attributes, List<Facies> facies) throws IOException {
    line("<?xml version=\"1.0\"?>");
    line(
        "<VTKFile type=\""
            + type
            + "\" version=\"1.0\" byte_order=\"LittleEndian\""
            + " header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">");
    line("<" + type + attributes + ">\n<FieldData>");
    String tuples = " NumberOfTuples=\"" + facies.size() + "\" format=\"ascii\">";
    line("<DataArray type=\"Int32\" Name=\"facies_codes\"" + tuples);
    line(facies.stream().map(f -> String.valueOf(f.code())).collect(Collectors.joining(" ")));
    line("</DataArray>\n<Array type=\"String\" Name=\"facies_names\"" + tuples);
    for (Facies one : facies) {
      StringBuilder bytes = new StringBuilder();
      for (byte b : one.name().replace('\0', ' ').getBytes(StandardCharsets.UTF_8)) {
        bytes.append(b).append(' ');
      }
      line(bytes + "0");
    }
    line("</Array>\n</FieldData>");
  }

  /** Writes every grid as cell data, hides inactive cells, and closes the piece and the file. */
  void finish(String type, GridStack stack) throws IOException {
    GridSpec spec = stack.spec();
    IntegerType integer = IntegerType.of(stack);
    // ParaView shows 8-bit arrays as characters or colours in places.
    int bytes = integer == IntegerType.UINT16 || integer == IntegerType.INT32 ? 4 : 2;
    int[] codes = stack.codes();
    line("<CellData Scalars=\"" + stack.name(0) + "\">");
    for (int g = 0; g < stack.count(); g++) {
      byte[] cells = stack.next();
      array("Int", bytes, stack.name(g), 1, cells.length, i -> codes[cells[(int) i]]);
    }
    if (spec.activeCells() < spec.cells()) {
      array(
          "UInt",
          1,
          "vtkGhostType",
          1,
          spec.cells(),
          i -> spec.isActive((int) i) ? 0 : HIDDEN_CELL);
    }
    line("</CellData>\n</Piece>\n</" + type + ">\n</VTKFile>");
  }

  /** Writes {@code count} values, each the low {@code bytes} of what {@code bits} gives. */
  void array(
      String kind, int bytes, String name, int components, long count, LongUnaryOperator bits)
      throws IOException {
    int blocks = (int) ((count + BLOCK_VALUES - 1) / BLOCK_VALUES);
    ByteBuffer header = ByteBuffer.allocate(8 * (3 + blocks)).order(ByteOrder.LITTLE_ENDIAN);
    header
        .putLong(blocks)
        .putLong((long) BLOCK_VALUES * bytes)
        .putLong(count % BLOCK_VALUES * bytes);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (long first = 0; first < count; first += BLOCK_VALUES) {
      byte[] block = new byte[(int) Math.min(BLOCK_VALUES, count - first) * bytes];
      for (int i = 0; i < block.length / bytes; i++) {
        long value = bits.applyAsLong(first + i);
        for (int b = 0; b < bytes; b++) {
          block[i * bytes + b] = (byte) (value >> (8 * b));
        }
      }
      int before = packed.size();
      try (OutputStream deflater = new DeflaterOutputStream(packed)) {
        deflater.write(block);
      }
      header.putLong(packed.size() - before);
    }
    line(
        "<DataArray type=\""
            + kind
            + (8 * bytes)
            + "\" Name=\""
            + name
            + "\" NumberOfComponents=\""
            + components
            + "\" format=\"binary\">");
    out.write(Base64.getEncoder().encode(header.array()));
    out.write(Base64.getEncoder().encode(packed.toByteArray()));
    line("\n</DataArray>");
  }

  void line(String text) throws IOException {
    out.write((text + "\n").getBytes(StandardCharsets.US_ASCII));
  }
}
