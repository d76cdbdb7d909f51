package dev.varve.geomodel.facies;

import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.InputException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * The simplest property model: one porosity and one permeability for each facies.
 *
 * @param given for each of PORO, PERMX and PERMZ that is given, its values by facies name or code
 */
public record ConstantProperties(Map<String, Map<String, Double>> given) implements Serializable {
  /** No properties. */
  public static final ConstantProperties NONE = new ConstantProperties(Map.of());

  private static final Map<String, String> SETTINGS =
      Map.of("PORO", "`porosity`", "PERMX", "`permeability`", "PERMZ", "`vertical-permeability`");

  /** These properties, with PORO as a fraction, or with PERMX or PERMZ in mD. */
  public ConstantProperties with(String property, Map<String, Double> byFacies) {
    boolean porosity = property.equals("PORO");
    byFacies.forEach(
        (facies, value) -> {
          if (!(value >= 0 && value <= (porosity ? 1 : Float.MAX_VALUE))) {
            String what = porosity ? "a porosity" : "a permeability";
            throw new InputException(
                value + ", for facies " + Text.quote(facies) + ", is not " + what,
                porosity ? "give a fraction from 0 to 1" : "give 0 or more mD");
          }
        });
    Map<String, Map<String, Double>> all = new TreeMap<>(given);
    all.put(property, new TreeMap<>(byFacies));
    return new ConstantProperties(all);
  }

  /** The value in each facies, by property. PERMY is PERMX, as PERMZ is unless it was given. */
  public Map<String, double[]> values(Path file, List<Facies> facies) {
    if (given.containsKey("PERMZ") && !given.containsKey("PERMX")) {
      throw new InputException(file, "there is only a vertical permeability", "add `permeability`");
    }
    Map<String, double[]> values = new LinkedHashMap<>();
    for (String property : List.of("PORO", "PERMX", "PERMY", "PERMZ")) {
      String source = property.equals("PORO") || given.containsKey(property) ? property : "PERMX";
      Map<String, Double> byFacies = given.get(source);
      if (byFacies != null) {
        values.put(property, lookUp(file, SETTINGS.getOrDefault(source, source), byFacies, facies));
      }
    }
    return values;
  }

  /** Each facies needs just one value. Values for other facies are ignored. */
  private static double[] lookUp(
      Path file, String setting, Map<String, Double> byFacies, List<Facies> facies) {
    double[] values = new double[facies.size()];
    for (int i = 0; i < values.length; i++) {
      OptionalInt position = OptionalInt.of(i);
      double[] found =
          byFacies.entrySet().stream()
              .filter(entry -> FaciesNames.find(entry.getKey(), facies).equals(position))
              .mapToDouble(Map.Entry::getValue)
              .toArray();
      String which = " for facies " + facies.get(i).code();
      if (found.length > 1) {
        throw new InputException(file, setting + " has two values" + which, "keep one");
      }
      if (found.length == 0) {
        String remedy = "give one for each of " + FaciesNames.listed(facies);
        throw new InputException(file, setting + " has no value" + which, remedy);
      }
      values[i] = found[0];
    }
    return values;
  }
}
