package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Reads NumPy arrays of integers, booleans or floats, in either order and either endianness. */
final class NpyReader implements GridReader {
  private static final int CHUNK_BYTES = 1 << 16;

  /** How values are stored: their width, their byte order, and how to take one from a buffer. */
  private record Type(int bytes, ByteOrder order, ToDoubleFunction<ByteBuffer> next) {}

  @Override
  public String name() {
    return ".npy";
  }

  @Override
  public boolean recognizes(InputFile file) {
    return NpyHeader.hasMagic(file.head()) || InputFile.extension(file.path()).equals("npy");
  }

  @Override
  public List<Grid> read(InputFile file, Layout layout) throws IOException {
    try (InputStream in = file.open()) {
      return read(in, file.size(), file.path(), layout);
    }
  }

  /** Reads an array that takes {@code size} bytes with its header. */
  static List<Grid> read(InputStream in, long size, Path file, Layout layout) throws IOException {
    NpyHeader.Found found = NpyHeader.read(in, file);
    NpyHeader header = found.header();
    Type type = typeOf(header.type(), file);
    checkSize(header, type, size - found.bytes(), file);
    ArrayWalk walk =
        new ArrayWalk(file, axesOf(header, layout, file), header.shape(), header.fortranOrder());
    GridSpec spec = walk.spec();
    StackBuilder stack = new StackBuilder(file, spec, walk.count());
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES).order(type.order()).limit(0);
    do {
      if (!chunk.hasRemaining()) {
        chunk.clear().limit(in.readNBytes(chunk.array(), 0, CHUNK_BYTES));
        if (!chunk.hasRemaining()) {
          throw new EOFException("the file shrank while it was read");
        }
      }
      double value = type.next().applyAsDouble(chunk);
      if (!stack.set(walk.grid(), walk.cell(), value)) {
        throw new InputException(file, StackBuilder.whyNot(value), StackBuilder.NOT_FACIES_REMEDY);
      }
    } while (walk.advance());
    return stack.build();
  }

  private static void checkSize(NpyHeader header, Type type, long bytes, Path file) {
    double promised = header.shape().stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b);
    if (promised * type.bytes() != (double) bytes) {
      throw new InputException(
          file,
          String.format(
              Locale.ROOT,
              "the shape %s has %,.0f values, but the file holds %,d%s",
              header.shapeText(),
              promised,
              bytes / type.bytes(),
              bytes % type.bytes() == 0 ? "" : " and part of another"),
          "save or copy the file again, with one array in it");
    }
  }

  private static String axesOf(NpyHeader header, Layout layout, Path file) {
    int rank = header.shape().size();
    String array = "the array of shape " + header.shapeText();
    String axes = layout.axes();
    if (rank < 2 || rank > 4) {
      throw new InputException(file, array + " is not a grid", "reshape it to 2, 3 or 4 axes");
    }
    if (axes != null && axes.length() != rank) {
      throw new InputException(
          file,
          array + " has " + rank + " axes, but --axes " + axes + " names " + axes.length(),
          "give one letter for each axis");
    }
    if (axes == null && rank == 3) {
      throw new InputException(
          file,
          array + " may be one 3D grid or a stack of maps",
          "name its axes in order, such as --axes zyx for a grid or --axes nyx for n maps");
    }
    return axes != null ? axes : rank == 2 ? "yx" : "nzyx";
  }

  private static Type typeOf(String name, Path file) {
    ByteOrder order = name.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return switch (name.replaceFirst("^[<>|=]", "")) {
      case "b1" -> new Type(1, order, in -> in.get() == 0 ? 0 : 1);
      case "i1" -> new Type(1, order, in -> in.get());
      case "u1" -> new Type(1, order, in -> Byte.toUnsignedInt(in.get()));
      case "i2" -> new Type(2, order, in -> in.getShort());
      case "u2" -> new Type(2, order, in -> Short.toUnsignedInt(in.getShort()));
      case "i4" -> new Type(4, order, in -> in.getInt());
      case "u4" -> new Type(4, order, in -> (double) Integer.toUnsignedLong(in.getInt()));
      case "i8" -> new Type(8, order, in -> (double) in.getLong());
      case "u8" -> new Type(8, order, in -> unsigned(in.getLong()));
      case "f2" -> new Type(2, order, in -> half(in.getShort()));
      case "f4" -> new Type(4, order, in -> in.getFloat());
      case "f8" -> new Type(8, order, in -> in.getDouble());
      default ->
          throw new InputException(
              file,
              "the type " + Text.quote(name) + " is not an integer, bool or float of up to 64 bits",
              "save array.astype('int32') instead");
    };
  }

  private static double unsigned(long bits) {
    return (double) bits + (bits < 0 ? 0x1p64 : 0);
  }

  /** IEEE 754 binary16: a sign, 5 bits of exponent, and 10 of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits < 0 ? -magnitude : magnitude;
  }
}
