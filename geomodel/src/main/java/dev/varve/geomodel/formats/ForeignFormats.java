package dev.varve.geomodel.formats;

import dev.varve.geomodel.formats.input.InputFile;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** Well-known formats that Varve does not read, so that a refusal can name them. */
final class ForeignFormats {
  private static final String FROM_PYTHON =
      "load the array in Python, and write it with numpy.save";
  private static final String FROM_GDAL = "convert it to GeoTIFF, as gdal_translate does";
  private static final String FROM_SURFACE =
      "export it as ESRI ASCII, or as a table of x, y, value";
  private static final List<Format> FORMATS =
      List.of(
          new Format(
              "\\xB2\\x11\\x17\\x5D", "a binary SGeMS object", "export it from SGeMS as GSLIB"),
          new Format(
              "\\xD0\\xCF\\x11\\xE0",
              "an Excel workbook or another Office file",
              "save the sheet as CSV"),
          new Format("MATLAB \\d\\.\\d MAT-file", "a MATLAB file", FROM_PYTHON),
          new Format("\\x89HDF\\r\\n", "an HDF5 or NetCDF-4 file", FROM_PYTHON),
          new Format("\\x0E\\x03\\x13\\x01", "an HDF4 file", FROM_GDAL),
          new Format("CDF[\\x01\\x02\\x05]", "a NetCDF file", FROM_PYTHON),
          new Format("PAR1\\x15", "a Parquet table", "save it as CSV"),
          new Format(
              "\\x00\\x00\\x27\\x0A\\x00{20}",
              "a shapefile",
              "export points as CSV, or rasterize polygons to GeoTIFF"),
          new Format("\\x00{3}\\x20\\xFF\\xFF\\xFC\\x1C", "a binary Irap surface", FROM_SURFACE),
          new Format(
              "\\s*+-996\\h++\\d++(\\h++[\\d.]++){2}\\h*+\\R", "an Irap surface", FROM_SURFACE),
          new Format(
              "(?is)(?:[\\s!].*?)?(?<![^\\r\\n])@[^,]{0,200},\\h*+GRID\\h*+,",
              "a ZMAP grid",
              FROM_GDAL),
          new Format("DSAA\\s|DS[BR]B", "a Surfer grid", FROM_GDAL));

  /** A format, by the pattern of its first bytes. */
  private record Format(Pattern start, String name, String remedy) {
    Format(String start, String name, String remedy) {
      this(Pattern.compile(start), name, remedy);
    }
  }

  private ForeignFormats() {}

  /** Refuses a file in one of these formats. */
  static void refuse(InputFile file) {
    String head = new String(file.head(), StandardCharsets.ISO_8859_1);
    for (Format format : FORMATS) {
      if (format.start().matcher(head).lookingAt()) {
        throw file.fault(
            "this is " + format.name() + ", which Varve does not read", format.remedy());
      }
    }
  }
}
