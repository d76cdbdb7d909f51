package dev.varve.geomodel.config;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.grid.InputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A named choice, with its type and its bounds. The command line spells it {@code --name label}.
 *
 * @param wanted the valid values in words, for the message that refuses another
 * @param parser gives nothing for a text that is not valid
 */
public record Setting<T>(
    String name, String label, String help, String wanted, Function<String, Optional<T>> parser) {

  /** Any text. */
  public static Setting<String> text(String name, String label, String help) {
    return new Setting<>(name, label, help, "some text", Optional::of);
  }

  /** One of some words. */
  public static Setting<String> choice(String name, List<String> words, String help) {
    return text(name, "NAME", help).where(words::contains, "one of " + String.join(", ", words));
  }

  /** A yes or a no. */
  public static Setting<Boolean> flag(String name, String help) {
    return text(name, "yes|no", help)
        .where(List.of("yes", "no")::contains, "one of yes, no")
        .map("yes"::equals);
  }

  /** A number within bounds. */
  public static Setting<Double> number(
      String name, String label, double least, double most, String help) {
    return text(name, label, help)
        .map(Setting::numberOrNan)
        .where(value -> value >= least && value <= most, "a number from " + least + " to " + most);
  }

  /** A whole number within bounds. */
  public static Setting<Integer> integer(String name, int least, int most, String help) {
    String wanted = "a whole number from " + least + " to " + most;
    return text(name, "N", help)
        .map(String::strip)
        .where(word -> word.matches("-?\\d{1,9}"), wanted)
        .map(Integer::parseInt)
        .where(value -> value >= least && value <= most, wanted);
  }

  /** Up to {@code longest} whole numbers within bounds, separated by commas. */
  public static Setting<int[]> integers(
      String name, String label, int longest, int least, int most, String help) {
    String wanted = "up to %d whole numbers, separated by commas, from %d to %d";
    return integer(name, least, most, help)
        .list(label)
        .where(list -> list.size() <= longest, wanted.formatted(longest, least, most))
        .map(list -> list.stream().mapToInt(Integer::intValue).toArray());
  }

  /** A size such as 4x8x2, x first, as extents along the axes of at most {@code most} cells. */
  public static Setting<int[]> extents(String name, Axes axes, int most, String help) {
    String wanted =
        "a size such as %s, with 1 to %d along each axis"
            .formatted(axes.specOf(Boxes.cube(axes.rank(), 2)), most);
    IntUnaryOperator largest = axis -> axes.names().indexOf("xyz".charAt(axis)) < 0 ? 1 : most;
    return text(name, "NXxNY[xNZ]", help)
        .where(text -> text.matches("\\d{1,9}(x\\d{1,9}){1,2}"), wanted)
        .map(text -> Stream.of((text + "x1").split("x", -1)).mapToInt(Integer::parseInt).toArray())
        .where(
            size ->
                IntStream.range(0, 3)
                    .allMatch(i -> size[i] >= 1 && size[i] <= largest.applyAsInt(i)),
            wanted)
        .map(size -> axes.names().chars().map(axis -> size["xyz".indexOf(axis)]).toArray());
  }

  /** The value that a text stands for; one that is not valid is refused. */
  public T parse(String text) {
    return parser
        .apply(text)
        .orElseThrow(
            () -> new InputException("`" + name + "` cannot be '" + text + "'", "give " + wanted));
  }

  /** This setting with other help. */
  public Setting<T> withHelp(String other) {
    return new Setting<>(name, label, other, wanted, parser);
  }

  /** This setting with only those values that pass a test, which {@code valid} puts in words. */
  public Setting<T> where(Predicate<T> test, String valid) {
    return new Setting<>(name, label, help, valid, parser.andThen(value -> value.filter(test)));
  }

  /** This setting with its values converted. */
  public <U> Setting<U> map(Function<T, U> convert) {
    return new Setting<>(name, label, help, wanted, parser.andThen(value -> value.map(convert)));
  }

  /** Any number of such values, separated by commas. */
  public Setting<List<T>> list(String listLabel) {
    return new Setting<>(
        name,
        listLabel,
        help,
        wanted,
        text -> {
          String[] items = text.split(",", -1);
          List<T> values =
              Stream.of(items).flatMap(item -> parser.apply(item.strip()).stream()).toList();
          return values.size() == items.length ? Optional.of(values) : Optional.empty();
        });
  }

  private static double numberOrNan(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
