package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.ColumnName;
import dev.varve.geomodel.formats.input.ColumnName.Reference;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.LengthUnit;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.wells.Lines.Line;
import dev.varve.geomodel.formats.wells.WellTable.Layout;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the Log ASCII Standard, versions 1.2 and 2.0, wrapped or not. */
final class LasReader implements WellReader {
  private static final int MOST_CODES = 32;
  private static final String REMEDY = "export the file again as LAS 2.0";

  /** A header line: {@code MNEMONIC.UNIT VALUE : DESCRIPTION}. */
  private record Item(int line, String mnemonic, String unit, String value, String description) {
    static Item of(Line line) {
      String text = line.text();
      int dot = text.indexOf('.');
      int colon = text.lastIndexOf(':') > dot ? text.lastIndexOf(':') : text.length();
      String[] middle = text.substring(dot + 1, colon).split("\\h", 2);
      return new Item(
          line.number(),
          Text.trim(text.substring(0, dot < 0 ? colon : dot)),
          dot < 0 ? "" : middle[0],
          middle.length > 1 ? Text.trim(middle[1]) : "",
          Text.trim(text.substring(Math.min(colon + 1, text.length()))));
    }

    String name() {
      return ColumnName.with(mnemonic, unit);
    }

    /** The item as LAS 1.2 means it under ~W, where the value follows the colon. */
    Item swapped() {
      return mnemonic.matches("(?i)STRT|STOP|STEP|NULL")
              || (!mnemonic.equalsIgnoreCase("WELL")
                  && Numbers.isNumber(value)
                  && !description.matches("[-+\\d].*"))
          ? this
          : new Item(line, mnemonic, unit, description, value);
    }

    /** The item with the unit that follows its value, as in {@code EKB. 25 ft}. */
    Item withUnitOfValue() {
      String[] words = value.split("\\h+", 2);
      return unit.isEmpty() && words.length == 2 && Numbers.isNumber(words[0])
          ? new Item(line, mnemonic, words[1], words[0], description)
          : this;
    }

    double number() {
      return Numbers.parseEitherMark(value);
    }
  }

  private static final Item ABSENT = new Item(1, "", "", "", "");

  @Override
  public boolean recognizes(InputFile file, Map<Column, String> chosen) {
    return Lines.first(file).stream().limit(50).anyMatch(line -> line.text().matches("~[Vv].*"));
  }

  @Override
  public List<WellTable> read(InputFile file, Map<Column, String> chosen, Consumer<String> warnings)
      throws IOException {
    List<Item> items = new ArrayList<>();
    List<Item> curves = new ArrayList<>();
    List<Line> data = new ArrayList<>();
    char section = ' ';
    for (Line line : Lines.all(file)) {
      if (line.text().startsWith("~")) {
        if (section == 'A') {
          throw file.fault(line.number(), "a section follows the data", REMEDY);
        }
        section = Character.toUpperCase((line.text() + " ").charAt(1));
      } else if (!line.text().startsWith("#")) {
        switch (section) {
          case 'V', 'P' -> items.add(Item.of(line));
          case 'W' ->
              items.add(find(items, "VERS").number() < 2 ? Item.of(line).swapped() : Item.of(line));
          case 'C' -> curves.add(Item.of(line));
          case 'A' -> data.add(line);
          default -> {}
        }
      }
    }
    Item version = find(items, "VERS");
    if (version.number() >= 3) {
      throw file.fault(version.line(), "this is LAS 3", REMEDY);
    }
    if (curves.isEmpty() || data.isEmpty()) {
      String missing = curves.isEmpty() ? "curves under ~C" : "data under ~A";
      throw file.fault("there are no " + missing, REMEDY);
    }
    List<Table.Row> rows =
        find(items, "WRAP").value().equalsIgnoreCase("YES")
            ? unwrap(file, data, curves.size())
            : data.stream().map(line -> line.row(file, curves.size())).toList();
    checkEnd(file, items, rows.get(rows.size() - 1), warnings);
    List<String> names = new ArrayList<>(curves.stream().map(Item::name).toList());
    names.set(0, indexName(curves.get(0), find(items, "STRT")));
    Layout layout = Layout.LOG;
    if (find(items, "STEP").number() == 0 && rows.size() > 1) {
      List<Table.Row> downwards = new ArrayList<>(rows);
      double rise = valueOf(rows.get(rows.size() - 1), 0) - valueOf(rows.get(0), 0);
      if ((rise < 0) != Column.ELEVATION.isIn(names.subList(0, 1), chosen)) {
        Collections.reverse(downwards);
      }
      if (hasRowsAtChanges(downwards, names, chosen)) {
        warnings.accept(
            file
                + ": STEP is 0 and the rows lie at changes, so a value holds down to the next row");
        layout = Layout.TOPS;
        rows = downwards;
      } else if (Column.FACIES.isIn(names, chosen)) {
        warnings.accept(
            file
                + ": STEP is 0 but most rows repeat a value, so contacts lie half way between rows");
      }
    }
    Table.Header header = new Table.Header(curves.get(0).line(), ' ', names);
    return List.of(
        new WellTable(file.path(), header, rows, metadataOf(items, layout, curves.get(0).unit())));
  }

  /** The first curve's name, with the unit of STRT if it has none, and what it is said to be. */
  private static String indexName(Item index, Item start) {
    String unit = index.unit().isEmpty() ? start.unit() : index.unit();
    Reference said = ColumnName.of(index.description()).reference();
    boolean isVertical =
        (said == Reference.TVD || said == Reference.TVDSS)
            && Column.DEPTH.isIn(List.of(index.name()), Map.of());
    return ColumnName.with(index.mnemonic(), (unit + (isVertical ? " " + said : "")).strip());
  }

