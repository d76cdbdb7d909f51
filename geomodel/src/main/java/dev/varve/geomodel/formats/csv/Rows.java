package dev.varve.geomodel.formats.csv;

import dev.varve.geomodel.formats.input.DecimalMark;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Table;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** The rows of a table, which can be read many times and are never all in memory. */
@FunctionalInterface
public interface Rows {
  /** Gives each row's line and fields. */
  void forEach(BiConsumer<Long, List<String>> action) throws IOException;

  /** The decimal mark, from enough fields with a point or a comma to tell it from thousands. */
  default DecimalMark decimalMark(InputFile file, char separator) throws IOException {
    Map<String, Table.Row> marked = new LinkedHashMap<>();
    forEach(
        (line, fields) -> {
          for (String field : fields) {
            if (marked.size() < 1000 && (field.contains(".") || field.contains(","))) {
              marked.putIfAbsent(field, new Table.Row(line, List.of(field)));
            }
          }
        });
    return DecimalMark.of(file.path(), separator, List.copyOf(marked.values()));
  }
}
