package dev.varve.geomodel.conditioning;

import dev.varve.geomodel.arrays.Checksum;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Volume;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What the user asks of a simulation besides hard data.
 *
 * @param probabilities sources that count as independent, each with volumes by facies
 */
public record SoftData(
    List<Map<String, Volume>> probabilities,
    Map<String, Volume> proportions,
    Map<String, Volume> parameters)
    implements Serializable {
  /** Nothing. */
  public static final SoftData NONE = new SoftData(List.of(), Map.of(), Map.of());

  /** These, with one more source of probabilities. */
  public SoftData withProbabilities(Map<String, Volume> source) {
    List<Map<String, Volume>> more = new ArrayList<>(probabilities);
    more.add(new LinkedHashMap<>(source));
    return new SoftData(more, proportions, parameters);
  }

  /** These, with one facies' proportion. */
  public SoftData withProportion(String facies, Volume share) {
    return new SoftData(probabilities, plus(proportions, facies, share), parameters);
  }

  /** These, with one parameter. */
  public SoftData withParameter(String name, Volume value) {
    return new SoftData(probabilities, proportions, plus(parameters, name, value));
  }

  /** These, by a model's own codes, where the user has given its facies other codes or names. */
  public SoftData recoded(List<Facies> ofUser, List<Facies> ofModel) {
    UnaryOperator<Map<String, Volume>> recode =
        volumes -> {
          Map<String, Volume> byCode = new TreeMap<>();
          volumes.forEach(
              (name, volume) -> {
                int position = ProbabilityCube.faciesOf(name, volume, ofUser);
                if (byCode.put(Integer.toString(ofModel.get(position).code()), volume) != null) {
                  String twice = ofUser.get(position).name();
                  throw PlacedVolume.fault(
                      volume, "two values are for the facies " + twice, "give one");
                }
              });
          return byCode;
        };
    return new SoftData(
        probabilities.stream().map(recode).toList(), recode.apply(proportions), parameters);
  }

  /** Adds all that was asked to a checksum. */
  public void addTo(Checksum sum) {
    for (Map<String, Volume> group :
        Stream.concat(probabilities.stream(), Stream.of(proportions, parameters)).toList()) {
      group.forEach(
          (name, volume) -> {
            sum.add(
                name + " " + group.size() + " " + volume.spec() + " " + volume.spec().isDepth());
            float[] row = new float[volume.spec().nx()];
            for (int start = 0; start < volume.spec().cells(); start += row.length) {
              for (int x = 0; x < row.length; x++) {
                row[x] = volume.at(start + x);
              }
              sum.add(row);
            }
          });
    }
  }

  private static Map<String, Volume> plus(Map<String, Volume> map, String name, Volume value) {
    Map<String, Volume> more = new TreeMap<>(map);
    more.put(name, value);
    return more;
  }
}
