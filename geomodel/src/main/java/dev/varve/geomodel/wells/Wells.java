package dev.varve.geomodel.wells;

import dev.varve.geomodel.blocking.Blocking;
import dev.varve.geomodel.blocking.WellsAccess;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.formats.wells.CsvWellWriter;
import dev.varve.geomodel.formats.wells.LengthUnits;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.formats.wells.VerticalAxis;
import dev.varve.geomodel.formats.wells.WellFiles;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.tensor.runtime.Accessors;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Facies seen at points and along wells, in the user's coordinates and codes. Immutable. */
public final class Wells {
  static {
    Accessors.register(
        Wells.class,
        new WellsAccess<Wells, KnownCells>() {
          @Override
          public List<Sample> samples(Wells wells) {
            return wells.samples;
          }

          @Override
          public KnownCells known(int[] cells, int[] facies) {
            return new KnownCells(cells.clone(), facies.clone(), 0, 0, 0, List.of());
          }
        });
  }

  private final List<Sample> samples;
  private final List<String> warnings;
  private final List<String> notes;
  private final List<Units> units;

  /** The units that some samples were read in, each empty if their files state none. */
  private record Units(String map, String depth) {}

  private Wells(List<Sample> samples) {
    this(samples, List.of(), List.of(), List.of());
  }

  private Wells(
      List<Sample> samples, List<String> warnings, List<String> notes, List<Units> units) {
    this.notes = List.copyOf(notes);
    this.units = List.copyOf(units);
    this.samples = List.copyOf(samples);
    this.warnings = List.copyOf(warnings);
  }

  /** No wells, for an unconditional simulation. */
  public static Wells none() {
    return new Wells(List.of());
  }

  /** Starts wells that are given in code. */
  public static Builder builder() {
    return new Builder();
  }

  /** The samples in a CSV, GeoEAS, RMS, Petrel or LAS file. A file without any is refused. */
  public static Wells read(Path file) {
    return read(List.of(file), WellOptions.defaults());
  }

  /**
   * The samples in files that may need collars, surveys, or names for columns and facies. A file
   * without facies is skipped with a warning, unless no file has any.
   */
  public static Wells read(List<Path> files, WellOptions options) {
    List<String> warnings = new ArrayList<>();
    WellFiles reader = new WellFiles(options.settings(), warnings::add);
    List<Sample> samples = reader.read(files);
    Units units = new Units(reader.unit(true), reader.unit(false));
    return new Wells(samples, warnings, reader.notes(), List.of(units));
  }

  /** Writes CSV with a point and a code for each sample; an interval gives its middle. */
  public void write(Path file) {
    OutputFile.write(file, out -> CsvWellWriter.write(samples, out));
  }

  /** These samples and the others. */
  public Wells plus(Wells others) {
    return new Wells(
        Stream.concat(samples.stream(), others.samples.stream()).toList(),
        Stream.concat(warnings.stream(), others.warnings.stream()).toList(),
        Stream.concat(notes.stream(), others.notes.stream()).toList(),
        Stream.concat(units.stream(), others.units.stream()).toList());
  }

  /** The number of samples. */
  public int size() {
    return samples.size();
  }

  /** The number of samples of each facies code. */
  public SortedMap<Integer, Integer> counts() {
    SortedMap<Integer, Integer> counts = new TreeMap<>();
    for (Sample sample : samples) {
      Integer code = sample.label().code();
      if (code != null) {
        counts.merge(code, 1, Integer::sum);
      }
    }
    return Collections.unmodifiableSortedMap(counts);
  }

  /** The number of samples of each facies that has a name but no code. */
  public SortedMap<String, Integer> countsByName() {
    SortedMap<String, Integer> counts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    samples.stream()
        .filter(sample -> sample.label().code() == null)
        .forEach(sample -> counts.merge(sample.label().name(), 1, Integer::sum));
    return Collections.unmodifiableSortedMap(counts);
  }

