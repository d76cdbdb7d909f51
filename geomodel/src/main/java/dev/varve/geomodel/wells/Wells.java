package dev.varve.geomodel.wells;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.formats.wells.CsvWellWriter;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.formats.wells.WellFormats;
import dev.varve.geomodel.formats.wells.WellReader;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Facies seen at points, in the user's coordinates and codes. Immutable. */
public final class Wells {
  private final List<Sample> samples;
  private final List<String> warnings;

  private Wells(List<Sample> samples, List<String> warnings) {
    this.samples = List.copyOf(samples);
    this.warnings = List.copyOf(warnings);
  }

  /** No wells, for an unconditional simulation. */
  public static Wells none() {
    return new Wells(List.of(), List.of());
  }

  /** Starts wells that are given in code. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * The samples in a CSV file with the columns x, y, [z,] facies. A file without any is refused.
   */
  public static Wells read(Path file) {
    return InputFile.read(file, Wells::parse);
  }

  /** Writes the samples as CSV with the columns x, y, [z,] facies. */
  public void write(Path file) {
    OutputFile.write(file, out -> CsvWellWriter.write(samples, out));
  }

  /** These samples and the others. */
  public Wells plus(Wells others) {
    return new Wells(
        Stream.concat(samples.stream(), others.samples.stream()).toList(),
        Stream.concat(warnings.stream(), others.warnings.stream()).toList());
  }

  /** The number of samples. */
  public int size() {
    return samples.size();
  }

  /** The number of samples of each facies code. */
  public SortedMap<Integer, Integer> counts() {
    SortedMap<Integer, Integer> counts = new TreeMap<>();
    samples.forEach(sample -> counts.merge(sample.code(), 1, Integer::sum));
    return Collections.unmodifiableSortedMap(counts);
  }

  /** What reading left out, for the user to see. {@link KnownCells#warnings()} repeats these. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Assigns the samples to the cells of a grid.
   *
   * <p>A sample on a face between two cells belongs to the higher one, and the grid's outer faces
   * are inside. Samples outside are skipped. Where a cell's samples differ, the majority wins; then
   * the facies nearest the cell's centre; then the lowest code. A grid of one layer is a map, on
   * which z is ignored, unless the layer has been given a z origin or thickness of its own.
   *
   * @throws InputException if a code is not among {@code facies}, all samples lie outside, or the
   *     grid has several layers and a sample has no z
   */
  public KnownCells block(GridSpec spec, List<Facies> facies) {
    return new Blocking(spec, facies).block(samples, warnings);
  }

  private static Wells parse(InputFile file) throws IOException {
    WellReader reader =
        WellFormats.readerOf(file)
            .orElseThrow(
                () ->
                    new InputException(
                        file.path(),
                        "these are not wells in a format that Varve reads",
                        "save them as " + WellFormats.readable()));
    List<String> warnings = new ArrayList<>();
    List<Sample> samples = reader.read(file, warnings::add);
    if (samples.isEmpty()) {
      throw new InputException(
          file.path(), "there is no sample with a facies", "add some, or leave the file out");
    }
    return new Wells(samples, warnings);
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
      Sample sample = new Sample(x, y, z, code, null, samples.size() + 1L);
      if (!Double.isFinite(x) || !Double.isFinite(y) || !validZ) {
        throw sample.fault("a coordinate is not finite", "leave the sample out");
      }
      samples.add(sample);
      return this;
    }

    /** The samples added so far. */
    public Wells build() {
      return new Wells(samples, List.of());
    }
  }
}
