package dev.varve.geomodel.formats.spi;

import dev.varve.geomodel.facies.FaciesNames;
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
public record MetadataTag(List<String> entries) {
  /** The entry for a grid in elevation, in a format that otherwise implies depth. */
  public static final String ELEVATION = "z=elevation";

  private static final String DEPTH = "z=depth";
  private static final String MAP = "map=";
  private static final String ROTATION = "rotation=";
  private static final Pattern WORD = Pattern.compile("\\hvarve:([\\w%+*.=&-]++)");
  private static final Pattern NAME = Pattern.compile("(-?\\d{1,10})=(.+)");

  /** The tag of further entries, then of the facies' names, or of the maps' if there are none. */
  public static MetadataTag of(PropertyStack stack, String... more) {
    List<String> entries = new ArrayList<>(List.of(more));
    if (stack.discrete() == 0) {
      stack.properties().forEach(map -> entries.add(MAP + map.name()));
    }
    return of(stack.first().classes(), entries);
  }

  private static MetadataTag of(List<Facies> facies, List<String> entries) {
    for (Facies one : facies) {
      if (FaciesNames.isNamed(one)) {
        entries.add(one.code() + "=" + URLEncoder.encode(one.name(), StandardCharsets.UTF_8));
      }
    }
    return new MetadataTag(entries);
  }

  /** The tag of the names, and of a grid's rotation and depth. */
  public static MetadataTag of(List<Facies> facies, GridSpec spec) {
    List<String> entries = new ArrayList<>();
    if (spec.isDepth()) {
      entries.add(DEPTH);
    }
    if (spec.rotation() != 0) {
      entries.add(ROTATION + Numbers.format(spec.rotation()));
    }
    return of(facies, entries);
  }

  /** The tag in a file's first lines, which is empty if there is none. */
  public static MetadataTag find(InputFile file) {
    String head = new String(file.head(), StandardCharsets.ISO_8859_1).replace("\0", "");
    Matcher word = WORD.matcher(head);
    return new MetadataTag(word.find() ? List.of(word.group(1).split("&", -1)) : List.of());
  }

  /** Whether the tag has an entry. */
  public boolean has(String entry) {
    return entries.contains(entry);
  }

  /** The grid, with the depth and rotation that this tag states. */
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

  /** The names of the maps, in a format that cannot give them in full. */
  public List<String> maps() {
    return entries.stream()
        .filter(e -> e.startsWith(MAP))
        .map(e -> e.substring(MAP.length()))
        .toList();
  }

  /** The facies' names by code. */
  Map<Integer, String> names() {
    Map<Integer, String> names = new HashMap<>();
    for (String entry : entries) {
      Matcher name = NAME.matcher(entry);
      if (name.matches()
          && Numbers.isInt(Numbers.parse(name.group(1)))
          && !entry.matches(".*%(?!\\p{XDigit}{2}).*")) {
        String decoded = URLDecoder.decode(name.group(2), StandardCharsets.UTF_8);
        names.put(Integer.valueOf(name.group(1)), decoded);
      }
    }
    return names;
  }

  /** A variable's name without the tag that follows it. */
  static String strip(String name) {
    return WORD.matcher(name).replaceFirst("");
  }

  /** The word after a blank, or nothing if there is nothing to say. */
  public String text() {
    return entries.isEmpty() ? "" : " varve:" + String.join("&", entries);
  }
}
