package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Applies BOX and the keywords that change arrays. What fails spoils only its own array. */
final class DeckEdits {
  private static final Map<String, DoubleBinaryOperator> ARITHMETIC =
      Map.of(
          "ADD",
          Double::sum,
          "MULTIPLY",
          (old, factor) -> old * factor,
          "MINVALUE",
          Math::max,
          "MAXVALUE",
          Math::min);
  private static final Pattern NOT_APPLIED =
      Pattern.compile("(EQUAL|ADD|MULTI|COPY)REG|OPERATER?|COPYBOX");
  private static final Pattern ONE_BY_DEFAULT =
      Pattern.compile("(ACT|SAT|IMB|PVT|EQL|FIP|END|MULT)NUM|NTG|MULT([XYZ]-?|PV)");

  private final Deck deck;
  private List<String> boxItems = List.of();
  private @Nullable Box previous;

  DeckEdits(Deck deck) {
    this.deck = deck;
  }

  /** Whether each record of a keyword changes an array. An empty record ends them. */
  static boolean isEdit(String keyword) {
    return keyword.equals("EQUALS")
        || keyword.equals("COPY")
        || ARITHMETIC.containsKey(keyword)
        || NOT_APPLIED.matcher(keyword).matches();
  }

  /** Sets the limits of BOX; none for ENDBOX. */
  void setBox(List<String> items) {
    boxItems = items;
  }

  /** Starts a keyword of edits, whose first record takes the box of BOX by default. */
  void start() {
    previous = null;
  }

  /** Gives an array's values to the cells in the box. A defaulted value changes nothing. */
  void assign(KeywordData values) {
    String name = values.keyword();
    boolean overlays = values.hasGaps() && deck.hasSize() && (deck.has(name) || isOne(name));
    if (Deck.OTHER_GEOMETRY.contains(name)
        || (boxItems.isEmpty() && !(overlays && values.size() == deck.size().cells()))) {
      deck.put(values);
      return;
    }
    try {
      Box box = Box.whole(deck.size()).with(boxItems, values);
      boolean layers =
          Deck.BLOCK_GEOMETRY.contains(name) && values.size() % (box.cells() / box.along(2)) == 0;
      if (values.size() > box.cells() || (values.size() < box.cells() && !layers)) {
        throw values.fault(
            Text.format("has %,d values, but its BOX has %,d cells", values.size(), box.cells()),
            "correct the box, or end it with ENDBOX");
      }
      if (box.isWhole() && !overlays) {
        deck.put(values);
        return;
      }
      double[] cells = cells(name, values);
      values.forEach(
          (n, value) -> {
            if (!Double.isNaN(value)) {
              cells[box.cell(n)] = value;
            }
          });
    } catch (InputException e) {
      deck.spoil(name, e);
    }
  }

  /** Applies one record of an edit. The empty {@code source} gives its keyword and line. */
  void apply(KeywordData source, List<String> items) {
    String edit = source.keyword();
    boolean copies = edit.equals("COPY") || edit.equals("COPYREG");
    String target = items.get(copies && items.size() > 1 ? 1 : 0).toUpperCase(Locale.ROOT);
    if (!DeckParser.isKeyword(target) || items.size() < 2) {
      throw source.fault(
          "has the record " + Text.quote(String.join(" ", items)),
          "give an array and a value in each record, and end the records with a lone /");
    }
    try {
      if (NOT_APPLIED.matcher(edit).matches()) {
        throw notApplied(source, target);
      }
      Box box = box(source, items.subList(2, items.size()));
      if (Deck.OTHER_GEOMETRY.contains(target)) {
        throw notApplied(source, target);
      } else if (copies) {
        copy(source, items.get(0).toUpperCase(Locale.ROOT), target, box);
      } else {
        compute(source, target, items.get(1), box);
      }
    } catch (InputException e) {
      deck.spoil(target, e);
    }
  }

