package dev.varve.geomodel.formats.image;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.MetadataTag;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** Writes a grey GeoTIFF of codes or floats, with a page for each layer of each map. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from allocate.
public final class TiffWriter implements GridWriter {
  // The entries of the MetadataTag that place the layers.
  static final String FIRST_Z = "z0=";
  static final String THICKNESS = "dz=";

  private static final int MOST_DIRECTORY_BYTES = 200;

  @Override
  public void check(Path file, GridSpec spec, int discrete, int continuous) {
    GridWriter.checkSingle(file, discrete);
    int count = discrete + continuous;
    if (count * (4L * spec.cells() + (long) MOST_DIRECTORY_BYTES * spec.nz()) > Integer.MAX_VALUE) {
      String what = count == 1 ? "a grid" : count + " maps";
      throw new InputException(
          file, "a TIFF cannot hold " + what + " of " + spec, "write .npy or .vti");
    }
  }

  @Override
  public Optional<String> loss(GridSpec spec) {
    if (spec.corners().isPresent()) {
      return GridWriter.lossOfRegularGrid(spec);
    }
    return spec.isDepth() && spec.nz() > 1
        ? Optional.of("other programs will not see that the first page is the top")
        : Optional.empty();
  }

  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) throws IOException {
    GridSpec spec = stack.spec();
    boolean floats = stack.discrete() < stack.properties().size();
    // Few viewers show signed bytes.
    NumberType type =
        floats
            ? NumberType.FLOAT32
            : stack.first().storedAs(NumberType.UINT8, NumberType.UINT16, NumberType.INT16);
    Tags tags = new Tags(new TiffDirectory(spec.nx(), spec.ny(), 8 * type.bytes()));
    int format = floats ? 3 : type.kind() == 'i' ? 2 : 1;
    tags.page.put(339, TiffDirectory.SHORT, 1, format); // SampleFormat
    String metadata = MetadataTag.of(stack, layers(spec)).text();
    if (!metadata.isEmpty()) {
      tags.text(270, stack.title() + metadata + "\n"); // ImageDescription
    }
    if (floats || !Double.isNaN(stack.first().fill())) {
      tags.text(GdalBands.NO_DATA, floats ? "nan" : Numbers.format(stack.first().fill()));
    }
    place(spec, tags);
    int start = TiffDirectory.HEADER_BYTES + tags.values.size();
    out.write(TiffDirectory.header(start));
    tags.values.writeTo(out);
    int pixelBytes = spec.nx() * spec.ny() * type.bytes();
    int padding = pixelBytes % 2;
    int pagesLeft = stack.properties().size() * spec.nz();
    while (pagesLeft > 0) {
      IntToDoubleFunction values = stack.next();
      for (int z = 0; z < spec.nz(); z++) {
        byte[] directory = tags.page.encode(start, pixelBytes, --pagesLeft == 0);
        out.write(directory);
        start += directory.length + pixelBytes + padding;
        for (int y = spec.ny() - 1; y >= 0; y--) {
          type.write(out, values, spec.index(0, y, z), spec.index(0, y, z) + spec.nx());
        }
        out.write(new byte[padding]);
      }
    }
  }

  private static String[] layers(GridSpec spec) {
    List<String> entries = new ArrayList<>();
    if (spec.isDepth()) {
      entries.add("z=depth");
    }
    if (spec.origin().z() != 0 || spec.cell().z() != 1) {
      entries.add(FIRST_Z + Numbers.format(spec.origin().z()));
      entries.add(THICKNESS + Numbers.format(spec.cell().z()));
    }
    return entries.toArray(String[]::new);
  }

  /** GeoTIFF places the outer corner of the first pixel, which is in the grid's last row. */
  private static void place(GridSpec spec, Tags tags) {
    double dx = spec.cell().x();
    double dy = spec.cell().y();
    double cos = Math.cos(Math.toRadians(spec.rotation()));
    double sin = Math.sin(Math.toRadians(spec.rotation()));
    double x = spec.origin().x() - spec.ny() * (dy * sin);
    double y = spec.origin().y() + spec.ny() * (dy * cos);
    if (spec.rotation() != 0) {
      double[] matrix = {
        dx * cos, dy * sin, 0, x, dx * sin, -dy * cos, 0, y, 0, 0, 0, 0, 0, 0, 0, 1
      };
      tags.doubles(GeoTiff.TRANSFORMATION, matrix);
    } else if (dx != 1 || dy != 1 || x != 0 || y != spec.ny() || !spec.mapUnit().isEmpty()) {
      tags.doubles(GeoTiff.PIXEL_SCALE, dx, dy, 0);
      tags.doubles(GeoTiff.TIE_POINTS, 0, 0, 0, x, y, 0);
    }
    GeoTiff.UNITS.forEach(
        (code, unit) -> {
          if (unit.equals(spec.mapUnit())) {
            // The version and the number of keys, then PixelIsArea and the unit.
            int[] keys = {
              1, 1, 0, 2, GeoTiff.RASTER_TYPE_KEY, 0, 1, 1, GeoTiff.LINEAR_UNITS_KEY, 0, 1, code
            };
            ByteBuffer bytes = TiffDirectory.buffer(2 * keys.length);
            for (int key : keys) {
              bytes.putShort((short) key);
            }
            tags.add(GeoTiff.KEYS, TiffDirectory.SHORT, keys.length, bytes.array());
          }
        });
  }

  /** The tags that all pages share, whose longer values follow the file's header. */
  private static final class Tags {
    final TiffDirectory page;
    final ByteArrayOutputStream values = new ByteArrayOutputStream();

    Tags(TiffDirectory page) {
      this.page = page;
    }

    void text(int tag, String text) {
      byte[] bytes = (text + "\0").getBytes(StandardCharsets.US_ASCII);
      add(tag, TiffDirectory.ASCII, bytes.length, bytes);
    }

    void doubles(int tag, double... numbers) {
      ByteBuffer bytes = TiffDirectory.buffer(Double.BYTES * numbers.length);
      bytes.asDoubleBuffer().put(numbers);
      add(tag, TiffDirectory.DOUBLE, numbers.length, bytes.array());
    }

    void add(int tag, int type, int count, byte[] bytes) {
      if (bytes.length <= Integer.BYTES) {
        page.put(tag, type, count, TiffDirectory.buffer(Integer.BYTES).put(bytes).getInt(0));
      } else {
        page.put(tag, type, count, TiffDirectory.HEADER_BYTES + values.size());
        values.writeBytes(bytes);
        values.writeBytes(new byte[bytes.length % 2]);
      }
    }
  }
}
