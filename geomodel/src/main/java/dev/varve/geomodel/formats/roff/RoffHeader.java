package dev.varve.geomodel.formats.roff;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** All that a ROFF file holds but the values of its properties, which ROFF calls parameters. */
final class RoffHeader {
  private static final int MOST_ITEMS = 100_000;
  private static final int MOST_SKIPPED_NAMES = 12;
  private static final Pattern GEOMETRY =
      Pattern.compile(
          "dimensions\\.n[XYZ]|translate\\.[xyz]offset|scale\\.[xyz]scale|subgrids\\.nLayers"
              + "|(cornerLines|zvalues|active)\\.data|zvalues\\.splitEnz");

  final List<Parameter> parameters;

  /** The first few keys that Varve does not know. */
  final Set<String> skipped = new TreeSet<>();

  private final InputFile file;
  private final Map<String, double[]> numbers = new HashMap<>();

  /** A property. {@code data} is the key that holds its values. */
  record Parameter(String name, RoffInput.Key data, Map<Integer, String> codeNames) {
    boolean isDiscrete() {
      return !data.type().matches("float|double");
    }
  }

  /** The keys of a parameter, which may come in any order. */
  private static final class Keys {
    String name = "";
    RoffInput.@Nullable Key data;
    final List<String> codeNames = new ArrayList<>();
    final List<Integer> codeValues = new ArrayList<>();
  }

  RoffHeader(InputFile file) throws IOException {
    this.file = file;
    Map<Integer, Keys> byPosition = new LinkedHashMap<>();
    try (RoffInput in = new RoffInput(file)) {
      for (RoffInput.Key key = in.next(); key != null; key = in.next()) {
        if (key.tag().equals("parameter")) {
          read(in, key, byPosition.computeIfAbsent(key.position(), position -> new Keys()));
        } else {
          read(in, key);
        }
        if (byPosition.size() > MOST_ITEMS) {
          throw file.fault("there are more than 100,000 properties", "split the file");
        }
      }
    }
    parameters = byPosition.values().stream().map(this::parameter).toList();
  }

  /** Whether there is a key such as "active.data". */
  boolean has(String key) {
    return numbers.containsKey(key);
  }

  /** A key's values, however many. */
  double[] all(String key) {
    return numbers.getOrDefault(key, new double[0]);
  }

  /** A key's values, of which there must be {@code count}. */
  double[] get(String key, long count) {
    if (all(key).length != count) {
      throw wrongCount(key, all(key).length, count);
    }
    return all(key);
  }

  /** A key's one value, or the usual one if the key is absent. */
  double getOr(String key, double usual) {
    return has(key) ? get(key, 1)[0] : usual;
  }

  InputException wrongCount(String name, long found, long needed) {
    String pattern = "%s has %,d values, but the grid needs %,d";
    return file.fault(
        Text.format(pattern, Text.quote(name), found, needed), RoffInput.EXPORT_AGAIN);
  }

  private void read(RoffInput in, RoffInput.Key key) throws IOException {
    String name = key.toString();
    if (name.equals("filedata.filetype")) {
      String type = in.string();
      if (!type.matches("grid|parameter")) {
        throw in.fault("this ROFF file holds " + Text.quote(type), "export a grid or a property");
      }
    } else if (GEOMETRY.matcher(name).matches()) {
      if (has(name)) {
        throw in.fault(
            "the tag " + Text.quote(key.tag()) + " comes twice, as for a local grid refinement",
            "export the main grid alone");
      }
      double[] values = new double[key.count()];
      for (int i = 0; i < values.length; i++) {
        values[i] = in.number();
      }
      numbers.put(name, values);
    } else if (!key.tag().matches("filedata|version")) {
      skip(key);
    }
  }

  private void read(RoffInput in, RoffInput.Key key, Keys keys) throws IOException {
    if (key.name().startsWith("code") && key.count() > MOST_ITEMS) {
      throw in.fault("a property names more than 100,000 codes", "export it without names");
    }
    switch (key.name()) {
      case "name" -> keys.name = in.string();
      case "data" -> keys.data = key;
      case "codeNames" -> {
        for (int i = 0; i < key.count(); i++) {
          keys.codeNames.add(in.string());
        }
      }
      case "codeValues" -> {
        for (int i = 0; i < key.count(); i++) {
          double code = in.number();
          if (!Numbers.isInt(code)) {
            throw in.fault("the code " + code + " is not a whole number", RoffInput.EXPORT_AGAIN);
          }
          keys.codeValues.add((int) code);
        }
      }
      default -> skip(key);
    }
  }

  private void skip(RoffInput.Key key) {
    if (skipped.size() < MOST_SKIPPED_NAMES) {
      skipped.add(Text.quote(key.toString()));
    }
  }

  private Parameter parameter(Keys keys) {
    String what = "the property " + Text.quote(keys.name);
    if (keys.data == null) {
      throw file.fault(what + " has no data", RoffInput.EXPORT_AGAIN);
    }
    if (!keys.codeNames.isEmpty() && keys.codeNames.size() != keys.codeValues.size()) {
      throw file.fault(what + " has not one code for each name", RoffInput.EXPORT_AGAIN);
    }
    Map<Integer, String> names = new HashMap<>();
    for (int i = 0; i < keys.codeNames.size(); i++) {
      if (!keys.codeNames.get(i).isBlank()) {
        names.put(keys.codeValues.get(i), keys.codeNames.get(i));
      }
    }
    return new Parameter(keys.name, keys.data, names);
  }
}
