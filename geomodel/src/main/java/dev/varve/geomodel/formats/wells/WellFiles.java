package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Reads the samples of wells files, with their collars and surveys. */
public final class WellFiles {
  private final WellSettings settings;
  private final Consumer<String> warnings;
  private final LengthUnits units;
  private final CollarsAndSurveys collarsAndSurveys;
  private final Map<Column, String> neverFound = new EnumMap<>(Column.class);
  private final Set<String> neverMapped = new TreeSet<>();
  private final Map<String, List<Path>> filesByChoices = new LinkedHashMap<>();
  private final List<InputException> withoutSamples = new ArrayList<>();

  /** For one call of {@link #read}. What is left out or assumed goes to {@code warnings}. */
  public WellFiles(WellSettings settings, Consumer<String> warnings) {
    this.settings = settings;
    this.warnings = warnings;
    this.units = new LengthUnits(settings, warnings);
    this.collarsAndSurveys = new CollarsAndSurveys(settings.collar);
    neverFound.putAll(settings.columns);
    neverMapped.addAll(settings.facies.keySet());
  }

  /** The samples that have a facies. */
  public List<Sample> read(List<Path> files) {
    settings.collars.forEach(file -> readTables(file, collarsAndSurveys::addCollars));
    settings.surveys.forEach(file -> readTables(file, collarsAndSurveys::addSurveys));
    List<Sample> samples = new ArrayList<>();
    files.forEach(file -> samples.addAll(samplesOf(file)));
    if (samples.isEmpty() && !withoutSamples.isEmpty()) {
      throw withoutSamples.get(0);
    }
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

  /** Which columns, units and datum {@link #read} took: a line for the files that are alike. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    filesByChoices.forEach(
        (choices, files) -> {
          String more = files.size() == 1 ? "" : " and " + (files.size() - 1) + " more";
          notes.add(files.get(0) + more + ": " + choices);
        });
    return notes;
  }

  /** The unit of the samples' x and y, or else of their z; empty if no file states one. */
  public String unit(boolean ofMap) {
    return units.result(ofMap);
  }

  private void readTables(Path file, Consumer<RowParser> reader) {
    Choices choices = new Choices();
    tablesOf(file, choices).forEach(reader);
    report(file, choices);
  }

  private void report(Path file, Choices choices) {
    choices.warnings.forEach((what, where) -> warnings.accept(file + ": " + what + where));
    filesByChoices.computeIfAbsent(choices.describe(), unused -> new ArrayList<>()).add(file);
  }

  private List<RowParser> tablesOf(Path file, Choices choices) {
    List<RowParser> tables =
        WellFormats.read(file, settings.columns, warnings).stream()
            .map(sheet -> new RowParser(sheet, settings, units, choices))
            .toList();
    tables.forEach(table -> neverFound.keySet().removeIf(table::isChosen));
    return tables;
  }

  private List<Sample> samplesOf(Path file) {
    Choices choices = new Choices();
    List<RowParser> tables = tablesOf(file, choices);
    String lack =
        "since it has no " + (settings.isLog ? "log " + Text.quote(logName()) : "facies log");
    if (tables.stream().noneMatch(this::hasLog)) {
      withoutSamples.add(
          settings.isLog ? missingLog(tables.get(0)) : tables.get(0).missing(Column.FACIES));
      warnings.accept(
          file + ": skipped, " + lack + (settings.isLog ? "" : "; `column` facies=NAME names one"));
      return List.of();
    }
    List<Sample> samples = new ArrayList<>();
    List<Long> withoutFacies = new ArrayList<>();
    List<Long> withoutPlace = new ArrayList<>();
    for (RowParser table : tables) {
      List<Table.Row> rows = table.table().rows();
      if (!hasLog(table)) {
        String well = Text.quote(table.table().metadata().well());
        warnings.accept(file + ": skipped the well " + well + ", " + lack);
        continue;
      }
      IntFunction<Optional<Sample.Place>> places =
          new SampleLocator(table, collarsAndSurveys).places();
      for (int i = 0; i < rows.size(); i++) {
        Table.Row row = rows.get(i);
        Optional<Sample.FaciesLabel> label = table.facies(row);
        Optional<Sample.Place> place = label.isEmpty() ? Optional.empty() : places.apply(i);
        if (place.isPresent()) {
          samples.add(
              new Sample(
                  place.get(),
                  label.orElseThrow(),
                  table.value(row),
                  table.zone(row),
                  table.well(row),
                  file,
                  row.line()));
        } else {
          (label.isEmpty() ? withoutFacies : withoutPlace).add(row.line());
        }
      }
    }
    tables.forEach(table -> neverMapped.removeAll(table.mappingsUsed()));
    if (samples.isEmpty()) {
      String cause =
          "there is no sample with "
              + (settings.isLog ? "a value of " + Text.quote(logName()) : "a facies")
              + (withoutPlace.isEmpty() ? "" : " and a position");
      withoutSamples.add(new InputException(file, cause, "add some, or leave the file out"));
      warnings.accept(file + ": skipped, since " + cause);
      return samples;
    }
    report(file, choices);
    warnOfSkipped(file, settings.isLog ? List.of() : withoutFacies, "a facies");
    boolean hasOpenEnds = choices.meanings.stream().anyMatch(meaning -> meaning.startsWith("each"));
    warnOfSkipped(
        file,
        withoutPlace,
        hasOpenEnds ? "a position or a thickness, such as a well's last top" : "a position");
    if (!settings.isLog
        && samples.stream().anyMatch(sample -> !Sample.isAscii(sample.label().name()))
        && WellFormats.hasUnknownEncoding(file)) {
      warnings.accept(file + ": " + Sample.ENCODING_CAUSE + "; " + Sample.ENCODING_REMEDY);
      samples.replaceAll(WellFiles::asGarbled);
    }
    return samples;
  }

  private boolean hasLog(RowParser table) {
    return settings.isLog ? table.isChosen(Column.FACIES) : table.has(Column.FACIES);
  }

  private String logName() {
    return settings.columns.getOrDefault(Column.FACIES, "");
  }

  private InputException missingLog(RowParser table) {
    String names =
        table.table().names().stream().limit(40).map(Text::quote).collect(Collectors.joining(", "));
    return table
        .table()
        .headerFault("no column is named " + Text.quote(logName()), "set `log` to one of " + names);
  }

  private static Sample asGarbled(Sample sample) {
    String name = sample.label().name();
    Sample.FaciesLabel label =
        new Sample.FaciesLabel(sample.label().code(), name, !Sample.isAscii(name));
    return new Sample(
        sample.place(),
        label,
        sample.value(),
        sample.zone(),
        sample.well(),
        sample.file(),
        sample.line());
  }

  private void warnOfSkipped(Path file, List<Long> lines, String what) {
    if (!lines.isEmpty()) {
      warnings.accept(
          "%s: skipped %s row(s) without %s, the first on line %s"
              .formatted(file, lines.size(), what, lines.get(0)));
    }
  }
}
