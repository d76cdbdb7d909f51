package dev.varve.geomodel.properties;

import dev.varve.geomodel.blocking.Blocking;
import dev.varve.geomodel.formats.input.ColumnName;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.grid.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Brings the files of one log to one unit, since the wells of a field come from many hands. */
final class LogUnits {
  private static final Pattern PERCENT = Pattern.compile("%|percent|\\bp\\.?u\\b");
  private static final Pattern SPEED =
      Pattern.compile("(?<![a-z])([cm]?m|ft) ?(?:[/_]|_?per_?) ?(s(?:ec)?|hr?|d(?:ay)?)[)\\]]?$");
  private static final Pattern AREA =
      Pattern.compile("[\\s(\\[_](md|d|darcy|darcies|m\\^?[2\u00B2])[)\\]]?$");
  private static final Map<Character, Integer> SECONDS = Map.of('s', 1, 'h', 3600, 'd', 86_400);
  private static final double MILLIDARCY_IN_SQUARE_METRES = 9.869233e-16;

  /** A unit, and its size in mD or in metres a second. */
  private record Unit(PropertyKind kind, String symbol, double size) {}

  private final PropertyRequest request;
  private final Consumer<String> notes;
  private final Consumer<String> warnings;
  private @Nullable Unit wanted;

  /** Permeabilities become mD, and conductivities take the first unit that a file states. */
  LogUnits(PropertyRequest request, Consumer<String> notes, Consumer<String> warnings) {
    this.request = request;
    this.notes = notes;
    this.warnings = warnings;
    wanted = request.kind() == PropertyKind.PERMEABILITY ? new Unit(request.kind(), "mD", 1) : null;
  }

  /** What to multiply the samples of one file by. */
  double factor(List<Sample> samples) {
    Sample first = samples.get(0);
    String heading = first.label().name();
    String log = first.file() + ": " + Text.quote(heading);
    Unit unit = unitOf(heading.toLowerCase(Locale.ROOT));
    PropertyKind kind = request.kind();
    boolean isSaid = request.settings().has(PropertySettings.KIND);
    if (unit != null
        && unit.kind() != kind
        && (kind.isLogarithmic()
            || (unit.symbol().equals("mD") && !isSaid && !PropertyKind.isOfLogarithms(heading)))) {
      throw new InputException(
          log + " is in " + unit.symbol() + ", which does not suit " + request.name(),
          "set `kind` to " + unit.kind().name().toLowerCase(Locale.ROOT));
    }
    if (kind.isLogarithmic() && !isSaid && PropertyKind.isOfLogarithms(heading)) {
      throw new InputException(
          log + " seems to hold logarithms, but " + request.name() + " takes the values themselves",
          "give a log of those, or if this is one, set `kind` to "
              + kind.name().toLowerCase(Locale.ROOT));
    }
    if (kind.isFraction() && isPercent(samples)) {
      notes.accept(log + " is taken to be in percent, and is divided by 100");
      return 0.01;
    }
    if (unit == null
        && !isSaid
        && kind == PropertyKind.PERMEABILITY
        && heading.matches("(?i)k_?[hvxyz]")) {
      warnings.accept(
          log + " has no unit, and is taken to be in mD; else set `kind` to conductivity");
    }
    if (unit == null || unit.kind() != kind) {
      return 1;
    }
    wanted = wanted == null ? unit : wanted;
    if (unit.size() != wanted.size()) {
      notes.accept(log + " is converted from " + unit.symbol() + " to " + wanted.symbol());
    }
    return unit.size() / wanted.size();
  }

  private static @Nullable Unit unitOf(String heading) {
    Matcher speed = SPEED.matcher(heading);
    if (speed.find()) {
      return new Unit(
          PropertyKind.CONDUCTIVITY,
          speed.group(1) + "/" + speed.group(2),
          ColumnName.metres(speed.group(1)) / SECONDS.getOrDefault(speed.group(2).charAt(0), 1));
    }
    Matcher area = AREA.matcher(heading);
    if (!area.find()) {
      return null;
    }
    return switch (area.group(1)) {
      case "md" -> new Unit(PropertyKind.PERMEABILITY, "mD", 1);
      case "d", "darcy", "darcies" -> new Unit(PropertyKind.PERMEABILITY, "darcies", 1000);
      default ->
          new Unit(PropertyKind.PERMEABILITY, "square metres", 1 / MILLIDARCY_IN_SQUARE_METRES);
    };
  }

  private boolean isPercent(List<Sample> samples) {
    Optional<Boolean> said = request.settings().find(PropertySettings.PERCENT);
    if (said.isPresent()) {
      return said.get();
    }
    List<Sample> positive = samples.stream().filter(one -> one.value() > 0).toList();
    List<Sample> above = positive.stream().filter(one -> one.value() > 1).toList();
    boolean isStated =
        PERCENT.matcher(samples.get(0).label().name().toLowerCase(Locale.ROOT)).find();
    if (!isStated && 2L * above.size() <= positive.size()) {
      if (!above.isEmpty()) {
        throw above
            .get(0)
            .fault(
                request.name()
                    + " is "
                    + Numbers.format(above.get(0).value())
                    + ", though most in the file are below 1",
                "set `percent` to yes if they are percentages, or to no to leave such samples out");
      }
      return false;
    }
    Map<String, List<Sample>> groups =
        positive.stream()
            .collect(
                Collectors.groupingBy(
                    one -> isStated ? "" : Blocking.wellOf(one),
                    LinkedHashMap::new,
                    Collectors.toList()));
    for (List<Sample> own : groups.values()) {
      if (own.stream().allMatch(one -> one.value() <= 1)) {
        throw own.get(0)
            .fault(
                isStated
                    ? "the log's unit is percent, but no value is above 1"
                    : "this well has no value above 1, though most in the file are",
                "set `percent` to yes or no for the whole file, or give each unit a file of its own");
      }
    }
    return true;
  }
}
