package dev.varve.geomodel.guides;

import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.wells.WellSettings;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Volume;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the facies that a column or variable is about, as in "P SAND" or "prob_1". */
public final class FaciesNames {
  private static final Pattern PREFIX =
      Pattern.compile(
          "^(?:(?:p|pr|probs?|probability|prop|proportion|frequency|facies|code|of)(?:[ .:(\\[]+|(?=-?\\d)))+");

  private FaciesNames() {}

  /** A name without its letter case, and without words such as "probability" before it. */
  public static String bare(String name) {
    String key = WellSettings.key(name);
    String bare = PREFIX.matcher(key).replaceFirst("");
    return bare.isEmpty() || bare.equals(key) ? key : bare.replaceFirst("[)\\]]$", "");
  }

  /** The position of the facies with this name or code. */
  static int require(String name, Volume volume, List<Facies> facies) {
    List<String> names = facies.stream().map(one -> WellSettings.key(one.name())).toList();
    List<String> codes = facies.stream().map(one -> Integer.toString(one.code())).toList();
    return IntStream.of(
            names.indexOf(WellSettings.key(name)),
            names.indexOf(bare(name)),
            codes.indexOf(bare(name)))
        .filter(position -> position >= 0)
        .findFirst()
        .orElseThrow(
            () ->
                Placed.fault(
                    volume,
                    Text.quote(name)
                        + " is none of the model's facies "
                        + facies.stream()
                            .map(
                                one ->
                                    one.equals(Facies.of(one.code()))
                                        ? one.name()
                                        : one.code() + " " + one.name())
                            .toList(),
                    "give the code, or map it with --facies \"%s=CODE\"; \"%s=none\" leaves it out"
                        .formatted(bare(name), bare(name))));
  }
}
