package dev.varve.geomodel.field;

import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.inputs.Sizes;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * Some keys of a study file, read by their types. Every fault names the line of its key.
 *
 * @param line that of the table's heading, for faults of no single key; 0 for the whole file
 */
record Keys(Path file, int line, Map<String, Entry> entries) {
  /** A key's value, as the TOML library gives it, and its line. */
  record Entry(Object value, int line) {}

  private static final Pattern SETTING = Pattern.compile("`([a-z][a-z-]*)`");
  private static final Pattern WITH_PAIR = Pattern.compile("`([a-z-]+)` ([^\\s=]+)=([^\\s,;]+)");

  /** The keys of a table, in the order of the file. */
  static Keys of(Path file, int line, TomlTable table) {
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (Map.Entry<String, Object> one : table.entrySet()) {
      TomlPosition position = table.inputPositionOf(List.of(one.getKey()));
      entries.put(
          one.getKey(), new Entry(one.getValue(), position == null ? line : position.line()));
    }
    return new Keys(file, line, entries);
  }

  /** A library's message, with its settings written as a study file has them. */
  static String reworded(String message) {
    String pairs =
        WITH_PAIR
            .matcher(message.replaceAll("(`[a-z-]+`) \"([^\\s=\"]+=\\w+)\"", "$1 $2"))
            .replaceAll(
                pair ->
                    pair.group(3).matches("[A-Z]+|[\\d.]+|\".*\"")
                        ? "$1 = { $2 = $3 }"
                        : "$1 = { $2 = \"$3\" }");
    return SETTING.matcher(pairs).replaceAll("\"$1\"");
  }

  boolean has(String key) {
    return entries.containsKey(key);
  }

  /** The line of a key, or of the table if it lacks that key. */
  int lineOf(String key) {
    Entry entry = entries.get(key);
    return entry == null ? line : entry.line();
  }

  /** The table under a key; an empty one if there is none. */
  Keys table(String key) {
    Object value = value(key);
    if (value != null && !(value instanceof TomlTable)) {
      throw fault(
          key, Text.quote(key) + " is not a table", "write it as " + key + " = { NAME = VALUE }");
    }
    return value == null
        ? new Keys(file, line, Map.of())
        : of(file, lineOf(key), (TomlTable) value);
  }

  /** The tables [key.NAME], by name. */
  Map<String, Keys> tables(String key) {
    String remedy = "start each with [" + key + ".NAME]";
    if (has(key) && !isTable(key)) {
      throw fault(
          key,
          Text.quote(key) + " is not a set of named tables",
          remedy + (key.equals("zone") ? "; the file of the zones is \"zones\"" : ""));
    }
    Keys all = table(key);
    Map<String, Keys> tables = new LinkedHashMap<>();
    for (String name : all.entries.keySet()) {
      if (!all.isTable(name)) {
        throw all.fault(name, "this " + key + " has no name", remedy);
      }
      tables.put(name, all.table(name));
    }
    return tables;
  }

  boolean isTable(String key) {
    return value(key) instanceof TomlTable;
  }

  boolean isNumber(String key) {
    return value(key) instanceof Number;
  }

  /** A value as an option would have it: a list has commas, and true is yes. */
  @Nullable String text(String key) {
    return has(key) ? String.join(",", texts(key)) : null;
  }

  /** The items of a list, or a single value; none if the key is left out. */
  List<String> texts(String key) {
    return items(key).stream().map(item -> textOf(key, item)).toList();
  }

  /** The same, each as a key of its own, since an item may be a table. */
  List<Keys> each(String key) {
    return items(key).stream()
        .map(item -> new Keys(file, line, Map.of(key, new Entry(item, lineOf(key)))))
        .toList();
  }

  /** The values of a table of names, as texts. */
  Map<String, String> pairs(String key) {
    Keys table = table(key);
    Map<String, String> pairs = new LinkedHashMap<>();
    table.entries.keySet().forEach(name -> pairs.put(name, String.join(",", table.texts(name))));
    return pairs;
  }

  /** A value through a parser, whose faults are this key's. */
  <T> @Nullable T parsed(String key, Function<String, T> parser) {
    String text = text(key);
    return text == null ? null : at(key, () -> parser.apply(text));
  }

  /** A size such as "64x64x16", or a list of its numbers. */
  @Nullable GridSpec size(String key) {
    return parsed(key, text -> Sizes.grid(text.replace(',', 'x')));
  }

  @Nullable Double number(String key) {
    Object value = value(key);
    if (value != null
        && !(value instanceof Number number && Double.isFinite(number.doubleValue()))) {
      throw fault(key, Text.quote(key) + " is not a number", "give one, without quotation marks");
    }
    return value == null ? null : ((Number) value).doubleValue();
  }

