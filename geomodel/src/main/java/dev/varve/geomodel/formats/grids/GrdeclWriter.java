package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.eclipse.Geometry;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.LongToDoubleFunction;

/** Writes an Eclipse corner-point grid with its facies and their properties, top layer first. */
final class GrdeclWriter implements GridWriter {
  private static final int LINE_WIDTH = 78;
  private static final double AXIS_LENGTH = 1000;

  @Override
  public List<String> extensions() {
    return List.of("grdecl");
  }

  @Override
  public Optional<String> loss(GridSpec spec) {
    return Optional.empty();
  }

  @Override
  public void checkExport(Path file, int count, List<Facies> facies, Export export) {
    if (export.keyword() != null || !export.properties().isEmpty()) {
      GridWriter.checkSingle(file, count);
    }
    if (export.properties().containsKey("PERMZ") && !export.properties().containsKey("PERMX")) {
      throw new InputException(file, "there is only a vertical permeability", "add `permeability`");
    }
    export.properties().keySet().forEach(property -> export.values(file, property, facies));
  }

  @Override
  public void write(GridStack stack, OutputStream out, Path file) throws IOException {
    GridSpec given = stack.spec();
    GridSpec spec = given.isDepth() ? given : Layers.turned(given);
    IntUnaryOperator source = i -> given.isDepth() ? i : Layers.opposite(given, i);
    Label label =
        given.isDepth() ? Label.of(stack.facies()) : Label.of(stack.facies(), Label.ELEVATION);
    Writer text = GridWriter.text(out);
    text.write("-- Facies, top layer first" + label.text() + "\n\n");
    text.write("SPECGRID\n " + spec.nx() + " " + spec.ny() + " " + spec.nz() + " 1 F /\n\n");
    geometry(text, spec);
    int[] codes = stack.codes();
    Export export = stack.export();
    for (int g = 0; g < stack.count(); g++) {
      byte[] cells = stack.next();
      IntUnaryOperator position = i -> cells[source.applyAsInt(i)];
      int gap = stack.facies().size();
      if (g == 0) {
        // The grids of a stack share ACTNUM, so their own gaps cannot go there.
        boolean single = stack.count() == 1;
        keyword(
            text,
            "ACTNUM",
            cells.length,
            i -> (single ? position.applyAsInt((int) i) != gap : spec.isActive((int) i)) ? 1 : 0);
      }
      // Simulators refuse a negative region even in an inactive cell.
      keyword(
          text,
          faciesKeyword(stack, g),
          cells.length,
          i -> {
            int at = position.applyAsInt((int) i);
            return codes[at == gap && stack.count() == 1 ? 0 : at];
          });
      for (String property : List.of("PORO", "PERMX", "PERMY", "PERMZ")) {
        String from =
            property.equals("PORO") || export.properties().containsKey(property)
                ? property
                : "PERMX";
        if (export.properties().containsKey(from)) {
          double[] values = Arrays.copyOf(export.values(file, from, stack.facies()), gap + 1);
          keyword(text, property, cells.length, i -> values[position.applyAsInt((int) i)]);
        }
      }
    }
    text.flush();
  }

  private static String faciesKeyword(GridStack stack, int grid) {
    String asked = stack.export().keyword();
    if (asked != null) {
      return asked;
    }
    if (stack.count() > 1) {
      return String.format(Locale.ROOT, "FAC%05d", grid);
    }
    // OPM Flow refuses FACIES, but takes OPERNUM in the GRID section, where it changes nothing.
    return stack.export().properties().isEmpty() ? "FACIES" : "OPERNUM";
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
    keyword(
        text,
        "COORD",
        6 * across * (spec.ny() + 1L),
        i -> {
          long column = i / 6 % across;
          long row = i / 6 / across;
          long layer = i % 6 < 3 ? 0 : spec.nz();
          return Geometry.tidy(
              i % 3 == 0
                  ? column * cell.x()
                  : i % 3 == 1 ? row * cell.y() : origin.z() + layer * cell.z());
        });
    long surface = 4L * spec.nx() * spec.ny();
    keyword(
        text,
        "ZCORN",
        8L * spec.cells(),
        i -> {
          long layer = (i / surface + 1) / 2;
          return Geometry.tidy(origin.z() + layer * cell.z());
        });
  }

  private static void keyword(Writer text, String name, long count, LongToDoubleFunction values)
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
      String number = Numbers.isInt(value) ? String.valueOf((int) value) : Double.toString(value);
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
