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
  private static final double AXIS_LENGTH = 1000;

  @Override
  public Optional<String> loss(GridSpec spec) {
    return Optional.empty();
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
    if (spec.corners().isPresent()) {
      double[] coord = spec.corners().get().coord();
      double[] zcorn = spec.corners().get().zcorn();
      keyword(text, "COORD", coord.length, i -> coord[(int) i]);
      keyword(text, "ZCORN", zcorn.length, i -> zcorn[(int) i]);
      return;
    }
    // Simulators keep COORD in single precision, which UTM coordinates would strain.
    Point origin = spec.origin();
    double cos = AXIS_LENGTH * Math.cos(Math.toRadians(spec.rotation()));
    double sin = AXIS_LENGTH * Math.sin(Math.toRadians(spec.rotation()));
    double[] axes = {
      origin.x() - sin, origin.y() + cos, origin.x(), origin.y(), origin.x() + cos, origin.y() + sin
    };
    keyword(text, "MAPAXES", axes.length, i -> axes[(int) i]);
    Point cell = spec.cell();
    long across = spec.nx() + 1L;
    LongToDoubleFunction coord =
        i -> {
          long pillar = i / 6;
          double z = origin.z() + (i % 6 < 3 ? 0 : spec.nz()) * cell.z();
          long steps = i % 3 == 0 ? pillar % across : pillar / across;
          return Numbers.tidy(i % 3 == 2 ? z : steps * (i % 3 == 0 ? cell.x() : cell.y()));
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

  private static void keyword(Writer text, String name, long count, LongToDoubleFunction values)
      throws IOException {
    keyword(text, name, count, NumberType.FLOAT64, values);
  }

  /** Writes equal values in a row as a repeat, such as 3*1. */
  private static void keyword(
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