  @Nullable Long whole(String key) {
    Object value = value(key);
    if (value != null && !(value instanceof Long)) {
      throw fault(
          key, Text.quote(key) + " is not a whole number", "give one, without quotation marks");
    }
    return (Long) value;
  }

  /** A whole number from {@code least} on. */
  int count(String key, int least, int usual) {
    long count = Objects.requireNonNullElse(whole(key), (long) usual);
    if (count < least || count > Integer.MAX_VALUE) {
      throw fault(
          key, Text.quote(key) + " is " + count, "give a whole number from " + least + " on");
    }
    return (int) count;
  }

  boolean flag(String key, boolean usual) {
    String text = text(key);
    if (text != null && !List.of("yes", "no").contains(text)) {
      throw fault(key, Text.quote(key) + " is " + Text.quote(text), "give true or false");
    }
    return text == null ? usual : text.equals("yes");
  }

  /** A path that starts at the study file. */
  Path resolve(String key, String name) {
    try {
      if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
        throw fault(
            key,
            Text.quote(name) + " is not the name of a file",
            "give one; between double quotes, write a Windows path with / and not \\");
      }
      return file.resolveSibling(name);
    } catch (InvalidPathException e) {
      throw fault(key, Text.quote(name) + " is not the name of a file", "give one");
    }
  }

  /** The files to read. In the last part of a name, * and ? stand for any characters. */
  List<Path> files(String key) {
    return texts(key).stream().flatMap(name -> matching(key, name).stream()).distinct().toList();
  }

  /** The one file to read. */
  @Nullable Path input(String key) {
    List<Path> files = files(key);
    if (has(key) && files.size() != 1) {
      throw fault(key, Text.quote(key) + " names " + files.size() + " files", "give one");
    }
    return has(key) ? files.get(0) : null;
  }

  /** The one file to write. */
  @Nullable Path output(String key) {
    if (has(key) && items(key).size() != 1) {
      throw fault(key, Text.quote(key) + " names " + items(key).size() + " files", "give one");
    }
    return has(key) ? resolve(key, texts(key).get(0)) : null;
  }

  InputException fault(String key, String cause, String remedy) {
    int at = lineOf(key);
    return at == 0
        ? new InputException(file, cause, remedy)
        : new InputException(file, at, cause, remedy);
  }

  /** Does work, and blames its faults on the key that their cause names, or else on {@code key}. */
  <T> T at(String key, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      int remedy = message.lastIndexOf("; ");
      if (message.startsWith(file + ", line ") || message.startsWith(file + ": ")) {
        throw e;
      }
      String cause = message.substring(0, remedy);
      String blamed =
          SETTING
              .matcher(cause)
              .results()
              .map(setting -> setting.group(1))
              .filter(this::has)
              .findFirst()
              .orElse(key);
      throw fault(blamed, reworded(cause), reworded(message.substring(remedy + 2)));
    }
  }

  /** The same for work without a result. */
  void check(String key, Runnable work) {
    at(
        key,
        () -> {
          work.run();
          return key;
        });
  }

  private @Nullable Object value(String key) {
    Entry entry = entries.get(key);
    return entry == null ? null : entry.value();
  }

  private List<Object> items(String key) {
    Object value = value(key);
    return value == null
        ? List.of()
        : value instanceof TomlArray list ? list.toList() : List.of(value);
  }

  private String textOf(String key, Object item) {
    if (item instanceof Boolean yes) {
      return yes ? "yes" : "no";
    }
    if (item instanceof Double number && Double.isFinite(number)) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    if (item instanceof String || item instanceof Long) {
      return item.toString();
    }
    throw fault(
        key,
        Text.quote(key) + " has a value of the wrong kind",
        "give a number, or text in quotation marks");
  }

  private List<Path> matching(String key, String name) {
    int last = name.lastIndexOf('/') + 1;
    boolean isPattern = name.substring(last).matches(".*[*?].*");
    Path path = resolve(key, isPattern ? name.substring(0, last) + "any" : name);
    List<Path> found = Files.exists(path) && !isPattern ? List.of(path) : List.of();
    if (isPattern) {
      String regex =
          Pattern.quote(name.substring(last)).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
      String[] names = path.toAbsolutePath().resolveSibling(".").toFile().list();
      // As in a shell, a pattern passes over hidden files.
      found =
          Stream.of(names == null ? new String[0] : names)
              .filter(one -> one.matches(regex) && !one.startsWith("."))
              .sorted()
              .map(path::resolveSibling)
              .filter(Files::isRegularFile)
              .toList();
    }
    if (found.isEmpty()) {
      throw fault(
          key,
          (isPattern ? "no file matches " : "there is no file ") + Text.quote(name),
          "check the path, which starts at the study file's folder");
    }
    return found;
  }
}