  /** Whether a curve of codes changes at half the rows or more. The last may only end the log. */
  private static boolean hasRowsAtChanges(
      List<Table.Row> rows, List<String> names, Map<Column, String> chosen) {
    Set<Integer> lengths = new HashSet<>(List.of(0));
    Stream.of(Column.values())
        .filter(Column::isLength)
        .forEach(role -> lengths.addAll(role.candidatesIn(names, chosen)));
    List<Integer> discrete =
        IntStream.range(0, names.size())
            .filter(at -> !lengths.contains(at) && holdsCodes(rows, at))
            .boxed()
            .toList();
    IntFunction<List<String>> codes =
        i -> discrete.stream().map(rows.get(i).fields()::get).toList();
    long changes =
        IntStream.range(1, rows.size() - 1)
            .filter(i -> !codes.apply(i).equals(codes.apply(i - 1)))
            .count();
    return !discrete.isEmpty() && 2 * changes >= rows.size() - 2;
  }

  private static boolean holdsCodes(List<Table.Row> rows, int curve) {
    double[] values =
        rows.stream()
            .mapToDouble(row -> valueOf(row, curve))
            .distinct()
            .limit(MOST_CODES + 1L)
            .toArray();
    return values.length <= MOST_CODES && DoubleStream.of(values).allMatch(RowParser::mayBeCode);
  }

  private static double valueOf(Table.Row row, int curve) {
    return Numbers.parseEitherMark(row.fields().get(curve));
  }

  private static WellTable.Metadata metadataOf(List<Item> items, Layout layout, String indexUnit) {
    double noData = find(items, "NULL").number();
    Predicate<Item> isCoordinate =
        item -> Math.abs(item.number()) < RowParser.MAX_COORDINATE && item.number() != noData;
    List<Item> numbers = items.stream().map(Item::withUnitOfValue).filter(isCoordinate).toList();
    Item x = find(numbers, Column.X);
    Item y = find(numbers, Column.Y);
    // LMF says what the log is measured from: KB, DF or GL, whose elevations are EKB, EDF and EGL.
    String from = find(items, "LMF").value().replace(".", "").replaceFirst("(?i)^ground.*", "GL");
    Item elevation =
        Stream.of(
                from.isEmpty() ? ABSENT : find(numbers, "E" + from),
                from.isEmpty() ? ABSENT : find(numbers, from),
                find(numbers, Column.KB),
                find(numbers, "DF"),
                find(numbers, Column.ELEVATION))
            .filter(item -> !item.equals(ABSENT))
            .findFirst()
            .orElseGet(() -> abovePermanentDatum(numbers));
    // An elevation without a unit is in that of the depths which count from it.
    String unit =
        elevation.unit().isEmpty() && LengthUnit.parse(indexUnit).isPresent()
            ? indexUnit
            : elevation.unit();
    return new WellTable.Metadata(
        find(items, "WELL").value(),
        new Point(x.number(), y.number(), elevation.number()),
        List.of(
            x.name(),
            ColumnName.with(y.mnemonic(), y.unit().isEmpty() ? x.unit() : y.unit()),
            elevation.equals(ABSENT)
                ? elevation.name()
                : ColumnName.with(elevation.mnemonic(), unit)),
        noData,
        layout,
        Map.of());
  }

  // APD is the height of the log's zero above the permanent datum, whose elevation is EPD.
  private static Item abovePermanentDatum(List<Item> numbers) {
    Item datum = find(numbers, "EPD");
    Item above = find(numbers, "APD");
    if (datum.equals(ABSENT)
        || above.equals(ABSENT)
        || !LengthUnit.parse(datum.unit()).equals(LengthUnit.parse(above.unit()))) {
      return ABSENT;
    }
    String sum = Numbers.format(datum.number() + above.number());
    return new Item(above.line(), "EPD+APD", above.unit(), sum, "");
  }

  // Files are often trimmed without correcting STOP, so this is no reason to refuse one.
  private static void checkEnd(
      InputFile file, List<Item> items, Table.Row last, Consumer<String> warnings) {
    Item stop = find(items, "STOP");
    String depth = last.fields().get(0);
    double step = Math.abs(find(items, "STEP").number());
    if (Math.abs(Numbers.parse(depth) - stop.number()) > (step > 0 ? step / 2 : 0.01)) {
      warnings.accept(
          "%s, line %s: the data end at %s, but STOP is %s; the file may be cut short"
              .formatted(file, last.line(), depth, stop.value()));
    }
  }

  private static List<Table.Row> unwrap(InputFile file, List<Line> data, int curves) {
    List<Table.Row> rows = new ArrayList<>();
    List<String> fields = new ArrayList<>();
    int start = 0;
    for (Line line : data) {
      start = fields.isEmpty() ? line.number() : start;
      fields.addAll(line.words());
      if (fields.size() > curves) {
        break;
      }
      if (fields.size() == curves) {
        rows.add(new Table.Row(start, List.copyOf(fields)));
        fields.clear();
      }
    }
    if (!fields.isEmpty()) {
      throw file.fault(
          start,
          "the step has " + fields.size() + " value(s), but there are " + curves + " curves",
          REMEDY);
    }
    return rows;
  }

  private static Item find(List<Item> items, String mnemonic) {
    return items.stream()
        .filter(item -> item.mnemonic().equalsIgnoreCase(mnemonic))
        .findFirst()
        .orElse(ABSENT);
  }

  private static Item find(List<Item> items, Column role) {
    return role.candidatesIn(items.stream().map(Item::mnemonic).toList(), Map.of()).stream()
        .map(items::get)
        .findFirst()
        .orElse(ABSENT);
  }
}
