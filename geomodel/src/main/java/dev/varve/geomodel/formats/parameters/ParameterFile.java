package dev.varve.geomodel.formats.parameters;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.varve.geomodel.formats.input.DecimalMark;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** The CSV beside a training set: a column {@code sample}, from 0, and one for each parameter. */
public final class ParameterFile {
  private static final String SAMPLE = "sample";
  private static final String REMEDY = "correct the file, or synthesize the set again";

  private ParameterFile() {}

  /** Where the parameters of a file of grids are kept. */
  public static Path beside(Path grids) {
    return grids.resolveSibling(grids.getFileName() + ".parameters.csv");
  }

  /**
   * Writes the table beside {@code grids}, a row at a time. It replaces the old table only after
   * {@code writeGrids} has succeeded, so that a failed run leaves the old pair of files.
   */
  public static void write(
      Path grids, int count, IntFunction<Map<String, Double>> values, Runnable writeGrids) {
    OutputFile.write(
        beside(grids),
        out -> {
          // Plain names and numbers need no quotes.
          out.write(
              (SAMPLE + "," + String.join(",", values.apply(0).keySet()) + "\n").getBytes(UTF_8));
          for (int sample = 0; sample < count; sample++) {
            StringBuilder row = new StringBuilder().append(sample);
            values.apply(sample).values().forEach(v -> row.append(',').append(Numbers.format(v)));
            out.write(row.append('\n').toString().getBytes(UTF_8));
          }
          out.flush();
          writeGrids.run();
        });
  }

  /**
   * The parameters by name of each of the {@code count} samples in {@code grids}, in the order of
   * the samples, even if a spreadsheet has sorted the rows.
   */
  public static List<Map<String, Double>> read(Path grids, int count) {
    return InputFile.read(beside(grids), file -> read(file, count));
  }

  private static List<Map<String, Double>> read(InputFile file, int count) throws IOException {
    Path path = file.path();
    Table.Header header =
        Table.findHeader(file, names -> names.contains(SAMPLE))
            .orElseThrow(() -> new InputException(path, "no column is named " + SAMPLE, REMEDY));
    List<String> names = header.names().stream().filter(name -> !name.isEmpty()).toList();
    if (new HashSet<>(names).size() < names.size()) {
      throw new InputException(path, header.line(), "two columns have the same name", REMEDY);
    }
    List<Table.Row> rows = Table.read(file, header).rows();
    DecimalMark mark = DecimalMark.of(path, header.separator(), rows);
    SortedMap<Integer, Map<String, Double>> samples = new TreeMap<>();
    for (Table.Row row : rows) {
      Map<String, Double> values = valuesOf(path, header.names(), row, mark);
      double sample = values.getOrDefault(SAMPLE, Double.NaN);
      values.remove(SAMPLE);
      String which = "sample " + Numbers.format(sample);
      if (!Numbers.isInt(sample) || sample < 0 || sample >= count) {
        throw new InputException(
            path, row.line(), which + " is not among the grids, 0 to " + (count - 1), REMEDY);
      }
      if (samples.put((int) sample, Collections.unmodifiableMap(values)) != null) {
        throw new InputException(path, row.line(), which + " is listed twice", REMEDY);
      }
    }
    if (samples.size() < count) {
      throw new InputException(
          path, "there are " + samples.size() + " row(s) for " + count + " grid(s)", REMEDY);
    }
    return List.copyOf(samples.values());
  }

  private static Map<String, Double> valuesOf(
      Path path, List<String> names, Table.Row row, DecimalMark mark) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int i = 0; i < Math.max(names.size(), row.fields().size()); i++) {
      String name = i < names.size() ? names.get(i) : "";
      String field = i < row.fields().size() ? row.fields().get(i) : "";
      if (!name.isEmpty()) {
        double value = mark.parse(field);
        if (!Double.isFinite(value)) {
          throw new InputException(
              path, row.line(), name + " is " + Text.quote(field) + ", not a number", REMEDY);
        }
        values.put(name, value);
      } else if (!field.isEmpty()) {
        throw new InputException(
            path, row.line(), Text.quote(field) + " is in a column without a name", REMEDY);
      }
    }
    return values;
  }
}
