package dev.varve.geomodel.formats.roff;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.roff.RoffHeader.Parameter;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.MetadataTag;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.GridSpec;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Reads the ROFF files of RMS, binary or text: once for the geometry and the list of properties,
 * and once for the values. The first layer is the top, and inactive cells have no data.
 */
public final class RoffReader implements GridReader {
  private static final int UNDEFINED_BYTE = 255;
  private static final String ACTNUM = "ACTNUM";
  private static final Pattern FACIES = Pattern.compile("(?i)facies(_\\d+)?");
  private static final Pattern LIKE_FACIES = Pattern.compile("(?i).*(facies|lith|rocktype).*");

  @Override
  public boolean recognizes(InputFile file) {
    return file.startsWith(RoffInput.BINARY) || Text.start(file).startsWith("roff-asc");
  }

  /** Whether this is a ROFF file with geometry, whose active cells can be read as ACTNUM. */
  public static boolean hasGeometry(InputFile file) {
    return new RoffReader().recognizes(file)
        && Pattern.compile("tag[\\s\\x00]+cornerLines").matcher(Text.start(file)).find();
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    List<Parameter> chosen;
    try {
      chosen = start(file, settings, builder);
    } catch (OutOfMemoryError e) {
      throw file.fault(
          "the grid's corners do not fit in Java's memory",
          "raise the limit, as in VARVE_OPTS=-Xmx16g");
    }
    GridSpec spec = builder.spec();
    if (chosen.isEmpty()) {
      for (int cell = 0; cell < spec.cells(); cell++) {
        builder.put(0, cell, spec.isActive(cell) ? 1 : 0);
      }
      return;
    }
    builder.markNoData(Property.NO_DATA);
    try (RoffInput in = new RoffInput(file)) {
      for (int grid = 0; grid < chosen.size(); grid++) {
        RoffInput.Key data = chosen.get(grid).data();
        RoffInput.Key key = in.next();
        while (key != null && !key.equals(data)) {
          key = in.next();
        }
        boolean bytes = data.type().equals("byte") && settings.noData() == null;
        for (int i = 0; i < spec.cells(); i++) {
          double value = in.number();
          int cell = RoffNodes.cell(spec, i);
          boolean undefined = (bytes && value == UNDEFINED_BYTE) || !spec.isActive(cell);
          builder.put(grid, cell, undefined ? Double.NaN : value);
        }
      }
    }
  }

  /** Starts the builder, and returns the properties to read; none for the active cells. */
  private static List<Parameter> start(InputFile file, ReadSettings settings, GridBuilder builder)
      throws IOException {
    RoffHeader header = new RoffHeader(file);
    RoffGeometry geometry = new RoffGeometry(file, header);
    if (header.parameters.isEmpty() && !geometry.isGiven()) {
      throw file.fault("there is neither a grid nor a property", RoffInput.EXPORT_AGAIN);
    }
    boolean activeCells = geometry.isGiven() && ACTNUM.equalsIgnoreCase(settings.variable());
    List<Parameter> chosen =
        activeCells ? List.of() : choose(file, header.parameters, settings, builder);
    int cells = geometry.size().cells();
    for (Parameter one : chosen) {
      if (one.data().count() != cells) {
        throw header.wrongCount(one.name(), one.data().count(), cells);
      }
    }
    builder.nameArrays(chosen.isEmpty() ? List.of(ACTNUM) : names(chosen));
    builder.start(geometry.spec(), Math.max(1, chosen.size()));
    Map<Integer, String> inFull = MetadataTag.find(file).names();
    for (Parameter one : chosen) {
      one.codeNames()
          .forEach(
              (code, name) -> {
                String full = inFull.getOrDefault(code, name);
                builder.nameFacies(code, RoffWriter.plain(full).equals(name) ? full : name);
              });
    }
    if (!header.skipped.isEmpty()) {
      builder.warn(
          "only the main grid is read, and these keys are skipped: "
              + String.join(", ", header.skipped));
    }
    return chosen;
  }

  private static List<Parameter> choose(
      InputFile file, List<Parameter> all, ReadSettings settings, GridBuilder builder) {
    if (settings.variable() != null) {
      if (all.isEmpty()) {
        throw file.fault("this grid has no properties", "leave `variable` out");
      }
      return List.of(all.get(settings.choose(file, names(all))));
    }
    List<Parameter> facies = where(all, one -> FACIES.matcher(one.name()).matches());
    if (!facies.isEmpty() || all.isEmpty()) {
      if (facies.stream().map(Parameter::codeNames).distinct().count() > 1) {
        throw file.fault(
            "the properties name their codes differently", ReadSettings.chooseAmong(names(facies)));
      }
      return facies;
    }
    List<Parameter> discrete = where(all, Parameter::isDiscrete);
    List<Parameter> likely = where(discrete, one -> LIKE_FACIES.matcher(one.name()).matches());
    if (likely.size() == 1 || discrete.size() == 1) {
      return likely.size() == 1 ? likely : discrete;
    }
    // Neither whole permeabilities nor a mixture of zones and regions may pass for facies.
    builder.requireContinuous(
        all.size() == 1
            ? "the continuous property " + Text.quote(all.get(0).name())
            : "a set of properties (" + ReadSettings.chooseAmong(names(all)) + ")");
    return all;
  }

  private static List<Parameter> where(List<Parameter> parameters, Predicate<Parameter> test) {
    return parameters.stream().filter(test).toList();
  }

  private static List<String> names(List<Parameter> parameters) {
    return parameters.stream().map(Parameter::name).toList();
  }
}
