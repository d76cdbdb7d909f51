package dev.varve.geomodel.formats.spi;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds facies grids or continuous volumes of the numbers that a reader finds. */
public final class GridBuilder {
  // Among them are the no-data values of LAS, SGeMS and DeeSse. GSLIB's is 1e21, of either sign.
  private static final double[] USUAL_NO_DATA = {-999, -999.25, -9999, -99999, -9966699, -9999999};
  private static final double HUGE = 1e20;
  private static final String NOT_FACIES_REMEDY = "give a grid of whole-number facies codes";

  private final InputFile file;
  private final MetadataTag tag;
  private final ReadSettings settings;
  private final boolean continuous;
  private boolean usualNoData;
  private double noData;
  private double noDataSeen = Double.NaN;
  private List<String> names = List.of();
  private List<String> variables = List.of();
  private @Nullable GridSpec spec;
  private @Nullable FaciesGridBuilder facies;
  private float[][] floats = {};
  private boolean hasData;
  private @Nullable String whyNotFacies;

  /** A builder of {@link #volumes} if {@code continuous}, and else of {@link #grids}. */
  public GridBuilder(InputFile file, ReadSettings settings, boolean continuous) {
    this.file = file;
    this.tag = MetadataTag.find(file);
    this.settings = settings;
    this.continuous = continuous;
    Double given = settings.noData();
    this.usualNoData = given == null;
    this.noData = given == null ? Double.NaN : given;
  }

  /** Takes a cell's index and its value. */
  @FunctionalInterface
  public interface CellSink {
    /** Takes one value. */
    void accept(int cell, double value);
  }

  /** Takes the file's own no-data value in place of the usual ones, unless the user gave one. */
  public void markNoData(double value) {
    if (settings.noData() == null) {
      usualNoData = false;
      noData = value;
    }
  }

  /** Refuses to take as facies what the format says is continuous. */
  public void requireContinuous(String what) {
    if (!continuous) {
      whyNotFacies = "this is " + what + ", not facies";
      throw file.fault(whyNotFacies, NOT_FACIES_REMEDY);
    }
  }

  /** Refuses to take as continuous what can only be facies. */
  public void requireFacies(String why) {
    if (continuous) {
      throw file.fault(why + ", where numbers are needed", "set `variable` to a column of numbers");
    }
  }

  /** Allocates the grids, so first make sure that the file can hold as much as it promises. */
  public void start(GridSpec grid, int count) {
    settings.checkSize(file, grid);
    spec = tag.place(grid);
    if (continuous) {
      floats =
          FaciesGridBuilder.allocate(
              file, grid, count, Float.BYTES, () -> new float[count][grid.cells()]);
    } else {
      facies = new FaciesGridBuilder(file, spec, count);
      tag.names().forEach(facies::name);
    }
  }

  /** Marks every cell as without data, for formats that list only some. */
  public void clear(int count) {
    int cells = spec().cells();
    for (int grid = 0; grid < count; grid++) {
      for (int cell = 0; cell < cells; cell++) {
        set(grid, cell, Double.NaN);
      }
    }
  }

  /** Names the grids or volumes, where the file does. */
  public void nameArrays(List<String> arrays) {
    noteVariables(arrays);
    names = variables;
  }

  /** Takes the names of the variables that are read, where these do not name one grid each. */
  public void noteVariables(List<String> read) {
    variables = read.stream().map(MetadataTag::strip).toList();
  }

  /** Names a facies, once started. */
  public void nameFacies(int code, String name) {
    if (facies != null) {
      facies.name(code, name);
    }
  }

  /** Sets a cell, to no data for NaN or a no-data value, or refuses a value that is not facies. */
  public void put(int grid, int cell, double value) {
    if (!set(grid, cell, value)) {
      throw file.fault(refuse(grid, value), remedy());
    }
  }

  /** The same, for a value on a line of a text. */
  public void put(int grid, int cell, double value, long line) {
    if (!set(grid, cell, value)) {
      throw file.fault(line, refuse(grid, value), remedy());
    }
  }

  /** Why a value was refused, if one was. */
  public Optional<String> whyNotFacies() {
    return Optional.ofNullable(whyNotFacies);
  }

  /** The grid, once started. */
  public GridSpec spec() {
    return Objects.requireNonNull(spec);
  }

  /** One name for each grid or volume, or none. */
  public List<String> names() {
    return names;
  }

  /**
   * The facies grids, once every cell is set. Coordinates, indices and physical properties are
   * refused, unless the user named them.
   */
  public List<Grid> grids() {
    for (String name : settings.variable() == null ? variables : List.<String>of()) {
      boolean isPosition = Variables.isPosition(name);
      if (isPosition && variables.size() == 1) {
        // Geostatistics often calls its one variable Z, and machine learning calls it x.
        warn(Text.quote(name) + " is taken as facies, although its name could be a coordinate's");
      } else if (isPosition || Variables.isPhysical(name)) {
        String what = isPosition ? "a coordinate or an index" : "a physical property";
        whyNotFacies = Text.quote(name) + " is the name of " + what + ", so these are not facies";
        throw file.fault(
            whyNotFacies,
            variables.size() > 1
                ? ReadSettings.chooseAmong(variables)
                : "if it does hold facies codes, give its name as `variable`");
      }
    }
    finish();
    return Objects.requireNonNull(facies).build();
  }

  /** The volumes, once every cell is set. */
  public List<Volume> volumes() {
    finish();
    List<Volume> volumes = new ArrayList<>();
    for (int i = 0; i < floats.length; i++) {
      volumes.add(Volume.of(spec(), floats[i]).from(file.toString()));
      floats[i] = new float[0]; // So that no more than one is held twice.
    }
    return volumes;
  }

  /** Warns of something that could have been read in another way. */
  public void warn(String message) {
    System.getLogger(GridBuilder.class.getName())
        .log(System.Logger.Level.WARNING, file + ": " + message);
  }

  private boolean set(int grid, int cell, double read) {
    double value = isNoData(read) ? Double.NaN : read;
    hasData |= !Double.isNaN(value);
    if (facies != null) {
      return facies.set(grid, cell, value);
    }
    floats[grid][cell] = Float.isFinite((float) value) ? (float) value : Float.NaN;
    return true;
  }

  private boolean isNoData(double value) {
    if (!usualNoData) {
      // A file of floats holds the no-data value rounded.
      return value == noData || (value == (float) noData && !Numbers.isInt(noData));
    }
    boolean usual = isUsualNoData(value);
    noDataSeen = usual ? value : noDataSeen;
    return usual;
  }

  /** Whether a value is one of the marks that many programs write for no data. */
  public static boolean isUsualNoData(double value) {
    if (value > USUAL_NO_DATA[0] && value < HUGE) {
      return false;
    }
    boolean usual = Math.abs(value) >= HUGE;
    for (double known : USUAL_NO_DATA) {
      usual |= value == known;
    }
    return usual;
  }

  private void finish() {
    if (!hasData) {
      throw file.fault("no cell has data", "check `no-data` and `variable`");
    }
    if (Numbers.isInt(noDataSeen)) {
      String cells = "cells of " + (int) noDataSeen;
      warn(cells + " are taken to have no data; set `no-data` to NaN to keep them");
    }
  }

  private String refuse(int grid, double value) {
    String where = names.size() > 1 ? "in " + Text.quote(names.get(grid)) + ", " : "";
    whyNotFacies = where + FaciesGridBuilder.whyNot(value) + ", so these are not facies";
    return whyNotFacies;
  }

  private String remedy() {
    return names.size() > 1 ? ReadSettings.chooseAmong(names) : NOT_FACIES_REMEDY;
  }
}