  private static InputException notApplied(KeywordData source, String target) {
    return source.fault(
        "changes " + target + ", and Varve does not apply it",
        "export the finished array, or give the simulator's INIT or EGRID file");
  }

  private Box box(KeywordData source, List<String> items) {
    Box whole = Box.whole(deck.size());
    Box before = previous != null ? previous : whole.with(boxItems, source);
    Box box = items.stream().allMatch(String::isEmpty) ? before : whole.with(items, source);
    previous = box;
    if (!box.equals(before.with(items, source))) {
      deck.warn(
          source.keyword()
              + " defaults some limits of a box; they are taken from the whole grid, as OPM Flow"
              + " does, and not from the box before");
    }
    return box;
  }

  private void copy(KeywordData source, String from, String target, Box box) {
    requireValues(source, from);
    double[] values = cells(from, source);
    if (box.isWhole() && !from.equals(target)) {
      deck.remove(target);
    }
    double[] cells = cells(target, source);
    for (int n = 0; n < box.cells(); n++) {
      int cell = box.cell(n);
      if (Double.isNaN(values[cell]) && Deck.BLOCK_GEOMETRY.contains(from) && !box.isWhole()) {
        throw unset(source, from);
      }
      cells[cell] = values[cell];
    }
  }

  private void compute(KeywordData source, String target, String item, Box box) {
    double operand = Numbers.parse(item);
    boolean isRegion = target.endsWith("NUM");
    if (Double.isNaN(operand) || (isRegion && !Numbers.isInt(operand))) {
      throw source.fault(
          "gives " + Text.quote(item) + " for " + target,
          isRegion ? "give a whole number" : "give a number");
    }
    DoubleBinaryOperator operation = ARITHMETIC.get(source.keyword());
    if (operation != null) {
      requireValues(source, target);
    } else if (box.isWhole() && deck.isFaulty(target)) {
      deck.remove(target);
    }
    double[] cells = cells(target, source);
    // Layers that are left out follow the one above, so only whole columns can change with it.
    boolean needsAll = Deck.BLOCK_GEOMETRY.contains(target) && box.along(2) < box.grid().nz();
    for (int n = 0; n < box.cells(); n++) {
      int cell = box.cell(n);
      cells[cell] = operation == null ? operand : operation.applyAsDouble(cells[cell], operand);
      if (needsAll && Double.isNaN(cells[cell])) {
        throw unset(source, target);
      }
    }
  }

  private void requireValues(KeywordData source, String name) {
    if (Deck.OTHER_GEOMETRY.contains(name) || !(deck.has(name) || isOne(name) || hasVector(name))) {
      throw unset(source, name);
    }
  }

  private static InputException unset(KeywordData source, String name) {
    return source.fault(
        "needs " + Text.quote(name) + " in cells where it has no values yet", "give them first");
  }

  private static boolean isOne(String name) {
    return ONE_BY_DEFAULT.matcher(name).matches();
  }

  private boolean hasVector(String name) {
    return Deck.BLOCK_GEOMETRY.contains(name) && deck.has(name + "V");
  }

  // An array's value in every cell, to be changed in place. It is NaN where none is set.
  private double[] cells(String name, KeywordData source) {
    GridSpec size = deck.size();
    if (deck.has(name) && !hasVector(name)) {
      KeywordData old = deck.get(name);
      return Deck.BLOCK_GEOMETRY.contains(name)
          ? DeckGeometry.layers(old, size)
          : old.expect(size.cells(), size).unpack(size.cells());
    }
    KeywordData made = source.renamed(name);
    double[] cells = made.unpack(size.cells());
    if (hasVector(name)) {
      System.arraycopy(DeckGeometry.widths(deck, name, size), 0, cells, 0, cells.length);
      deck.remove(name + "V");
    } else if (isOne(name)) {
      Arrays.fill(cells, 1);
    }
    deck.put(made);
    return cells;
  }
}
