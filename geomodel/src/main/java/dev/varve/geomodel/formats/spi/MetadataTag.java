package dev.varve.geomodel.formats.spi;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.LengthUnit;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a format has no field for, as one word in a place for free text, such as {@code
 * varve:z=depth&rotation=30&1=sand}. Other programs ignore it, and Varve reads it back.
 */
public record MetadataTag(List<String> entries) {
  /** The entry for a grid in elevation, in a format that otherwise implies depth. */
  public static final String ELEVATION = "z=elevation";

  private static final String DEPTH = "z=depth";
  private static final String MAP = "map=";
  private static final String ROTATION = "rotation";
  private static final String MAP_UNIT = "mapunit";
  private static final String DEPTH_UNIT = "depthunit";
  private static final String MAP_AXES = "mapaxes";
  private static final String SUBGRIDS = "subgrids";
  private static final Pattern WORD = Pattern.compile("\\hvarve:([\\w%+*.=&-]++)");
  private static final Pattern NAME = Pattern.compile("(-?\\d{1,10})=(.+)");

  /** The tag of further entries, then of the facies' names, or of the maps' if there are none. */
  public static MetadataTag of(PropertyStack stack, String... more) {
    List<String> entries = new ArrayList<>(List.of(more));
    if (stack.discrete() == 0) {
      stack.properties().forEach(map -> entries.add(MAP + map.name()));
    }
    return of(stack.first().classes(), stack.spec(), entries);
  }

  /** The tag of some entries, then of what every tag has: units, map axes, sub-grids and names. */
  public static MetadataTag of(List<Facies> facies, GridSpec spec, List<String> first) {
    List<String> entries = new ArrayList<>(first);
    Stream.of(
            MAP_UNIT + "=" + spec.mapUnit(),
            DEPTH_UNIT + "=" + spec.depthUnit(),
            entry(MAP_AXES, spec.mapAxes()),
            entry(SUBGRIDS, spec.subgrids()))
        .filter(entry -> !entry.endsWith("="))
        .forEach(entries::add);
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
      entries.add(entry(ROTATION, List.of(spec.rotation())));
    }
    return of(facies, spec, entries);
  }

  /** An entry that {@link #numbers} reads back. */
  public static String entry(String key, List<? extends Number> numbers) {
    return numbers.stream()
        .map(number -> Numbers.format(number.doubleValue()))
        .collect(Collectors.joining("_", key + "=", ""));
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

  /** The numbers of an entry; none if it is absent or damaged. */
  public double[] numbers(String key) {
    double[] numbers = Stream.of(value(key).split("_", -1)).mapToDouble(Numbers::parse).toArray();
    return Arrays.stream(numbers).allMatch(Double::isFinite) ? numbers : new double[0];
  }

  /** The grid, with what this tag states. The format's own units, axes and sub-grids come first. */
  GridSpec place(GridSpec grid) {
    GridSpec spec = has(DEPTH) ? grid.withDepth(true) : grid;
    double[] rotation = numbers(ROTATION);
    spec = rotation.length == 1 ? spec.withRotation(rotation[0]) : spec;
    spec = spec.withUnits(unit(MAP_UNIT, spec.mapUnit()), unit(DEPTH_UNIT, spec.depthUnit()));
    double[] axes = numbers(MAP_AXES);
    if (axes.length == 6 && spec.mapAxes().isEmpty()) {
      spec = spec.withMapAxes(Arrays.stream(axes).boxed().toList());
    }
    double[] layers = numbers(SUBGRIDS);
    if (spec.subgrids().isEmpty()
        && Arrays.stream(layers).allMatch(n -> n >= 1 && Numbers.isInt(n))
        && Arrays.stream(layers).sum() == spec.nz()) {
      spec = spec.withSubgrids(Arrays.stream(layers).mapToObj(n -> (int) n).toList());
    }
    return spec;
  }

  private String unit(String key, String own) {
    String tagged = LengthUnit.parse(value(key)).map(LengthUnit::symbol).orElse("");
    // Eclipse has one word for both kinds of foot.
    return own.isEmpty() || (own.equals("ft") && tagged.equals("usft")) ? tagged : own;
  }

  private String value(String key) {
    return entries.stream()
        .filter(entry -> entry.startsWith(key + "="))
        .map(entry -> entry.substring(key.length() + 1))
        .findFirst()
        .orElse("");
  }

  /** The names of the maps, in a format that cannot give them in full. */
  public List<String> maps() {
    return entries.stream()
        .filter(e -> e.startsWith(MAP))
        .map(e -> e.substring(MAP.length()))
        .toList();
  }

  /** The facies' names by code. */
  public Map<Integer, String> names() {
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
