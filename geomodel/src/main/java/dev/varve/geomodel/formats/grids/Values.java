package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Volume;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes the numbers that a reader finds, as facies or as a volume, and knows no-data marks. */
final class Values {
  // Among them are the marks of LAS, SGeMS and DeeSse. GSLIB's is 1e21, of either sign.
  private static final double[] USUAL_MARKS = {-999, -999.25, -9999, -99999, -9966699, -9999999};
  private static final double HUGE = 1e20;

  private final Path file;
  private final Label label;
  private final Layout layout;
  private final boolean continuous;
  private boolean usualMarks;
  private double mark;
  private double markSeen = Double.NaN;
  private List<String> names = List.of();
  private @Nullable GridSpec spec;
  private @Nullable StackBuilder stack;
  private float[][] floats = {};
  private boolean hasData;
  private @Nullable String whyNotFacies;

  private Values(InputFile file, Layout layout, boolean continuous) {
    this.file = file.path();
    this.label = Label.find(file);
    this.layout = layout;
    this.continuous = continuous;
    Double given = layout.noData();
    this.usualMarks = given == null;
    this.mark = given == null ? Double.NaN : given;
  }

  static Values ofFacies(InputFile file, Layout layout) {
    return new Values(file, layout, false);
  }

  static Values ofVolume(InputFile file, Layout layout) {
    return new Values(file, layout, true);
  }

  /** Takes the file's own mark in place of the usual ones, unless the user gave one. */
  void markNoData(double value) {
    if (layout.noData() == null) {
      usualMarks = false;
      mark = value;
    }
  }

  /** Refuses to take as facies what the format says is continuous. */
  void requireContinuous(String what) {
    if (!continuous) {
      whyNotFacies = "this is " + what + ", not facies";
      throw new InputException(file, whyNotFacies, StackBuilder.NOT_FACIES_REMEDY);
    }
  }

  /** Allocates the grids, so first make sure that the file can hold as much as it promises. */
  void start(GridSpec grid, int count) {
    layout.checkSize(file, grid);
    spec = label.place(grid);
    if (continuous) {
      floats =
          StackBuilder.allocate(
              file, grid, count, Float.BYTES, () -> new float[count][grid.cells()]);
    } else {
      stack = new StackBuilder(file, spec, count);
      label.names().forEach(stack::name);
    }
  }

  /** Marks every cell as without data, for formats that list only some. */
  void clear(int count) {
    int cells = spec().cells();
    for (int grid = 0; grid < count; grid++) {
      for (int cell = 0; cell < cells; cell++) {
        set(grid, cell, Double.NaN);
      }
    }
  }

  /** Names the grids, where the file does. */
  void nameGrids(List<String> variables) {
    names = variables.stream().map(Label::strip).toList();
  }

  /** Names a facies, once started. */
  void nameFacies(int code, String name) {
    if (stack != null) {
      stack.name(code, name);
    }
  }

  /** Sets a cell, to no data for NaN or a mark, or refuses a value that is not facies. */
  void put(int grid, int cell, double value) {
    if (!set(grid, cell, value)) {
      throw new InputException(file, refuse(grid, value), remedy());
    }
  }

  /** The same, for a value on a line of a text. */
  void put(int grid, int cell, double value, long line) {
    if (!set(grid, cell, value)) {
      throw new InputException(file, line, refuse(grid, value), remedy());
    }
  }

  /** Why a value was refused, if one was. */
  Optional<String> whyNotFacies() {
    return Optional.ofNullable(whyNotFacies);
  }

  GridSpec spec() {
    return Objects.requireNonNull(spec);
  }

  List<String> names() {
    return names;
  }

  List<Grid> grids() {
    finish();
    return Objects.requireNonNull(stack).build();
  }

  List<Volume> volumes() {
    finish();
    List<Volume> volumes = new ArrayList<>();
    for (int i = 0; i < floats.length; i++) {
      volumes.add(Volume.of(spec(), floats[i]).from(file.toString()));
      floats[i] = new float[0]; // So that no more than one is held twice.
    }
    return volumes;
  }

  /** Tells the user of something that was read one way and could have been read another. */
  void warn(String message) {
    System.getLogger(Values.class.getName())
        .log(System.Logger.Level.WARNING, file + ": " + message);
  }

  private boolean set(int grid, int cell, double read) {
    double value = isMark(read) ? Double.NaN : read;
    hasData |= !Double.isNaN(value);
    if (stack != null) {
      return stack.set(grid, cell, value);
    }
    floats[grid][cell] = Float.isFinite((float) value) ? (float) value : Float.NaN;
    return true;
  }

  private boolean isMark(double value) {
    if (!usualMarks) {
      // A file of floats holds the mark rounded.
      return value == mark || (value == (float) mark && !Numbers.isInt(mark));
    }
    if (value > USUAL_MARKS[0] && value < HUGE) {
      return false;
    }
    boolean usual = Math.abs(value) >= HUGE;
    for (double known : USUAL_MARKS) {
      usual |= value == known;
    }
    markSeen = usual ? value : markSeen;
    return usual;
  }

  private void finish() {
    if (!hasData) {
      throw new InputException(file, "no cell has data", "check `no-data` and `variable`");
    }
    if (Numbers.isInt(markSeen)) {
      warn("cells of " + (int) markSeen + " are taken to have no data; `no-data` NaN keeps them");
    }
  }

  private String refuse(int grid, double value) {
    String where = names.size() > 1 ? "in " + Text.quote(names.get(grid)) + ", " : "";
    whyNotFacies = where + StackBuilder.whyNot(value);
    return whyNotFacies;
  }

  private String remedy() {
    return names.size() > 1 ? Layout.chooseAmong(names) : StackBuilder.NOT_FACIES_REMEDY;
  }
}
