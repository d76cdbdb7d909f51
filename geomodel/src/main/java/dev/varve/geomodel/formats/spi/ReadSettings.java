package dev.varve.geomodel.formats.spi;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a file that does not describe itself.
 *
 * @param size the grid's size
 * @param axes an array's axes, slowest first, as distinct letters of "nzyx"
 * @param variable the one variable, keyword or array to read
 * @param noData the value of cells without data
 */
public record ReadSettings(
    @Nullable GridSpec size,
    @Nullable String axes,
    @Nullable String variable,
    @Nullable Double noData) {
  private static final int MOST_LISTED = 12;
  private static final Pattern FACIES = Pattern.compile("(?i)facies(_\\d+)?( .*)?");

  /** Checks the axes, which may come in any case and with commas. */
  public ReadSettings {
    if (axes != null) {
      String given = axes;
      axes = given.toLowerCase(Locale.ROOT).replaceAll("[, ]", "");
      if (!axes.matches("[nzyx]{2,4}") || axes.chars().distinct().count() < axes.length()) {
        throw new InputException(
            Text.quote(given) + " is not an order of axes",
            "give two to four of the letters n, z, y and x, each once, such as zyx or nyx");
      }
    }
  }

  /** Refuses a grid of another size than the user gave. */
  void checkSize(InputFile file, GridSpec found) {
    if (size != null
        && (size.nx() != found.nx() || size.ny() != found.ny() || size.nz() != found.nz())) {
      throw file.fault("the grid is " + found + ", but `grid` says " + size, "leave `grid` out");
    }
  }

  /**
   * The positions to read among a file's names: the one asked for, else the facies, else all but
   * coordinates and indices. {@link GridBuilder} refuses physical properties as facies.
   */
  public int[] select(InputFile file, List<String> names) {
    if (variable != null) {
      return new int[] {choose(file, names)};
    }
    int[] facies =
        IntStream.range(0, names.size())
            .filter(i -> FACIES.matcher(names.get(i)).matches())
            .toArray();
    if (facies.length > 0) {
      return facies;
    }
    int[] values =
        IntStream.range(0, names.size()).filter(i -> !Variables.isPosition(names.get(i))).toArray();
    return values.length > 0 ? values : IntStream.range(0, names.size()).toArray();
  }

  /** The position of {@link #variable} among a file's names, or -1 if none was asked for. */
  public int choose(InputFile file, List<String> names) {
    if (variable == null) {
      return -1;
    }
    if (names.contains(variable)) {
      return names.indexOf(variable);
    }
    // Petrel follows a name with its unit.
    IntPredicate isAlike =
        i -> (names.get(i) + " ").regionMatches(true, 0, variable + " ", 0, variable.length() + 1);
    int[] alike = IntStream.range(0, names.size()).filter(isAlike).toArray();
    if (alike.length != 1) {
      throw file.fault(
          (alike.length == 0 ? "no variable is named " : "several variables are named like ")
              + Text.quote(variable),
          chooseAmong(names));
    }
    return alike[0];
  }

  /** The same, for formats from which only one variable can be read at a time. */
  public int chooseOne(InputFile file, List<String> names) {
    if (variable == null && names.size() > 1) {
      throw file.fault("there are " + names.size() + " arrays", chooseAmong(names));
    }
    return Math.max(0, choose(file, names));
  }

  /** The remedy that lists a file's variables. */
  public static String chooseAmong(List<String> names) {
    String some =
        names.stream().limit(MOST_LISTED).map(Text::quote).collect(Collectors.joining(", "));
    return "set `variable` to one of " + some + (names.size() > MOST_LISTED ? ", ..." : "");
  }
}
