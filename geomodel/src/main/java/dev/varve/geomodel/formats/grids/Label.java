package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a format has no field for, as one word in a place for free text, such as {@code
 * varve:z=depth&rotation=30&1=sand}. Other programs ignore it, and Varve reads it back.
 */
final class Label {
  static final String ELEVATION = "z=elevation";

  private static final String DEPTH = "z=depth";
  private static final String ROTATION = "rotation=";
  private static final Pattern WORD = Pattern.compile("\\hvarve:([\\w%+*.=&-]++)");
  private static final Pattern NAME = Pattern.compile("(-?\\d{1,10})=(.+)");

  private final List<String> entries;

  private Label(List<String> entries) {
    this.entries = entries;
  }

  /** The label of the facies' names, and of further entries. */
  static Label of(List<Facies> facies, String... more) {
    List<String> entries = new ArrayList<>(List.of(more));
    for (Facies one : facies) {
      if (!one.equals(Facies.of(one.code()))) {
        String name = URLEncoder.encode(one.name(), StandardCharsets.UTF_8);
        entries.add(one.code() + "=" + name);
      }
    }
    return new Label(entries);
  }

  /** The label of the names, and of a grid's rotation and depth. */
  static Label of(List<Facies> facies, GridSpec spec) {
    List<String> entries = new ArrayList<>();
    if (spec.isDepth()) {
      entries.add(DEPTH);
    }
    if (spec.rotation() != 0) {
      entries.add(ROTATION + Numbers.format(spec.rotation()));
    }
    return of(facies, entries.toArray(String[]::new));
  }

  /** The label in a file's first lines, which is empty if there is none. */
  static Label find(InputFile file) {
    String head = new String(file.head(), StandardCharsets.ISO_8859_1).replace("\0", "");
    Matcher word = WORD.matcher(head);
    return new Label(word.find() ? List.of(word.group(1).split("&", -1)) : List.of());
  }

  boolean has(String entry) {
    return entries.contains(entry);
  }

  /** The grid, with the depth and rotation that this label states. */
  GridSpec place(GridSpec grid) {
    GridSpec spec = has(DEPTH) ? grid.withDepth(true) : grid;
    for (String entry : entries) {
      if (entry.startsWith(ROTATION)) {
        double degrees = Numbers.parse(entry.substring(ROTATION.length()));
        spec = Double.isFinite(degrees) ? spec.withRotation(degrees) : spec;
      }
    }
    return spec;
  }

  /** The facies' names by code. */
  Map<Integer, String> names() {
    Map<Integer, String> names = new HashMap<>();
    for (String entry : entries) {
      Matcher name = NAME.matcher(entry);
      if (name.matches()
          && Numbers.isInt(Numbers.parse(name.group(1)))
          && !entry.matches(".*%(?!\\p{XDigit}{2}).*")) {
        names.put(
            Integer.valueOf(name.group(1)),
            URLDecoder.decode(name.group(2), StandardCharsets.UTF_8));
      }
    }
    return names;
  }

  /** A variable's name without the label that follows it. */
  static String strip(String name) {
    return WORD.matcher(name).replaceFirst("");
  }

  /** The word after a blank, or nothing if there is nothing to say. */
  String text() {
    return entries.isEmpty() ? "" : " varve:" + String.join("&", entries);
  }
}
