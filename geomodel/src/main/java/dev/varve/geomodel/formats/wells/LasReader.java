package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.wells.Lines.Line;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Reads the Log ASCII Standard, versions 1.2 and 2.0, wrapped or not. */
final class LasReader implements WellReader {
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
      return unit.isEmpty() ? mnemonic : mnemonic + " (" + unit + ")";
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
          case 'V', 'W', 'P' -> items.add(Item.of(line));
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
    List<String> names = curves.stream().map(Item::name).toList();
    Table.Header header = new Table.Header(curves.get(0).line(), ' ', names);
    return List.of(
        new WellTable(file.path(), header, rows, metadataOf(items, version.number() < 2)));
  }

  private static WellTable.Metadata metadataOf(List<Item> items, boolean isVersionOne) {
    double noData = find(items, "NULL").number();
    Predicate<Item> isCoordinate =
        item -> Math.abs(item.number()) < RowParser.MAX_COORDINATE && item.number() != noData;
    List<Item> numbers = items.stream().filter(isCoordinate).toList();
    Item x = find(numbers, Column.X);
    Item elevation = find(numbers, Column.ELEVATION);
    Item well = find(items, "WELL");
    return new WellTable.Metadata(
        isVersionOne ? well.description() : well.value(),
        new Point(x.number(), find(numbers, Column.Y).number(), elevation.number()),
        List.of(Column.unitOf(x.name()), Column.unitOf(elevation.name())),
        noData,
        true,
        Map.of());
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
