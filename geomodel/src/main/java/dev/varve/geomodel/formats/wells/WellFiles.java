package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Reads the samples of wells files, with their collars and surveys. */
public final class WellFiles {
  private final WellSettings settings;
  private final Consumer<String> warnings;
  private final LengthUnits units;
  private final CollarsAndSurveys collarsAndSurveys;
  private final Map<Column, String> neverFound = new EnumMap<>(Column.class);
  private final Set<String> neverMapped = new TreeSet<>();

  /** For one call of {@link #read}. What is left out or assumed goes to {@code warnings}. */
  public WellFiles(WellSettings settings, Consumer<String> warnings) {
    this.settings = settings;
    this.warnings = warnings;
    this.units = new LengthUnits(settings.unit, warnings);
    this.collarsAndSurveys = new CollarsAndSurveys(settings.collar);
    neverFound.putAll(settings.columns);
    neverMapped.addAll(settings.facies.keySet());
  }

  /** The samples that have a facies. */
  public List<Sample> read(List<Path> files) {
    settings.collars.forEach(file -> tablesOf(file).forEach(collarsAndSurveys::addCollars));
    settings.surveys.forEach(file -> tablesOf(file).forEach(collarsAndSurveys::addSurveys));
    List<Sample> samples = new ArrayList<>();
    files.forEach(file -> samples.addAll(samplesOf(file)));
    if (!neverFound.isEmpty()) {
      Map.Entry<Column, String> column = neverFound.entrySet().iterator().next();
      throw new InputException(
          "no column in " + files + " is named " + Text.quote(column.getValue()),
          "correct `column` " + column.getKey().ownName());
    }
    neverMapped.forEach(
        name -> warnings.accept("`facies` maps " + Text.quote(name) + ", which no sample has"));
    List<String> unused = collarsAndSurveys.unusedSurveys();
    if (!unused.isEmpty()) {
      warnings.accept(
          unused.size() + " survey(s) place no sample, the first being that of " + unused.get(0));
    }
    return samples;
  }

  private List<RowParser> tablesOf(Path file) {
    List<RowParser> tables =
        WellFormats.read(file, settings.columns, warnings).stream()
            .map(sheet -> new RowParser(sheet, settings, units))
            .toList();
    tables.forEach(table -> neverFound.keySet().removeIf(table::isChosen));
    return tables;
  }

  private List<Sample> samplesOf(Path file) {
    List<RowParser> tables = tablesOf(file);
    if (tables.stream().noneMatch(table -> table.has(Column.FACIES))) {
      throw tables.get(0).missing(Column.FACIES);
    }
    List<Sample> samples = new ArrayList<>();
    List<Long> withoutFacies = new ArrayList<>();
    List<Long> withoutPlace = new ArrayList<>();
    for (RowParser table : tables) {
      List<Table.Row> rows = table.table().rows();
      if (!table.has(Column.FACIES)) {
        rows.forEach(row -> withoutFacies.add(row.line()));
        continue;
      }
      IntFunction<Optional<Sample.Place>> places =
          new SampleLocator(table, collarsAndSurveys, warnings).places();
      for (int i = 0; i < rows.size(); i++) {
        Table.Row row = rows.get(i);
        Optional<Sample.FaciesLabel> label = table.facies(row);
        Optional<Sample.Place> place = label.isEmpty() ? Optional.empty() : places.apply(i);
        if (place.isPresent()) {
          samples.add(
              new Sample(place.get(), label.orElseThrow(), table.well(row), file, row.line()));
        } else {
          (label.isEmpty() ? withoutFacies : withoutPlace).add(row.line());
        }
      }
    }
    tables.forEach(table -> neverMapped.removeAll(table.mappingsUsed()));
    if (samples.isEmpty()) {
      throw new InputException(
          file, "there is no sample with a facies", "add some, or leave the file out");
    }
    warnOfSkipped(file, withoutFacies, "a facies");
    warnOfSkipped(file, withoutPlace, "a position");
    return samples;
  }

  private void warnOfSkipped(Path file, List<Long> lines, String what) {
    if (!lines.isEmpty()) {
      warnings.accept(
          "%s: skipped %s row(s) without %s, the first on line %s"
              .formatted(file, lines.size(), what, lines.get(0)));
    }
  }
}
