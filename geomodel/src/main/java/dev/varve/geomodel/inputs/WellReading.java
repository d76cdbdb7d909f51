package dev.varve.geomodel.inputs;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.wells.WellOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of wells files, as typed.
 *
 * @param columns the name of a column, by its role
 * @param facies a code or "none", by a name or code in the files
 */
public record WellReading(
    Map<String, String> columns,
    Map<String, String> facies,
    List<Path> collars,
    @Nullable Point collar,
    List<Path> surveys,
    @Nullable Double noData,
    @Nullable String unit) {
  /** The same as options. */
  public WellOptions options() {
    WellOptions options = WellOptions.defaults();
    for (Map.Entry<String, String> column : columns.entrySet()) {
      options = options.withColumn(column.getKey(), column.getValue());
    }
    for (Map.Entry<String, String> one : facies.entrySet()) {
      options = map(options, one.getKey(), one.getValue().strip());
    }
    for (Path table : collars) {
      options = options.withCollars(table);
    }
    for (Path table : surveys) {
      options = options.withSurvey(table);
    }
    options = collar == null ? options : options.withCollar(collar.x(), collar.y(), collar.z());
    options = noData == null ? options : options.withNoData(noData);
    return unit == null ? options : options.withUnit(unit);
  }

  /** What {@code facies} makes of a column of probabilities: a code, none, or its own name. */
  String faciesFor(String column) {
    String name = FaciesNames.withoutPrefix(column);
    return facies.entrySet().stream()
        .filter(one -> FaciesNames.withoutPrefix(one.getKey()).equals(name))
        .map(one -> one.getValue().strip())
        .findFirst()
        .orElse(column);
  }

  private static WellOptions map(WellOptions options, String name, String code) {
    if (code.equalsIgnoreCase("none")) {
      return options.withoutFacies(name);
    }
    if (!code.matches("-?\\d{1,9}")) {
      throw new InputException(
          "`facies` maps " + name + " to '" + code + "'", "give a whole-number code, or none");
    }
    return options.withFacies(name, Integer.parseInt(code));
  }
}
