package dev.varve.geomodel.formats.vtk;

import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.spi.PropertyStack;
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
import java.util.function.IntToDoubleFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.zip.DeflaterOutputStream;

/** The parts that VTK's XML formats share. Arrays are compressed with zlib and set in base64. */
record VtkXmlOutput(OutputStream out) {
  private static final int BLOCK_VALUES = 1 << 16;
  private static final String ENCODING =
      " header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">";

  /**
   * Opens the file and its data set, with any comment, and the facies' codes and names as field
   * data.
   */
  void open(String type, String attributes, List<Facies> facies, String comment)
      throws IOException {
    line("<?xml version=\"1.0\"?>" + (comment.isEmpty() ? "" : "\n<!--" + comment + " -->"));
    line("<VTKFile type=\"" + type + "\" version=\"1.0\" byte_order=\"LittleEndian\"" + ENCODING);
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

  /**
   * Writes every property as cell data, and closes the piece and the file. With {@code display},
   * ParaView starts with the first property and hides the inactive cells.
   */
  void finish(String type, PropertyStack stack, boolean display) throws IOException {
    GridSpec spec = stack.spec();
    line(display ? "<CellData Scalars=\"" + stack.first().name() + "\">" : "<CellData>");
    for (Property property : stack.properties()) {
      // ParaView shows 8-bit arrays as characters or colours in places.
      NumberType stored = property.storedAs(NumberType.INT16);
      IntToDoubleFunction values = stack.next();
      array(stored, property.name(), 1, spec.cells(), i -> values.applyAsDouble((int) i));
    }
    if (display && spec.activeCells() < spec.cells()) {
      LongToDoubleFunction ghosts = i -> spec.isActive((int) i) ? 0 : VtkImage.HIDDEN_CELL;
      array(NumberType.UINT8, "vtkGhostType", 1, spec.cells(), ghosts);
    }
    line("</CellData>\n</Piece>\n</" + type + ">\n</VTKFile>");
  }

  /** Writes {@code count} values, which make tuples of so many components. */
  void array(NumberType type, String name, int components, long count, LongToDoubleFunction values)
      throws IOException {
    int bytes = type.bytes();
    int blocks = (int) ((count + BLOCK_VALUES - 1) / BLOCK_VALUES);
    ByteBuffer header = ByteBuffer.allocate(8 * (3 + blocks)).order(ByteOrder.LITTLE_ENDIAN);
    long blockBytes = (long) BLOCK_VALUES * bytes;
    header.putLong(blocks).putLong(blockBytes).putLong(count % BLOCK_VALUES * bytes);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (long first = 0; first < count; first += BLOCK_VALUES) {
      ByteBuffer block = ByteBuffer.allocate((int) Math.min(BLOCK_VALUES, count - first) * bytes);
      block.order(ByteOrder.LITTLE_ENDIAN);
      for (long i = first; block.hasRemaining(); i++) {
        double value = values.applyAsDouble(i);
        type.put(block, Double.isNaN(value) ? Double.NaN : value); // One bit pattern for NaN.
      }
      int before = packed.size();
      try (OutputStream deflater = new DeflaterOutputStream(packed)) {
        deflater.write(block.array());
      }
      header.putLong(packed.size() - before);
    }
    String kind = type.kind() == 'f' ? "Float" : type.kind() == 'u' ? "UInt" : "Int";
    line(
        "<DataArray type=\"%s%s\" Name=\"%s\" NumberOfComponents=\"%s\" format=\"binary\">"
            .formatted(kind, 8 * bytes, name, components));
    out.write(Base64.getEncoder().encode(header.array()));
    out.write(Base64.getEncoder().encode(packed.toByteArray()));
    line("\n</DataArray>");
  }

  void line(String text) throws IOException {
    out.write((text + "\n").getBytes(StandardCharsets.US_ASCII));
  }
}
