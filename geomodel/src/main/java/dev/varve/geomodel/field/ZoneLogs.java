package dev.varve.geomodel.field;

import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.grid.Facies;
import java.util.List;
import java.util.Objects;

/**
 * Says whether a sample's zone log agrees with a zone. A log is matched by names if any of its
 * names is a zone's, and else by the codes of the zones' file. The key "zone-log" lists a zone's
 * values in the log, or is false to use no log.
 */
final class ZoneLogs {
  private final List<Zonation.Part> parts;
  private final boolean byName;
  private final boolean byCode;

  ZoneLogs(List<Zonation.Part> parts, List<Sample> samples, Messages messages) {
    this.parts = parts;
    List<Sample.ZoneLabel> labels =
        samples.stream().map(Sample::zone).filter(Objects::nonNull).distinct().toList();
    byName = labels.stream().anyMatch(this::namesZone);
    byCode = labels.stream().anyMatch(label -> parts.stream().anyMatch(one -> hasCode(one, label)));
    boolean isListed = parts.stream().anyMatch(one -> !listed(one).isEmpty());
    if (labels.isEmpty()
        || parts.get(0).keys().name().isEmpty()
        || parts.stream().allMatch(ZoneLogs::isOff)) {
      return;
    }
    String log = "zone log " + Text.quote(labels.get(0).column());
    if (isListed || byName || byCode) {
      messages.note(
          "The wells' %s is matched to the zones by %s"
              .formatted(log, isListed ? "\"zone-log\"" : byName ? "name" : "code"));
    } else {
      messages.warn(
          "the wells' %s names none of the zones, and is not used; give each zone its value there as \"zone-log\", or set that to false"
              .formatted(log));
    }
  }

  /** A sample without a zone agrees with every zone. */
  boolean agrees(Sample sample, Zonation.Part part) {
    Sample.ZoneLabel label = sample.zone();
    if (label == null || isOff(part) || part.keys().name().isEmpty()) {
      return true;
    }
    List<String> listed = listed(part);
    if (!listed.isEmpty()) {
      return listed.contains(Text.key(label.name()))
          || listed.contains(String.valueOf(label.code()));
    }
    if (byName && !label.name().isEmpty()) {
      return hasName(part, label);
    }
    return !byCode || label.code() == null || hasCode(part, label);
  }

  private boolean namesZone(Sample.ZoneLabel label) {
    return parts.stream().anyMatch(one -> hasName(one, label));
  }

  private static boolean hasName(Zonation.Part part, Sample.ZoneLabel label) {
    Facies inFile = part.inFile();
    String name = Text.key(label.name());
    return !name.isEmpty()
        && (name.equals(Text.key(part.keys().name()))
            || (inFile != null && name.equals(Text.key(inFile.name()))));
  }

  private static boolean hasCode(Zonation.Part part, Sample.ZoneLabel label) {
    Facies inFile = part.inFile();
    String code = inFile == null ? part.keys().name() : Integer.toString(inFile.code());
    return label.code() != null && code.equals(label.code().toString());
  }

  private static boolean isOff(Zonation.Part part) {
    return part.keys().simulate().texts("zone-log").equals(List.of("no"));
  }

  private static List<String> listed(Zonation.Part part) {
    return part.keys().simulate().texts("zone-log").stream()
        .filter(word -> !List.of("yes", "no").contains(word))
        .map(Text::key)
        .toList();
  }
}
