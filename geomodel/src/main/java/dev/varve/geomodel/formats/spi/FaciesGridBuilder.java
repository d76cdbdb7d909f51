package dev.varve.geomodel.formats.spi;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Collects the values that a reader finds, in any order, into grids that share their facies. */
final class FaciesGridBuilder {

  private static final int BYTES_AROUND_A_GRID = 96;
  private static final byte[] RELEASED = {};

  private final GridSpec spec;
  private final byte[][] cells;
  private final Map<Integer, String> names = new HashMap<>();

  // Until the end a cell holds a slot: the rank of its code in order of first appearance.
  private final int[] codeOfSlot = new int[Grid.MAX_FACIES];
  private final byte[] slotByLowByte = new byte[256];
  private int slots;

  FaciesGridBuilder(InputFile file, GridSpec spec, int count) {
    this.cells = allocate(file, spec, count, 1, () -> new byte[count][spec.cells()]);
    this.spec = spec;
  }

  /** Makes the arrays for grids, or refuses those that would crowd the heap. */
  static <T> T allocate(
      InputFile file, GridSpec spec, int count, int cellBytes, Supplier<T> arrays) {
    double bytes = (count + 1.0) * ((double) spec.cells() * cellBytes + BYTES_AROUND_A_GRID);
    double heap = (double) Runtime.getRuntime().maxMemory();
    String pattern = "%,d grid(s) of %s need %,.0f MB, too much of Java's %,.0f MB";
    InputException tooLarge =
        file.fault(
            Text.format(pattern, count, spec, bytes / 1e6, heap / 1e6),
            "split the file, or raise the limit, as in VARVE_OPTS=-Xmx16g");
    if (bytes >= 0.6 * heap) {
      throw tooLarge;
    }
    try {
      return arrays.get();
    } catch (OutOfMemoryError e) {
      throw tooLarge;
    }
  }

  /** Gives a code its name. */
  void name(int code, String name) {
    names.put(code, name);
  }

  /** Sets a cell, to no data for NaN. False for a value that {@link #whyNot} explains. */
  boolean set(int grid, int cell, double value) {
    if (!Numbers.isInt(value)) {
      cells[grid][cell] = Grid.NO_DATA;
      return Double.isNaN(value);
    }
    int code = (int) value;
    int slot = slotByLowByte[code & 0xFF];
    if (slot >= slots || codeOfSlot[slot] != code) {
      slot = 0;
      while (slot < slots && codeOfSlot[slot] != code) {
        slot++;
      }
      if (slot == Grid.MAX_FACIES) {
        return false;
      }
      slots = Math.max(slots, slot + 1);
      codeOfSlot[slot] = code;
      slotByLowByte[code & 0xFF] = (byte) slot;
    }
    cells[grid][cell] = (byte) slot;
    return true;
  }

  /** Why {@link #set} refused a value. */
  static String whyNot(double value) {
    if (Numbers.isInt(value)) {
      return "there are more than " + Grid.MAX_FACIES + " different values";
    }
    String why = value == Math.rint(value) ? "does not fit a 32-bit code" : "is not a whole number";
    return "the value " + value + " " + why;
  }

  /** The grids, once every cell is set. */
  List<Grid> build() {

    List<Facies> facies =
        List.copyOf(Arrays.stream(codeOfSlot, 0, slots).sorted().mapToObj(this::faciesOf).toList());
    byte[] positionOfSlot = new byte[slots];
    for (int slot = 0; slot < slots; slot++) {
      positionOfSlot[slot] = (byte) FaciesNames.byCode(codeOfSlot[slot], facies).orElseThrow();
    }
    List<Grid> grids = new ArrayList<>();
    for (int g = 0; g < cells.length; g++) {
      byte[] grid = cells[g];
      for (int i = 0; i < grid.length; i++) {
        grid[i] = grid[i] == Grid.NO_DATA ? Grid.NO_DATA : positionOfSlot[grid[i]];
      }
      grids.add(Grid.of(spec, facies, grid));
      cells[g] = RELEASED; // Grid made a copy.
    }
    return List.copyOf(grids);
  }

  private Facies faciesOf(int code) {
    return new Facies(code, names.getOrDefault(code, String.valueOf(code)));
  }
}
