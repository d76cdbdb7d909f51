package dev.varve.geomodel.config;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.grid.InputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Values of {@link Setting}s as the user typed them. Each is checked as it is read. */
public record Settings(SortedMap<String, String> values) implements Serializable {
  /** No values. */
  public static final Settings NONE = new Settings(new TreeMap<>());

  /** Copies the values. */
  public Settings {
    values = Collections.unmodifiableSortedMap(new TreeMap<>(values));
  }

  /** These settings with one value set. */
  public Settings with(String name, Object value) {
    SortedMap<String, String> changed = new TreeMap<>(values);
    changed.put(name, value.toString());
    return new Settings(changed);
  }

  /** These settings with a value for {@code name} if they had none. */
  public Settings orElse(String name, Object value) {
    return has(name) ? this : with(name, value);
  }

  /** Whether there is a value. */
  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** Refuses a value for anything but the {@code offered} settings of {@code owner}. */
  public void checkAmong(List<Setting> offered, String owner) {
    List<String> names = offered.stream().map(Setting::name).toList();
    for (Map.Entry<String, String> value : values.entrySet()) {
      if (!names.contains(value.getKey())) {
        throw new InputException(
            owner + " has no setting --" + value.getKey(),
            "leave it out; its settings are " + String.join(", ", names));
      }
    }
  }

  /** A value as it is. */
  public String text(String name) {
    String value = values.get(name);
    if (value == null) {
      throw new InputException("--" + name + " has no value", "give one");
    }
    return value;
  }

  /** One of some words. */
  public String choice(String name, String... words) {
    if (!List.of(words).contains(text(name))) {
      throw invalid(name, "one of " + String.join(", ", words));
    }
    return text(name);
  }

  /** A yes or a no. */
  public boolean flag(String name) {
    return choice(name, "yes", "no").equals("yes");
  }

  /** Whether {@link Setting#PRESET} asks for the paper's settings. */
  public boolean isPaperPreset() {
    return orElse("preset", "cpu").choice("preset", "cpu", "paper").equals("paper");
  }

  /** A number within bounds. */
  public double number(String name, double least, double most) {
    String wanted = "a number from " + least + " to " + most;
    try {
      double value = Double.parseDouble(text(name));
      if (value >= least && value <= most) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw invalid(name, wanted);
    }
    throw invalid(name, wanted);
  }

  /** A whole number within bounds. */
  public int integer(String name, int least, int most) {
    return parse(name, 1, least, most, "a whole number")[0];
  }

  /** Up to {@code longest} whole numbers within bounds, separated by commas. */
  public int[] integers(String name, int longest, int least, int most) {
    return parse(
        name, longest, least, most, "up to " + longest + " whole numbers, separated by commas,");
  }

  /** A size such as 4x8x2, x first, as extents along the axes of at most {@code most} cells. */
  public int[] extents(String name, Axes axes, int most) {
    String wanted =
        "a size such as "
            + axes.specOf(Boxes.cube(axes.rank(), 2))
            + ", with 1 to "
            + most
            + " along each axis";
    if (!text(name).matches("\\d{1,9}(x\\d{1,9}){1,2}")) {
      throw invalid(name, wanted);
    }
    int[] size =
        Arrays.stream((text(name) + "x1").split("x", -1)).mapToInt(Integer::parseInt).toArray();
    for (int axis = 0; axis < 3; axis++) {
      if (size[axis] < 1
          || size[axis] > (axes.names().indexOf("xyz".charAt(axis)) < 0 ? 1 : most)) {
        throw invalid(name, wanted);
      }
    }
    return axes.names().chars().map(axis -> size["xyz".indexOf(axis)]).toArray();
  }

  /** Just one value of a list of so many, under the list's name. A single value stands for all. */
  public Settings item(String name, int index, int count) {
    String[] items = text(name).split(",", -1);
    if (items.length != 1 && items.length != count) {
      throw invalid(
          name, count == 1 ? "one value" : "one value, or " + count + " separated by commas");
    }
    return NONE.with(name, items[items.length == 1 ? 0 : index].strip());
  }

  private int[] parse(String name, int longest, int least, int most, String what) {
    String[] words = text(name).split(",", -1);
    int[] numbers =
        Arrays.stream(words)
            .map(String::strip)
            .filter(word -> word.matches("-?\\d{1,9}"))
            .mapToInt(Integer::parseInt)
            .filter(number -> number >= least && number <= most)
            .toArray();
    if (numbers.length < words.length || numbers.length > longest) {
      throw invalid(name, what + " from " + least + " to " + most);
    }
    return numbers;
  }

  private InputException invalid(String name, String wanted) {
    return new InputException("--" + name + " cannot be '" + text(name) + "'", "give " + wanted);
  }
}
