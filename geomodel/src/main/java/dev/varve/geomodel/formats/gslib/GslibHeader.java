package dev.varve.geomodel.formats.gslib;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.input.WordReader;
import dev.varve.geomodel.formats.spi.ArrayCursor;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What precedes the values of a GSLIB grid, in any of its dialects.
 *
 * @param spec null where the file does not give its size
 * @param realizations how many follow one another, each with all the variables; or {@link #ANY}
 * @param sorting the axes, fastest first, each after the sign of its direction
 */
record GslibHeader(
    String title, @Nullable GridSpec spec, List<String> names, int realizations, String sorting) {
  /** GSLIB's simulators write their realizations one after another, and may not say how many. */
  static final int ANY = 0;

  private static final String USUAL_SORTING = "+x+y+z";
  private static final int MOST_VARIABLES = 1_000_000;
  private static final int MOST_COMMENTS = 1000;
  private static final Pattern BLANKS = Pattern.compile("\\h+");
  private static final Pattern COUNT = Pattern.compile("[1-9]\\d{0,8}(\\h.*)?");
  private static final Pattern NAME = Pattern.compile("\\p{L}[^,;\\t]*");
  private static final Pattern SIZE_IN_TITLE =
      Pattern.compile("\\((\\d{1,9}) ?[xX] ?(\\d{1,9}) ?[xX] ?(\\d{1,9})\\)");
  private static final Pattern GEONE_KEY =
      Pattern.compile("(?i)#\\h*([NSO][XYZ]|SORTING)\\h+(\\S+).*");

  /** Whether a file's first lines, trimmed and without blank ones, look like a header. */
  static boolean startsAs(List<String> lines) {
    if (lines.stream()
        .takeWhile(line -> line.startsWith("#"))
        .anyMatch(line -> line.matches("(?i)#\\h*NX\\h+\\d+.*"))) {
      return true;
    }
    if (lines.size() < 3) {
      return false;
    }
    if (lines.get(1).equalsIgnoreCase("grid")) {
      return numbers(lines.get(2)).length >= 2;
    }
    if (numbers(lines.get(1)).length == 3 && lines.get(2).matches("\\d+")) {
      return lines.size() > 3 && NAME.matcher(lines.get(3)).matches();
    }
    // A count, after a size or before a name. A matrix has neither a lone count nor a name.
    return COUNT.matcher(lines.get(1)).matches()
        && (NAME.matcher(lines.get(2)).matches()
            || (numbers(lines.get(0)).length >= 3 && numbers(lines.get(1)).length == 1));
  }

  /** Reads a header, and leaves {@code words} before the first value. */
  static GslibHeader read(WordReader words) throws IOException {
    String title = line(words);
    GridSpec spec = sizeInTitle(words, title);
    Map<String, String> keys = new HashMap<>();
    String line = title;
    for (int i = 0; i < MOST_COMMENTS && (i == 0 || line.startsWith("#")); i++) {
      Matcher key = GEONE_KEY.matcher(line);
      if (key.matches()) {
        keys.put(key.group(1).toLowerCase(Locale.ROOT), key.group(2).toLowerCase(Locale.ROOT));
      }
      line = line(words);
    }
    if (keys.containsKey("nx")) {
      return geone(words, keys, line);
    }
    if (line.equalsIgnoreCase("grid")) {
      double[] size = numbers(line(words));
      double[] origin = numbers(line(words));
      spec = spec(words, size, numbers(line(words)), origin);
      line = line(words);
    } else if (spec == null && numbers(line).length == 3) {
      // A title above the size.
      spec = sizeInTitle(words, line);
      line = line(words);
    }
    double[] counts = numbers(line);
    if (!COUNT.matcher(line).matches()) {
      throw words.fault(
          Text.quote(line) + " is not a number of variables",
          "a GSLIB grid starts with its size, the number of variables, and a line for each name");
    }
    int realizations = spec == null ? ANY : 1;
    if (counts.length >= 4) {
      GridSpec second = sizeAfterCount(words, counts);
      if (spec != null && !spec.toString().equals(second.toString())) {
        throw words.fault(
            "this line gives the size " + second + ", and the title " + spec,
            "correct one of them");
      }
      spec = spec == null || counts.length >= 10 ? second : spec;
      if (counts.length == 5 || counts.length == 11) {
        realizations = (int) counts[counts.length - 1];
        if (realizations < 1 || realizations != counts[counts.length - 1]) {
          throw words.fault("the last number is not a count of realizations", "correct it");
        }
      }
    }
    List<String> names = new ArrayList<>();
    while (names.size() < counts[0]) {
      names.add(line(words));
      if (names.size() > MOST_VARIABLES) {
        throw words.fault("there are more than 1,000,000 variables", "correct their number");
      }
    }
    return new GslibHeader(title, spec, names, realizations, USUAL_SORTING);
  }

  /** Whether each row starts with its cell's i, j and k, as Petrel writes them. */
  boolean isIndexed() {
    return names.size() > 3
        && IntStream.range(0, 3)
            .allMatch(i -> names.get(i).matches("(?i)" + "ijk".charAt(i) + "_index\\b.*"));
  }

  /** Whether this may be the header of GeoEAS points. */
  boolean isTable() {
    return spec == null && names.size() >= 3 && !isIndexed();
  }

  /** Steps through the cells in the order of the rows. */
  ArrayCursor cursor(InputFile file, GridSpec grid, int count) {
    String axes = sorting.replaceAll("[+-]", "") + 'n';
    long[] lengths = {grid.nx(), grid.ny(), grid.nz(), count};
    List<Long> shape = axes.chars().mapToObj(axis -> lengths["xyzn".indexOf(axis)]).toList();
    ArrayCursor cursor = new ArrayCursor(file, axes, shape, true);
    for (int i = sorting.indexOf('-'); i >= 0; i = sorting.indexOf('-', i + 1)) {
      cursor.reverse(sorting.charAt(i + 1));
    }
    return cursor;
  }

  private static @Nullable GridSpec sizeInTitle(WordReader words, String title) {
    Matcher size = SIZE_IN_TITLE.matcher(title);
    double[] numbers =
        numbers(size.find() ? size.group(1) + " " + size.group(2) + " " + size.group(3) : title);
    if (numbers.length < 3 || !Arrays.stream(numbers, 0, 3).allMatch(Numbers::isInt)) {
      return null;
    }
    // A fourth number moves no cell, and the count of values is checked.
    if (numbers.length > 9 || (numbers.length % 3 != 0 && numbers.length != 4)) {
      throw words.fault(
          "the size comes with "
              + (numbers.length - 3)
              + " more numbers, whose meaning is not known",
          "write this line as \"nx ny nz [dx dy dz [x0 y0 z0]]\"");
    }
    return spec(words, numbers, three(numbers, 3), three(numbers, 6));
  }

  /** GSLIB's own programs write "nvar nx ny nz xmn ymn zmn xsiz ysiz zsiz nsim". */
  private static GridSpec sizeAfterCount(WordReader words, double[] counts) {
    if (counts.length > 11 || (counts.length > 5 && counts.length < 10)) {
      throw words.fault(
          "the size comes with "
              + (counts.length - 4)
              + " more numbers, whose meaning is not known",
          "write this line as \"nvar nx ny nz [xmn ymn zmn xsiz ysiz zsiz] [nsim]\"");
    }
    double[] cell = three(counts, 7);
    double[] corner = new double[cell.length];
    Arrays.setAll(corner, axis -> counts[4 + axis] - cell[axis] / 2);
    return spec(words, three(counts, 1), cell, corner);
  }

  private static GslibHeader geone(WordReader words, Map<String, String> keys, String names) {
    String sorting = keys.getOrDefault("sorting", USUAL_SORTING);
    for (String axis : List.of("x", "y", "z")) {
      sorting += sorting.contains(axis) ? "" : "+" + axis;
    }
    if (!sorting.matches("([+-][xyz]){3}")) {
      throw words.fault(
          "SORTING " + Text.quote(sorting) + " is not an order of cells", "write it as +X+Y+Z");
    }
    GridSpec spec =
        spec(words, keyed(keys, "n", "1"), keyed(keys, "s", "1"), keyed(keys, "o", "0"));
    return new GslibHeader("", spec, List.of(BLANKS.split(names)), 1, sorting);
  }

  private static double[] keyed(Map<String, String> keys, String letter, String usual) {
    return Stream.of("x", "y", "z")
        .mapToDouble(axis -> WordReader.parse(keys.getOrDefault(letter + axis, usual)))
        .toArray();
  }

  private static GridSpec spec(WordReader words, double[] size, double[] cell, double[] origin) {
    String remedy = "a size on the first line is read as \"nx ny nz [dx dy dz [x0 y0 z0]]\"";
    if (size.length < 2 || !Arrays.stream(size).limit(3).allMatch(Numbers::isInt)) {
      throw words.fault("the grid's size is not two or three whole numbers", remedy);
    }
    try {
      return GridSpec.of((int) size[0], (int) size[1], (int) or(size, 2, 1))
          .withCell(or(cell, 0, 1), or(cell, 1, 1), or(cell, 2, 1))
          .withOrigin(or(origin, 0, 0), or(origin, 1, 0), or(origin, 2, 0));
    } catch (InputException e) {
      throw words.fault(String.valueOf(e.getMessage()), remedy);
    }
  }

  private static double or(double[] numbers, int index, double usual) {
    return index < numbers.length ? numbers[index] : usual;
  }

  private static double[] three(double[] numbers, int from) {
    return numbers.length < from + 3 ? new double[0] : Arrays.copyOfRange(numbers, from, from + 3);
  }

  private static String line(WordReader words) throws IOException {
    String line = words.nextLine();
    if (line == null) {
      throw words.fault("the file ends within its header", "export or copy it again");
    }
    return line;
  }

  private static double[] numbers(String line) {
    return BLANKS
        .splitAsStream(line)
        .mapToDouble(WordReader::parse)
        .takeWhile(number -> !Double.isNaN(number))
        .toArray();
  }
}
