package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes named continuous values on a grid, such as frequencies. NaN is no data. */
public final class MapWriter {
  private static final List<String> EXTENSIONS = List.of("npy", "gslib", "sgems", "vti");
  private static final String GSLIB_NO_DATA = "-999";

  private MapWriter() {}

  /** Refuses, before any long work, a file that cannot take the maps. */
  public static void check(Path file) {
    OutputFile.check(file);
    if (!EXTENSIONS.contains(extension(file))) {
      throw new InputException(
          file, "maps cannot be written in this format", "end the name in .npy, .gslib or .vti");
    }
  }

  /** Writes the maps in their order, atomically. */
  public static void write(Path file, GridSpec spec, Map<String, float[]> maps) {
    check(file);
    GridFormats.warnOfLoss(file, spec);
    OutputFile.write(
        file,
        out -> {
          switch (extension(file)) {
            case "npy" -> npy(out, spec, maps);
            case "vti" -> vti(out, spec, maps);
            default -> gslib(out, spec, maps);
          }
        });
  }

  private static void npy(OutputStream out, GridSpec spec, Map<String, float[]> maps)
      throws IOException {
    List<Long> shape =
        List.of((long) maps.size(), (long) spec.nz(), (long) spec.ny(), (long) spec.nx());
    out.write(new NpyHeader("<f4", false, shape).toBytes());
    ByteBuffer row = ByteBuffer.allocate(Float.BYTES * spec.nx()).order(ByteOrder.LITTLE_ENDIAN);
    for (float[] map : maps.values()) {
      for (int first = 0; first < map.length; first += spec.nx()) {
        row.asFloatBuffer().put(map, first, spec.nx());
        out.write(row.array());
      }
    }
  }

  private static void vti(OutputStream out, GridSpec spec, Map<String, float[]> maps)
      throws IOException {
    VtkXml xml = VtiWriter.start(out, spec, List.of());
    xml.line("<CellData>");
    for (Map.Entry<String, float[]> map : maps.entrySet()) {
      xml.array(
          "Float",
          Float.BYTES,
          map.getKey(),
          1,
          spec.cells(),
          i -> Float.floatToIntBits(map.getValue()[(int) i]));
    }
    xml.line("</CellData>\n</Piece>\n</ImageData>\n</VTKFile>");
  }

  private static void gslib(OutputStream out, GridSpec spec, Map<String, float[]> maps)
      throws IOException {
    Writer text = GridWriter.text(out);
    text.append(GslibWriter.header(spec, List.copyOf(maps.keySet()), List.of()));
    for (int cell = 0; cell < spec.cells(); cell++) {
      String separator = "";
      for (float[] map : maps.values()) {
        text.append(separator)
            .append(Float.isNaN(map[cell]) ? GSLIB_NO_DATA : Float.toString(map[cell]));
        separator = " ";
      }
      text.append('\n');
    }
    text.flush();
  }

  private static String extension(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
