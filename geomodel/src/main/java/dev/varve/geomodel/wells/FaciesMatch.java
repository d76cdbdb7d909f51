package dev.varve.geomodel.wells;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.wells.Sample;
import dev.varve.geomodel.grid.Facies;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Finds a sample's facies among a model's: by its name if the model has that, else by its code. */
final class FaciesMatch {
  private final List<Facies> facies;

  private final Consumer<String> warnings;
  private final Map<Sample.FaciesLabel, Integer> found = new HashMap<>();

  FaciesMatch(List<Facies> facies, Consumer<String> warnings) {
    this.facies = facies;
    this.warnings = warnings;
  }

  /** The position of the sample's facies in the model's list. */
  int of(Sample sample) {
    return found.computeIfAbsent(sample.label(), label -> find(sample));
  }

  private int find(Sample sample) {
    String name = sample.label().name();
    Integer code = sample.label().code();
    OptionalInt byName = name.isEmpty() ? OptionalInt.empty() : FaciesNames.byName(name, facies);
    if (byName.isPresent()) {
      return byName.getAsInt();
    }
    int byCode = code == null ? -1 : FaciesNames.byCode(code, facies).orElse(-1);
    if (byCode < 0) {
      String what = code == null ? Text.quote(name) : "code " + code;

      String label = code == null ? "NAME" : code.toString();
      throw sample.fault(
          "the facies " + what + " is not one of the known codes " + FaciesNames.listed(facies),
          "map it with `facies` %s=CODE, or leave it out with `facies` %s=none"
              .formatted(label, label));
    }
    if (!name.isEmpty() && FaciesNames.isNamed(facies.get(byCode))) {
      warnings.accept(
          "%s: the code %s is %s here and %s in the model; if they differ, map it with `facies`"
              .formatted(
                  sample.source(), code, Text.quote(name), Text.quote(facies.get(byCode).name())));
    }
    return byCode;
  }
}
