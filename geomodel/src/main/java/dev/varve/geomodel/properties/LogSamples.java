package dev.varve.geomodel.properties;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.formats.wells.WellFiles;
import dev.varve.geomodel.formats.wells.WellOptionsAccess;
import dev.varve.geomodel.formats.wells.WellSettings;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.wells.WellOptions;
import dev.varve.tensor.runtime.Accessors;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The samples of a property's log, in the units that simulators take, without impossible values.
 */
final class LogSamples {
  private static final double LEAST_PERMEABILITY = 1e-3;

  private LogSamples() {}

  /** Reads a property's log; none if it has no log. */
  static List<Sample> read(
      PropertyRequest request,
      List<Path> files,
      WellOptions options,
      Consumer<String> notes,
      Consumer<String> warnings) {
    Optional<String> log = request.settings().find(PropertySettings.LOG);
    if (log.isEmpty()) {
      return List.of();
    }
    if (files.isEmpty()) {
      throw new InputException(
          "`log` is " + Text.quote(log.get()) + ", but there are no wells", "give `wells`");
    }
    WellFiles reader = new WellFiles(settingsOf(options).forLog(log.get()), warnings);
    Map<String, List<Sample>> byFile = new LinkedHashMap<>();
    reader
        .read(files)
        .forEach(
            one ->
                byFile
                    .computeIfAbsent(String.valueOf(one.file()), file -> new ArrayList<>())
                    .add(one));
    reader.notes().forEach(notes);
    List<Sample> samples = new ArrayList<>();
    LogUnits units = new LogUnits(request, notes, warnings);
    for (List<Sample> own : byFile.values()) {
      double factor = units.factor(own);
      own.forEach(one -> samples.add(withValue(one, factor * one.value())));
    }
    return request.kind() == PropertyKind.OTHER
        ? samples
        : possible(request.kind(), samples, warnings);
  }

  static WellSettings settingsOf(WellOptions options) {
    return ((WellOptionsAccess<WellOptions>) Accessors.of(WellOptions.class)).settings(options);
  }

  private static List<Sample> possible(
      PropertyKind kind, List<Sample> samples, Consumer<String> warnings) {
    Predicate<Sample> isImpossible =
        one -> one.value() < 0 || (kind.isFraction() && one.value() > 1);
    warn(
        samples.stream().filter(isImpossible).toList(),
        (kind.isLogarithmic() ? "are negative" : "lie outside 0 to 1") + ", and are left out",
        warnings);
    List<Sample> kept = samples.stream().filter(isImpossible.negate()).toList();
    if (!kind.isLogarithmic()) {
      return kept;
    }
    double least =
        kept.stream()
            .mapToDouble(Sample::value)
            .filter(value -> value > 0)
            .reduce(LEAST_PERMEABILITY, Math::min);
    warn(
        kept.stream().filter(one -> one.value() == 0).toList(),
        "are 0, which has no logarithm, and count as " + Numbers.format(least),
        warnings);
    return kept.stream().map(one -> withValue(one, Math.max(least, one.value()))).toList();
  }

  private static void warn(List<Sample> affected, String what, Consumer<String> warnings) {
    if (!affected.isEmpty()) {
      Sample first = affected.get(0);
      warnings.accept(
          "%s sample(s) of %s %s; the first is in %s"
              .formatted(affected.size(), Text.quote(first.label().name()), what, first.source()));
    }
  }

  private static Sample withValue(Sample sample, double value) {
    return new Sample(
        sample.place(),
        sample.label(),
        value,
        sample.zone(),
        sample.well(),
        sample.file(),
        sample.line());
  }
}
