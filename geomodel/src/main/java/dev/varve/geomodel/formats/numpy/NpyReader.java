package dev.varve.geomodel.formats.numpy;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.ArrayCursor;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Locale;

/** Reads NumPy arrays of integers, booleans or floats, in either order and either endianness. */
public final class NpyReader implements GridReader {
  @Override
  public boolean recognizes(InputFile file) {
    return NpyHeader.hasMagic(file.head()) || file.extension().equals("npy");
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    Path path = file.path();
    try (InputStream in = file.open()) {
      NpyHeader.Found found = NpyHeader.read(in, path);
      NpyHeader header = found.header();
      NumberType type = typeOf(header.type(), path);
      checkSize(header, type, file.size() - found.bytes(), path);
      ArrayCursor cursor =
          new ArrayCursor(
              path, axesOf(header, settings, path), header.shape(), header.fortranOrder());
      builder.start(cursor.spec(), cursor.count());
      NumberType.Source numbers =
          type.from(
              in, header.type().startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      do {
        builder.put(cursor.grid(), cursor.cell(), numbers.next());
      } while (cursor.advance());
    }
  }

  private static void checkSize(NpyHeader header, NumberType type, long bytes, Path file) {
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

  private static String axesOf(NpyHeader header, ReadSettings settings, Path file) {
    int rank = header.shape().size();
    String array = "the array of shape " + header.shapeText();
    String axes = settings.axes();
    if (rank < 2 || rank > 4) {
      throw new InputException(file, array + " is not a grid", "reshape it to 2, 3 or 4 axes");
    }
    if (axes != null && axes.length() != rank) {
      throw new InputException(
          file,
          array + " has " + rank + " axes, but `axes` " + axes + " names " + axes.length(),
          "give one letter for each axis");
    }
    if (axes == null && rank == 3) {
      throw new InputException(
          file,
          array + " may be one 3D grid or a stack of maps",
          "name its axes in order, such as `axes` zyx for a grid or `axes` nyx for n maps");
    }
    return axes != null ? axes : rank == 2 ? "yx" : "nzyx";
  }

  private static NumberType typeOf(String name, Path file) {
    String plain = name.replaceFirst("^[<>|=]", "").replace("b1", "u1");
    for (NumberType type : NumberType.values()) {
      if (plain.equals("" + type.kind() + type.bytes())) {
        return type;
      }
    }
    throw new InputException(
        file,
        "the type " + Text.quote(name) + " is not an integer, bool or float of up to 64 bits",
        "save array.astype('int32') instead");
  }
}
