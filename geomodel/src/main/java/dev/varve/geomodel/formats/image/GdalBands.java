package dev.varve.geomodel.formats.image;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What GDAL's own tags say of a page's bands: no-data value, scale, offset and description. */
final class GdalBands {
  static final int NO_DATA = 42_113;

  private static final int METADATA = 42_112;
  private static final Pattern ITEM = Pattern.compile("<Item ([^<>]*+)>([^<]*+)</Item>");
  private static final Pattern SAMPLE = Pattern.compile("sample=\"(\\d{1,5})\"");

  private final boolean marked;
  private final double noData;
  private final double[] scales;
  private final double[] offsets;
  private final String[] descriptions;

  GdalBands(InputFile file, TiffPage page) throws IOException {
    String mark = Text.trim(page.text(NO_DATA)).toLowerCase(Locale.ROOT);
    marked = !mark.isEmpty();
    double value = Double.NaN;
    if (mark.contains("inf")) {
      value = mark.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    } else if (marked && !mark.contains("nan")) {
      value = number(file, "no-data value", mark);
    }
    // A file of floats holds the no-data value rounded.
    noData = page.sampleFormat() == 3 && page.bits() == 32 ? (float) value : value;
    scales = new double[page.bands()];
    offsets = new double[page.bands()];
    descriptions = new String[page.bands()];
    Arrays.fill(scales, 1);
    Arrays.fill(descriptions, "");
    for (Matcher item = ITEM.matcher(page.text(METADATA)); item.find(); ) {
      String attributes = item.group(1);
      String text = Text.trim(item.group(2));
      Matcher sample = SAMPLE.matcher(attributes);
      int band = sample.find() ? Integer.parseInt(sample.group(1)) : 0;
      if (attributes.contains("role=\"scale\"")) {
        scales[band] = number(file, "scale", text);
      } else if (attributes.contains("role=\"offset\"")) {
        offsets[band] = number(file, "offset", text);
      } else if (attributes.contains("role=\"description\"")) {
        descriptions[band] = unescape(unescape(text)); // GDAL escapes twice.
      } else if (attributes.contains("name=\"NODATA_VALUES\"")) {
        throw file.fault(
            "the TIFF marks a no-data colour with NODATA_VALUES", "give it an alpha band instead");
      }
    }
  }

  /** Whether the page states a no-data value. */
  boolean isMarked() {
    return marked;
  }

  /** The stored sample that means no data, or NaN. */
  double noData() {
    return noData;
  }

  /** What a stored sample stands for. */
  double unscale(double sample, int band) {
    return sample * scales[band] + offsets[band];
  }

  /** A band's description, which may be empty. */
  String description(int band) {
    return descriptions[band];
  }

  private static double number(InputFile file, String what, String text) {
    double value = Numbers.parseEitherMark(text);
    if (Double.isNaN(value)) {
      throw file.fault(
          "GDAL's " + what + " " + Text.quote(text) + " is not a number", "export it again");
    }
    return value;
  }

  private static String unescape(String xml) {
    return xml.replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&amp;", "&");
  }
}