  /** The names of the wells that have samples, where the files give them. */
  public List<String> names() {
    return samples.stream().map(Sample::well).filter(name -> !name.isEmpty()).distinct().toList();
  }

  /** What reading left out, for the user to see. {@link KnownCells#warnings()} repeats these. */
  public List<String> warnings() {
    return warnings;
  }

  /** Which columns, units and datum reading took, in lines for the user to see. */
  public List<String> notes() {
    return notes;
  }

  /**
   * Assigns the samples to the cells of a grid.
   *
   * <p>An interval, or a row of a log, counts in every cell that it crosses. A point on a face
   * between two cells belongs to the higher index, and the grid's outer faces are inside. Samples
   * outside, or in inactive cells, are skipped. Where a cell's samples differ, the greatest length
   * wins; then the most points; then the facies nearest the cell's centre; then the lowest code. A
   * grid of one layer is a map, on which z is ignored, unless the layer has been given a z origin
   * or thickness of its own.
   *
   * @throws InputException if a facies in the grid is not among {@code facies} by name or code, all
   *     samples lie outside, a well has no collar, the grid has layers and a sample has no z, or
   *     the grid states other units than the wells were read in
   */
  public KnownCells block(GridSpec spec, List<Facies> facies) {
    checkUnits(spec);
    return KnownCells.of(new Blocking(spec, facies).block(samples), warnings);
  }

  /**
   * {@link #block} for each well that meets the grid, by its name. Samples without a name count as
   * one well where their x and y are the same.
   */
  public Map<String, KnownCells> blockEach(GridSpec spec, List<Facies> facies) {
    checkUnits(spec);
    Map<String, List<Sample>> byWell = new LinkedHashMap<>();
    for (Sample sample : samples) {
      byWell.computeIfAbsent(Blocking.wellOf(sample), unused -> new ArrayList<>()).add(sample);
    }
    Blocking blocking = new Blocking(spec, facies);
    Map<String, KnownCells> known = new LinkedHashMap<>();
    byWell.forEach(
        (name, own) -> {
          if (blocking.meetsGrid(own)) {
            known.put(name, KnownCells.of(blocking.block(own), List.of()));
          }
        });
    return known;
  }

  private void checkUnits(GridSpec spec) {
    for (Units read : units) {
      boolean onMap = LengthUnits.differ(read.map(), spec.mapUnit());
      if (onMap || LengthUnits.differ(read.depth(), spec.depthUnit())) {
        throw new InputException(
            "the wells were read in %s, but the grid is in %s"
                .formatted(
                    onMap ? read.map() : read.depth(), onMap ? spec.mapUnit() : spec.depthUnit()),
            "read them with WellOptions.withUnitsOf(grid), which converts them");
      }
    }
  }

  /** Collects samples one by one. */
  public static final class Builder {
    private final List<Sample> samples = new ArrayList<>();

    private Builder() {}

    /** Adds a sample on a map. */
    public Builder add(double x, double y, int code) {
      return add(x, y, Double.NaN, code, true);
    }

    /** Adds a sample in space. */
    public Builder add(double x, double y, double z, int code) {
      return add(x, y, z, code, Double.isFinite(z));
    }

    private Builder add(double x, double y, double z, int code, boolean validZ) {
      Sample.Place place = Sample.Place.of(new Point(x, y, z), VerticalAxis.Z);
      Sample sample =
          new Sample(
              place,
              new Sample.FaciesLabel(code, ""),
              Double.NaN,
              null,
              "",
              null,
              samples.size() + 1L);
      if (!Double.isFinite(x) || !Double.isFinite(y) || !validZ) {
        throw sample.fault("a coordinate is not finite", "leave the sample out");
      }
      samples.add(sample);
      return this;
    }

    /** The samples added so far. */
    public Wells build() {
      return new Wells(samples);
    }
  }
}
