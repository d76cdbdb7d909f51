package dev.varve.geomodel.field;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.field.StudyFile.ZoneKeys;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Divides a grid's active cells among a study's zones. */
final class Zonation {
  /**
   * One zone's part of the grid.
   *
   * @param grid the whole grid, in which only the zone's cells are active
   * @param inFile the zone's code and name in the file of the zones, if there is one
   */
  record Part(ZoneKeys keys, GridSpec grid, @Nullable Facies inFile) {}

  private final StudyFile study;
  private final GridSpec grid;
  private final Messages messages;
  private final @Nullable ZoneFile file;

  Zonation(StudyFile study, GridSpec grid, Messages messages) {
    this.study = study;
    this.grid = grid;
    this.messages = messages;
    Keys field = study.field();
    Path path = field.input("zones");
    file =
        path == null
            ? null
            : field.at(
                "zones",
                () -> ZoneFile.read(path, grid, field.text("zones-variable"), field.text("axes")));
    if (file != null) {
      messages.note("The zones are " + file.source() + " of " + path);
    }
  }

  /** The zones, which share no cell. Where the study names none, those of the file. */
  List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    BitSet taken = new BitSet();
    for (ZoneKeys zone : zones()) {
      Keys keys = zone.simulate();
      Facies inFile = file == null ? null : file.zones().get(position(zone, file));
      BitSet cells = cellsOf(zone);
      if (cells.intersects(taken)) {
        cells.and(taken);
        int cell = cells.nextSetBit(0);
        Part other =
            parts.stream().filter(one -> one.grid().isActive(cell)).findFirst().orElseThrow();
        throw keys.fault(
            "",
            "the zones %s and %s share %s cells"
                .formatted(
                    Text.quote(other.keys().name()), Text.quote(zone.name()), cells.cardinality()),
            "tell them apart with \"zones\", \"layers\", or \"top\" and \"base\"");
      }
      taken.or(cells);
      parts.add(new Part(zone, grid.withActive(cells), inFile));
    }
    reportRest(parts, grid.activeCells() - taken.cardinality());
    return parts;
  }

  private List<ZoneKeys> zones() {
    ZoneKeys first = study.zones().get(0);
    ZoneFile given = file;
    if (given == null || !first.name().isEmpty()) {
      return study.zones();
    }
    return IntStream.range(0, given.zones().size())
        .filter(position -> given.hasCells(grid, position))
        .mapToObj(i -> new ZoneKeys(given.zones().get(i).name(), first.train(), first.simulate()))
        .toList();
  }

  private void reportRest(List<Part> parts, int cells) {
    ZoneFile given = file;
    List<Facies> without =
        given == null
            ? List.of()
            : IntStream.range(0, given.zones().size())
                .filter(
                    i -> parts.stream().noneMatch(one -> given.zones().get(i).equals(one.inFile())))
                .filter(i -> given.hasCells(grid, i))
                .mapToObj(given.zones()::get)
                .toList();
    if (!without.isEmpty()) {
      messages.warn(
          "no [zone] table is for "
              + FaciesNames.listed(without)
              + ", whose cells are left inactive");
    } else if (cells > 0) {
      messages.note(cells + " active cell(s) lie in no zone, and are left inactive");
    }
  }

  // Sub-grids have no names, so tables that name none of them follow their order.
  private int position(ZoneKeys zone, ZoneFile given) {
    Keys keys = zone.simulate();
    String word = Objects.requireNonNullElse(keys.text("code"), zone.name());
    OptionalInt found = FaciesNames.find(word, given.zones());
    boolean isInOrder =
        given.isOfSubgrids()
            && study.zones().size() == given.zones().size()
            && study.zones().stream()
                .noneMatch(one -> one.simulate().has("code") || one.name().matches("\\d+"));
    if (found.isEmpty() && !isInOrder) {
      List<String> names = given.zones().stream().map(Facies::name).toList();
      throw keys.fault(
          "code",
          "the grid has no zone "
              + Text.quote(word)
              + ", only "
              + FaciesNames.listed(given.zones()),
          given.zones().stream().anyMatch(FaciesNames::isNamed)
              ? "the nearest name is " + Text.quote(KeyNames.nearest(word, names))
              : "say which it is with \"code\"");
    }
    return found.orElse(study.zones().indexOf(zone));
  }

  private BitSet cellsOf(ZoneKeys zone) {
    Keys keys = zone.simulate();
    int position = file == null ? 0 : position(zone, file);
    int[] layers = layers(keys);
    int area = grid.nx() * grid.ny();
    BitSet cells = new BitSet();
    for (int cell = (layers[0] - 1) * area; cell < layers[1] * area; cell++) {
      if (grid.isActive(cell) && (file == null || file.positionAt().applyAsInt(cell) == position)) {
        cells.set(cell);
      }
    }
    if (cells.isEmpty()) {
      throw keys.fault("layers", "the zone has no active cell", "correct it, or leave it out");
    }
    Stream.of("top", "base").filter(keys::has).forEach(key -> cut(cells, keys, key));
    return cells;
  }

  private int[] layers(Keys keys) {
    String text = Objects.requireNonNullElse(keys.text("layers"), "1," + grid.nz());
    Matcher range =
        Pattern.compile("(\\d{1,9})(?:\\s*(?:,|-|\\.\\.)\\s*(\\d{1,9}))?").matcher(text.strip());
    int first = range.matches() ? Integer.parseInt(range.group(1)) : 0;
    int last = first > 0 && range.group(2) != null ? Integer.parseInt(range.group(2)) : first;
    if (first < 1 || last < first || last > grid.nz()) {
      throw keys.fault(
          "layers",
          "\"layers\" is " + Text.quote(text),
          "give the first and the last as [FIRST, LAST], from 1 to " + grid.nz());
    }
    return new int[] {first, last};
  }

  // A centre that lies on a surface is under it, so zones that share one share no cell.
  private void cut(BitSet cells, Keys keys, String key) {
    Surface surface = Surface.read(keys, key, grid);
    DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    int uncovered = 0;
    for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
      Point centre = Points.centre(grid, cell);
      double under = (grid.isDepth() ? 1 : -1) * (centre.z() - surface.at(cell, centre));
      levels.accept(centre.z());
      uncovered += Double.isNaN(under) ? 1 : 0;
      cells.set(cell, key.equals("top") ? under >= 0 : under < 0);
    }
    if (cells.isEmpty()) {
      throw keys.fault(
          key,
          uncovered == levels.getCount()
              ? "the surface has no data over the grid"
              : Text.format(
                  "no cell is left: the %s lies at %s, and the cells at %s %.6g to %.6g",
                  key,
                  surface.range(),
                  grid.isDepth() ? "depths of" : "elevations of",
                  levels.getMin(),
                  levels.getMax()),
          "give the surfaces in the grid's coordinates, with z in the same sense");
    }
    if (uncovered > 0) {
      messages.warn(
          "%s, line %s: the %s has no data over %s cell(s), which are left out of the zone"
              .formatted(keys.file(), keys.lineOf(key), key, uncovered));
    }
  }
}
