package dev.varve.geomodel.formats.vtk;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.ReadSettings;
import java.io.EOFException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads legacy VTK's STRUCTURED_POINTS: once to list the arrays, and once to keep some. */
public final class LegacyVtkReader implements GridReader {
  private static final Pattern SIGNATURE = Pattern.compile("(?i)\\s*#\\h*vtk\\h+datafile");
  private static final Pattern FORM = Pattern.compile("(?im)^\\h*(ASCII|BINARY)\\h*$");

  @Override
  public boolean recognizes(InputFile file) {
    return SIGNATURE.matcher(Text.start(file)).lookingAt();
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    VtkImage image = new VtkImage(file);

    new Pass(image, Map.of(), builder).run(file);
    List<VtkImage.Array> chosen = image.select(settings);
    image.start(builder, chosen);
    Map<Integer, GridBuilder.CellSink> sinks = new HashMap<>();
    chosen.forEach(array -> sinks.put(array.key(), image.sink(builder, sinks.size())));
    new Pass(new VtkImage(file), sinks, builder).run(file);
  }

  /** Names have their blanks, and all that is not ASCII, written as in %20. */
  static String unescape(String name) {
    try {
      // Some versions of VTK double the percent sign.
      return URLDecoder.decode(name.replace("%%", "%").replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      return name;
    }
  }

  /** One reading of the file, which keeps the arrays in {@code sinks}. */
  private static final class Pass {
    private final VtkImage image;
    private final Map<Integer, GridBuilder.CellSink> sinks;
    private final GridBuilder builder;
    private boolean binary;
    private boolean onCells;
    private int tuples = -1;
    private int arrays;
    private int fieldArrays;
    private boolean inMetadata;

    Pass(VtkImage image, Map<Integer, GridBuilder.CellSink> sinks, GridBuilder builder) {
      this.image = image;
      this.sinks = sinks;
      this.builder = builder;
    }

    void run(InputFile file) throws IOException {
      Matcher form = FORM.matcher(Text.start(file));
      if (!form.find()) {
        throw file.fault(3, "the header says neither ASCII nor BINARY", "save the file again");
      }
      binary = form.group(1).equalsIgnoreCase("BINARY");
      try (LegacyVtkInput in = LegacyVtkInput.open(file, binary)) {
        String line = in.line();
        while (line != null && !FORM.matcher(line).matches()) {
          line = in.line();
        }
        for (line = in.line(); line != null; line = in.line()) {
          section(in, line);
        }
      }
    }

    private void section(LegacyVtkInput in, String line) throws IOException {
      String[] words = Arrays.copyOf(line.split("\\h+", 6), 5);
      Arrays.setAll(words, i -> Objects.requireNonNullElse(words[i], ""));
      String rest = line.substring(words[0].length());
      if (fieldArrays > 0 && (words[1] + " " + words[2]).matches("\\d+ \\d+")) {
        fieldArrays--;
        array(in, words[0], words[3], count(in, words[1]), count(in, words[2]));
        return;
      }
      switch (words[0].toUpperCase(Locale.ROOT)) {
        case "DATASET" -> {
          if (!words[1].equalsIgnoreCase("STRUCTURED_POINTS")) {
            throw in.fault(
                "the dataset is " + Text.quote(words[1]) + ", not STRUCTURED_POINTS",
                "resample it to an image");
          }
        }
        case "DIMENSIONS" -> image.dimensions(rest);
        case "EXTENT" -> image.extent(rest);
        case "ORIGIN" -> image.origin(rest);
        case "SPACING", "ASPECT_RATIO" -> image.spacing(rest);
        case "DIRECTION" -> image.direction(rest);
        case "CELL_DATA", "POINT_DATA" -> {
          onCells = words[0].equalsIgnoreCase("CELL_DATA");
          tuples = count(in, words[1]);
        }
        case "FIELD" -> fieldArrays = count(in, words[2]);
        case "SCALARS" -> {
          if (!String.valueOf(in.line()).toUpperCase(Locale.ROOT).startsWith("LOOKUP_TABLE")) {
            throw in.fault("no LOOKUP_TABLE follows SCALARS", "add \"LOOKUP_TABLE default\"");
          }
          array(in, words[1], words[2], words[3].isEmpty() ? 1 : count(in, words[3]), tuples);
        }
        case "COLOR_SCALARS" -> array(in, words[1], "colour", count(in, words[2]), tuples);
        case "LOOKUP_TABLE" -> array(in, words[1], "colour", 4, count(in, words[2]));
        case "VECTORS", "NORMALS" -> array(in, words[1], words[2], 3, tuples);
        case "TENSORS" -> array(in, words[1], words[2], 9, tuples);
        case "TENSORS6" -> array(in, words[1], words[2], 6, tuples);
        case "TEXTURE_COORDINATES" ->
            array(in, "vtk" + words[1], words[3], count(in, words[2]), tuples);
        // The prefix keeps these from being taken as geology.
        case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" ->
            array(in, "vtk" + words[1], words[2], 1, tuples);
        case "METADATA" -> inMetadata = true;
        default -> {
          if (!inMetadata) {
            throw in.fault(
                Text.quote(line) + " stands where a keyword should",
                "make each array as long as its header says");
          }
        }
      }
    }

    private void array(LegacyVtkInput in, String escaped, String typeName, int width, int length)
        throws IOException {
      String name = unescape(escaped);
      inMetadata = false;
      long count = (long) width * length;
      long seen = 0;
      try {
        if (typeName.equalsIgnoreCase("string")) {
          for (; seen < count; seen++) {
            image.addField(name, in.string());
          }
          return;
        }
        // VTK writes bytes as colours, which in ASCII run from 0 to 1.
        boolean colour = typeName.equals("colour");
        NumberType type =
            VtkImage.typeOf(colour ? "uint8" : typeName)
                .orElseThrow(
                    () -> in.fault(Text.quote(typeName) + " is not a number type", "use int"));
        GridBuilder.CellSink sink = sinks.get(++arrays);
        if (width == 1 && tuples >= 0) {
          int cells = sink != null ? builder.spec().cells() : image.spec(onCells).cells();
          if (length != cells) {
            throw in.fault(VtkImage.wrongCount(name, length, cells), "correct DIMENSIONS");
          }
          VtkImage.Array array = new VtkImage.Array(name, onCells, arrays);
          image.add(array);
          if (VtkImage.isMask(name)) {
            sink = (index, value) -> image.mask(array, index, value);
          }
        }
        for (; seen < count; seen++) {
          double value = in.number(type);
          if (sink != null) {
            sink.accept((int) seen, colour && !binary ? Math.rint(255 * value) : value);
          } else if (tuples < 0) {
            image.addField(name, value);
          }
        }
      } catch (EOFException e) {
        throw in.fault(VtkImage.wrongCount(name, seen, count), "save or copy the file again");
      }
    }

    private static int count(LegacyVtkInput in, String word) {
      double count = Numbers.parse(word);
      if (!Numbers.isInt(count) || count < 0) {
        throw in.fault(Text.quote(word) + " is not a count", "correct the line");
      }
      return (int) count;
    }
  }
}
