package dev.varve.geomodel.field;

import dev.varve.geomodel.blocking.Blocked;
import dev.varve.geomodel.blocking.Blocking;
import dev.varve.geomodel.blocking.WellsAccess;
import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.inputs.Sizes;
import dev.varve.geomodel.inputs.WellReading;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.WellOptions;
import dev.varve.geomodel.wells.Wells;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;

/** Blocks a study's wells zone by zone, and keeps count of what became of each sample. */
final class FieldWells {
  /** From worst to best. A sample that crosses several zones counts for the best that it met. */
  private enum Fate {
    OUTSIDE,
    WRONG_ZONE,
    CONFLICT,
    USED
  }

  /** Zones may read a file in different ways, so a sample is known by where it stands. */
  private record Row(String well, String source) {
    Row(Sample sample) {
      this(Blocking.wellOf(sample), sample.source());
    }
  }

  private final GridSpec grid;
  private final Messages messages;
  private final Map<List<Object>, List<Sample>> read = new LinkedHashMap<>();
  private final Map<Row, Fate> fates = new LinkedHashMap<>();
  private final ZoneLogs logs;

  FieldWells(GridSpec grid, List<Zonation.Part> parts, Messages messages) {
    this.grid = grid;
    this.messages = messages;
    parts.forEach(part -> samplesOf(part.keys().simulate()));
    logs = new ZoneLogs(parts, read.values().stream().flatMap(List::stream).toList(), messages);
  }

  /** What some keys say of wells files. */
  static WellReading reading(Keys keys) {
    return new WellReading(
        keys.pairs("column"),
        keys.pairs("facies"),
        keys.files("collars"),
        keys.parsed("collar", Sizes::place),
        keys.files("survey"),
        keys.number("well-no-data"),
        keys.text("unit"));
  }

  /**
   * The wells in a zone. A sample is in conflict if only other zones of the field have its facies,
   * or if the zone has a single facies and the sample any other.
   */
  ZoneWells block(Zonation.Part part, List<Facies> facies, List<Facies> ofField) {
    Keys keys = part.keys().simulate();
    Blocking blocking = new Blocking(part.grid(), facies);
    List<Sample> inZone = new ArrayList<>();
    Set<String> otherZones = new TreeSet<>();
    List<Sample> ofOthers = new ArrayList<>();
    for (Sample sample : samplesOf(keys)) {
      if (!keys.at("wells", () -> blocking.meetsGrid(List.of(sample)))) {
        record(sample, Fate.OUTSIDE);
      } else if (!logs.agrees(sample, part)) {
        record(sample, Fate.WRONG_ZONE);
        Sample.ZoneLabel label = Objects.requireNonNull(sample.zone());
        otherZones.add(
            label.name().isEmpty() ? String.valueOf(label.code()) : Text.quote(label.name()));
      } else if (!isAmong(facies, sample) && (facies.size() == 1 || isAmong(ofField, sample))) {
        record(sample, Fate.CONFLICT);
        ofOthers.add(sample);
      } else {
        inZone.add(sample);
      }
    }
    if (facies.size() > 1 && !ofOthers.isEmpty()) {
      messages.warn(
          "zone %s: %s well sample(s) have a facies that only other zones have, and are left out; the first is in %s"
              .formatted(part.keys().name(), ofOthers.size(), ofOthers.get(0).source()));
    }
    if (inZone.isEmpty() && ofOthers.isEmpty() && !otherZones.isEmpty()) {
      messages.warn(
          "zone %s has no well sample left, since the zone log says %s in its cells; if that is this zone, give it as \"zone-log\""
              .formatted(part.keys().name(), String.join(", ", otherZones)));
    }
    Blocked blocked = keys.at("wells", () -> blocking.block(inZone));
    blocked.doubts().forEach(messages::warn);
    for (int i = 0; i < inZone.size(); i++) {
      record(inZone.get(i), blocked.used().get(i) ? Fate.USED : Fate.CONFLICT);
    }
    return ZoneWells.of(blocking, blocked, inZone);
  }

  /** Whether a sample's zone log allows it in a zone. */
  boolean admits(Sample sample, Zonation.Part part) {
    return logs.agrees(sample, part);
  }

  /** Each well's samples, once all zones are blocked. Wells that meet no zone are refused. */
  List<WellCount> counts(Keys field) {
    if (!fates.isEmpty() && fates.values().stream().allMatch(Fate.OUTSIDE::equals)) {
      List<Sample> all = read.values().stream().flatMap(List::stream).toList();
      field.check(
          "wells",
          () -> {
            throw new Blocking(grid, List.of()).allOutside(all);
          });
    }
    Map<String, int[]> byWell = new LinkedHashMap<>();
    fates.forEach(
        (row, fate) -> byWell.computeIfAbsent(row.well(), name -> new int[4])[column(fate)]++);
    List<WellCount> counts = new ArrayList<>();
    byWell.forEach((name, n) -> counts.add(new WellCount(name, n[0], n[1], n[2], n[3])));
    WellCount all = WellCount.sum(counts);
    if (all.wrongZone() > 0) {
      int inside = all.used() + all.inConflict() + all.wrongZone();
      messages.warn(
          "%s of the %s well samples in the zones lie in another zone than their zone log says, and are left out%s"
              .formatted(
                  all.wrongZone(),
                  inside,
                  2 * all.wrongZone() > inside
                      ? "; check the depths, and the log's values in \"zone-log\""
                      : ""));
    }
    return counts;
  }

  private static int column(Fate fate) {
    return switch (fate) {
      case USED -> 0;
      case OUTSIDE -> 1;
      case WRONG_ZONE -> 2;
      case CONFLICT -> 3;
    };
  }

  private static boolean isAmong(List<Facies> facies, Sample sample) {
    Integer code = sample.label().code();
    return FaciesNames.byName(sample.label().name(), facies).isPresent()
        || (code != null && FaciesNames.byCode(code, facies).isPresent());
  }

  private void record(Sample sample, Fate fate) {
    fates.merge(new Row(sample), fate, BinaryOperator.maxBy(Comparator.naturalOrder()));
  }

  private List<Sample> samplesOf(Keys keys) {
    List<Path> files = keys.files("wells");
    WellReading reading = reading(keys);
    return read.computeIfAbsent(
        List.of(files, reading),
        unused -> {
          WellOptions options = keys.at("column", () -> reading.options().withUnitsOf(grid));
          Wells wells =
              files.isEmpty() ? Wells.none() : keys.at("wells", () -> Wells.read(files, options));
          wells.notes().forEach(messages::note);
          // Most of a log lies above the reservoir, so rows without a facies are no surprise.
          wells.warnings().stream()
              .filter(one -> !one.contains("row(s) without a facies"))
              .forEach(messages::warn);
          return WellsAccess.of(Wells.class, KnownCells.class).samples(wells);
        });
  }
}
