package dev.varve.geomodel.formats.numpy;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.ArrayCursor;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.ReadSettings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Reads NumPy arrays of integers, booleans or floats, in either order and either endianness. */
public final class NpyReader implements GridReader {
  @Override
  public boolean recognizes(InputFile file) {
    return NpyHeader.hasMagic(file.head()) || file.extension().equals("npy");
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    read(file, settings, builder, -1);
  }

  /** The number of grids that lie one after another in a file; 0 if they are interleaved. */
  public int stacked(InputFile file, ReadSettings settings) throws IOException {
    try (InputStream in = file.open()) {
      NpyHeader header = NpyHeader.read(in, file).header();
      boolean isStack = axesOf(header, settings, file).startsWith("n") && !header.fortranOrder();
      return isStack ? (int) Math.min(Integer.MAX_VALUE, header.shape().get(0)) : 0;
    }
  }

  /** Reads one of the {@link #stacked} grids, or for a negative index the whole array. */
  public void read(InputFile file, ReadSettings settings, GridBuilder builder, int index)
      throws IOException {

    try (InputStream in = file.open()) {
      NpyHeader.Found found = NpyHeader.read(in, file);
      NpyHeader header = found.header();
      NumberType type = typeOf(header.type(), file);
      checkSize(header, type, file.size() - found.bytes(), file);
      String axes = axesOf(header, settings, file);
      List<Long> shape = new ArrayList<>(header.shape());
      if (index >= 0) {
        in.skipNBytes((file.size() - found.bytes()) / shape.get(0) * index);
        shape.set(0, 1L);
      }
      ArrayCursor cursor = new ArrayCursor(file, axes, shape, header.fortranOrder());
      builder.start(cursor.spec(), cursor.count());
      NumberType.Source numbers =
          type.from(
              in, header.type().startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      do {
        builder.put(cursor.grid(), cursor.cell(), numbers.next());
      } while (cursor.advance());
    }
  }

  private static void checkSize(NpyHeader header, NumberType type, long bytes, InputFile file) {
    double expected = header.shape().stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b);
    if (expected * type.bytes() != (double) bytes) {
      String pattern = "the shape %s has %,.0f values, but the file holds %,d";
      String cause = Text.format(pattern, header.shapeText(), expected, bytes / type.bytes());
      throw file.fault(
          cause + (bytes % type.bytes() == 0 ? "" : " and part of another"),
          "save or copy the file again, with one array in it");
    }
  }

  private static String axesOf(NpyHeader header, ReadSettings settings, InputFile file) {
    int rank = header.shape().size();
    String array = "the array of shape " + header.shapeText();
    String axes = settings.axes();
    if (rank < 2 || rank > 4) {
      throw file.fault(array + " is not a grid", "reshape it to 2, 3 or 4 axes");
    }
    if (axes != null && axes.length() != rank) {
      throw file.fault(
          array + " has " + rank + " axes, but `axes` " + axes + " names " + axes.length(),
          "give one letter for each axis");
    }
    if (axes == null && rank == 3) {
      throw file.fault(
          array + " may be one 3D grid or a stack of maps",
          "name its axes in order, such as `axes` zyx for a grid or `axes` nyx for n maps");
    }
    return axes != null ? axes : rank == 2 ? "yx" : "nzyx";
  }

  private static NumberType typeOf(String name, InputFile file) {
    if (name.equals("structured") || name.endsWith("O")) {
      throw file.fault(
          "the type " + Text.quote(name) + " holds " + (name.endsWith("O") ? "objects" : "records"),
          "save a plain array of numbers, such as array['facies'] or array.astype('int32')");
    }
    String plain = name.replaceFirst("^[<>|=]", "").replace("b1", "u1");
    for (NumberType type : NumberType.values()) {
      if (plain.equals("" + type.kind() + type.bytes())) {
        return type;
      }
    }
    throw file.fault(
        "the type " + Text.quote(name) + " is not an integer, bool or float of up to 64 bits",
        "save array.astype('int32') instead");
  }
}
