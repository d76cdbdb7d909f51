package dev.varve.geomodel.wells;

import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.grid.Facies;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Finds a sample's facies among a model's: by its name if the model has that, else by its code. */
final class FaciesMatch {
  private final List<Facies> facies;
  private final List<Integer> codes;
  private final List<String> names;
  private final Consumer<String> warnings;
  private final Map<Sample.Label, Integer> found = new HashMap<>();

  FaciesMatch(List<Facies> facies, Consumer<String> warnings) {
    this.facies = facies;
    this.codes = facies.stream().map(Facies::code).toList();
    this.names = facies.stream().map(one -> Text.key(one.name())).toList();
    this.warnings = warnings;
  }

  /** The position of the sample's facies in the model's list. */
  int of(Sample sample) {
    return found.computeIfAbsent(sample.label(), label -> find(sample));
  }

  private int find(Sample sample) {
    String name = sample.label().name();
    Integer code = sample.label().code();
    int byName = name.isEmpty() ? -1 : names.indexOf(Text.key(name));
    int byCode = code == null ? -1 : codes.indexOf(code);
    // A name that is only a number, as a model's is by default, says less than a code.
    if (byName >= 0 && isNamed(byName)) {
      return byName;
    }
    if (byCode < 0) {
      String what = code == null ? Text.quote(name) : "code " + code;
      List<String> known =
          IntStream.range(0, codes.size())
              .mapToObj(
                  i -> codes.get(i) + (isNamed(i) ? " " + Text.quote(facies.get(i).name()) : ""))
              .toList();
      String label = code == null ? "NAME" : code.toString();
      throw sample.fault(
          "the facies " + what + " is not one of the known codes " + known,
          "map it with `facies` %s=CODE, or leave it out with `facies` %s=none"
              .formatted(label, label));
    }
    if (!name.isEmpty() && isNamed(byCode)) {
      warnings.accept(
          "%s: the code %s is %s here and %s in the model; if they differ, give `facies`"
              .formatted(
                  sample.source(), code, Text.quote(name), Text.quote(facies.get(byCode).name())));
    }
    return byCode;
  }

  private boolean isNamed(int position) {
    return !facies.get(position).equals(Facies.of(codes.get(position)));
  }
}
