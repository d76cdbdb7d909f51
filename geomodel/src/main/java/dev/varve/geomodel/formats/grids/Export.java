package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.InputException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks of a writer.
 *
 * @param fill the value of cells without data
 * @param keyword the GRDECL keyword of the facies, or null for the default
 * @param properties for each of PORO, PERMX and PERMZ that is given, values by facies code or name
 */
public record Export(
    int fill, @Nullable String keyword, Map<String, Map<String, Double>> properties)
    implements Serializable {
  private static final Map<String, String> OPTIONS =
      Map.of("PORO", "`porosity`", "PERMX", "`permeability`", "PERMZ", "`vertical-permeability`");

  /** Refuses a fill value that could not be told from a facies. */
  public void checkFill(Path file, List<Facies> facies) {
    if (facies.stream().anyMatch(one -> one.code() == fill)) {
      throw new InputException(
          file, fill + " would mean both a facies and no data", "choose another value with `fill`");
    }
  }

  /** A property's value for each of the facies, none of which may lack one. */
  double[] values(Path file, String property, List<Facies> facies) {
    double[] values = new double[facies.size()];
    Arrays.fill(values, Double.NaN);
    String option = OPTIONS.get(property);
    properties
        .getOrDefault(property, Map.of())
        .forEach(
            (key, value) -> {
              for (int i = 0; i < values.length; i++) {
                Facies one = facies.get(i);
                if (Numbers.parse(key) == one.code() || key.equalsIgnoreCase(one.name())) {
                  if (!Double.isNaN(values[i])) {
                    throw new InputException(
                        file, option + " has two values for facies " + one.code(), "keep one");
                  }
                  values[i] = value;
                }
              }
            });
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        throw new InputException(
            file,
            option + " has no value for facies " + facies.get(i).code(),
            "give one for each of " + facies.stream().map(Facies::code).toList());
      }
    }
    return values;
  }
}
