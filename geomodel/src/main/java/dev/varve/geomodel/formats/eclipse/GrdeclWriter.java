package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.CornerPoints;
import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.MetadataTag;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;

/** Writes an Eclipse corner-point grid with a keyword for each property, top layer first. */
public final class GrdeclWriter implements GridWriter {
  private static final int LINE_WIDTH = 78;

  @Override
  public Optional<String> loss(GridSpec spec) {
    return spec.mapUnit().equals("usft") || spec.depthUnit().equals("usft")
        ? Optional.of("the format has one kind of foot, so US survey feet are labelled FEET")
        : Optional.empty();
  }

  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) throws IOException {
    GridSpec given = stack.spec();
    GridSpec spec = given.isDepth() ? given : CornerPoints.flipped(given);
    IntUnaryOperator source = i -> given.isDepth() ? i : LayerOrder.cell(spec, i);
    MetadataTag tag =
        given.isDepth() ? MetadataTag.of(stack) : MetadataTag.of(stack, MetadataTag.ELEVATION);
    Writer text = GridWriter.text(out);
    text.write("-- " + stack.title() + ", top layer first" + tag.text() + "\n\n");
    text.write("SPECGRID\n " + spec.nx() + " " + spec.ny() + " " + spec.nz() + " 1 F /\n\n");
    geometry(text, spec);
    // Realizations share ACTNUM, so only a single one's cells without data can go there.
    boolean single = stack.discrete() == 1 && stack.first().isDiscrete();
    BitSet active = new BitSet();
    List<String> keywords = keywords(stack);
    for (int p = 0; p < keywords.size(); p++) {
      Property property = stack.properties().get(p);
      IntToDoubleFunction cells = stack.next();
      IntToDoubleFunction values = i -> cells.applyAsDouble(source.applyAsInt(i));
      if (p == 0) {
        IntStream.range(0, spec.cells())
            .filter(i -> single ? property.isData(values.applyAsDouble(i)) : spec.isActive(i))
            .forEach(active::set);
        keyword(text, "ACTNUM", spec.cells(), i -> active.get((int) i) ? 1 : 0);
      }
      if (!property.isDiscrete() && !property.name().equals(keywords.get(p))) {
        text.write("-- " + property.name() + "\n");
      }
      // Simulators refuse a negative region or porosity even in an inactive cell.
      double fill = property.isDiscrete() ? property.fill() : Property.NO_DATA;
      double first = property.classes().isEmpty() ? fill : property.classes().get(0).code();
      double inactive = !property.isDiscrete() ? 0 : single ? first : fill;
      LongToDoubleFunction filled =
          i -> {
            double value = values.applyAsDouble((int) i);
            return property.isData(value) ? value : active.get((int) i) ? fill : inactive;
          };
      keyword(text, keywords.get(p), spec.cells(), property.type(), filled);
    }
    text.flush();
  }

  private static List<String> keywords(PropertyStack stack) {
    List<String> names = new ArrayList<>();
    for (Property property : stack.properties()) {
      String name = property.name();
      if (name.matches("facies_\\d+")) {
        name = Text.format("FAC%05d", Integer.parseInt(name.replace("facies_", "")));
      } else if (name.equals("facies") && stack.properties().size() > 1) {
        // OPM Flow refuses FACIES, but takes OPERNUM in the GRID section, where it changes nothing.
        name = "OPERNUM";
      }
      names.add(name);
    }
    return Keywords.of(names);
  }

  private static void geometry(Writer text, GridSpec spec) throws IOException {
    double scale = MapFrame.scale(spec.depthUnit(), spec.mapUnit());
    MapFrame frame = new MapFrame(spec.mapAxes(), scale);
    boolean hasAxes = !spec.mapAxes().isEmpty() && frame.isValid();
    Point origin = spec.origin();
    if (!hasAxes) {
      // Simulators keep COORD in single precision, which UTM coordinates would strain.
      frame =
          new MapFrame(
              spec.corners().isPresent()
                  ? MapFrame.axesAt(0, 0, 0)
                  : MapFrame.axesAt(origin.x(), origin.y(), spec.rotation()),
              scale);
    }
    boolean isLocal = hasAxes || scale != 1 || spec.corners().isEmpty();
    unit(text, "MAPUNITS", spec.mapUnit());
    if (isLocal) {
      List<Double> axes = frame.axes();
      keyword(text, "MAPAXES", axes.size(), i -> axes.get((int) i));
    }
    unit(text, "GRIDUNIT", spec.depthUnit());
    if (spec.corners().isEmpty()) {
      regular(text, spec, frame);
      return;
    }
    double[] coord = spec.corners().get().coord();
    double[] zcorn = spec.corners().get().zcorn();
    for (int i = 0; isLocal && i < coord.length; i += 3) {
      System.arraycopy(frame.toLocal(coord[i], coord[i + 1]), 0, coord, i, 2);
    }
    keyword(text, "COORD", coord.length, i -> coord[(int) i]);
    keyword(text, "ZCORN", zcorn.length, i -> zcorn[(int) i]);
  }

  private static void unit(Writer text, String keyword, String symbol) throws IOException {
    if (!symbol.isEmpty()) {
      String name = symbol.equals("m") ? "METRES" : symbol.equals("cm") ? "CM" : "FEET";
      text.write(keyword + "\n " + name + " /\n\n");
    }
  }

  private static void regular(Writer text, GridSpec spec, MapFrame frame) throws IOException {
    Point origin = spec.origin();
    Point cell = spec.cell();
    double cos = Math.cos(Math.toRadians(spec.rotation()));
    double sin = Math.sin(Math.toRadians(spec.rotation()));
    double[] start = snapped(frame.toLocal(origin.x(), origin.y()), 1e-7);
    double[] alongX = snapped(frame.direction(cos, sin), 1e-9);
    double[] alongY = snapped(frame.direction(-sin, cos), 1e-9);
    long across = spec.nx() + 1L;
    LongToDoubleFunction coord =
        i -> {
          int axis = (int) (i % 3);
          if (axis == 2) {
            return Numbers.tidy(origin.z() + (i % 6 < 3 ? 0 : spec.nz()) * cell.z());
          }
          long column = i / 6 % across;
          long row = i / 6 / across;
          double offset = column * cell.x() * alongX[axis] + row * cell.y() * alongY[axis];
          return Numbers.tidy(start[axis] + offset / frame.scale());
        };
    keyword(text, "COORD", 6 * across * (spec.ny() + 1L), coord);
    long surface = 4L * spec.nx() * spec.ny();
    LongToDoubleFunction zcorn =
        i -> {
          long layer = (i / surface + 1) / 2;
          return Numbers.tidy(origin.z() + layer * cell.z());
        };
    keyword(text, "ZCORN", 8L * spec.cells(), zcorn);
  }

  // A grid that lies along its axes gets round numbers, without the noise of the rotation.
  private static double[] snapped(double[] values, double noise) {
    return Arrays.stream(values)
        .map(v -> Math.abs(v - Math.rint(v)) < noise ? Math.rint(v) : v)
        .toArray();
  }

  private static void keyword(Writer text, String name, long count, LongToDoubleFunction values)
      throws IOException {
    keyword(text, name, count, NumberType.FLOAT64, values);
  }

  /** Writes equal values in a row as a repeat, such as 3*1. */
  static void keyword(
      Writer text, String name, long count, NumberType type, LongToDoubleFunction values)
      throws IOException {
    text.write(name + "\n");
    int width = 0;
    long next = 0;
    while (next < count) {
      double value = values.applyAsDouble(next++);
      int repeats = 1;
      while (next < count && repeats < Integer.MAX_VALUE && values.applyAsDouble(next) == value) {
        repeats++;
        next++;
      }
      String number = (Numbers.isInt(value) ? NumberType.INT32 : type).format(value, "");
      String word = (repeats > 1 ? " " + repeats + "*" : " ") + number;
      if (width + word.length() > LINE_WIDTH) {
        text.write('\n');
        width = 0;
      }
      text.write(word);
      width += word.length();
    }
    text.write(" /\n\n");
  }
}
