package dev.varve.geomodel.field;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.facies.FaciesUnion;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.inputs.ImageFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * The facies of each zone, with the names and codes that the study gives them, and of the field.
 */
final class ZoneFacies {
  private ZoneFacies() {}

  /** A model's facies in its own order, after the keys "names" and then "codes". */
  static List<Facies> of(Keys keys, List<Facies> ofModel) {
    Map<Integer, String> names =
        keys.at("names", () -> ImageFiles.names(List.copyOf(keys.pairs("names").entrySet())));
    List<Facies> named =
        ofModel.stream()
            .map(one -> new Facies(one.code(), names.getOrDefault(one.code(), one.name())))
            .toList();
    List<Facies> facies = new ArrayList<>(named);
    Keys codes = keys.table("codes");
    for (String word : codes.entries().keySet()) {
      int position = keys.at("codes", () -> FaciesNames.require(word, named));
      int code = codes.count(word, 0, 0);
      Facies old = named.get(position);
      facies.set(
          position, FaciesNames.isNamed(old) ? new Facies(code, old.name()) : Facies.of(code));
    }
    if (facies.stream().map(Facies::code).distinct().count() < facies.size()) {
      throw keys.fault(
          "codes",
          "two facies have one code in " + FaciesNames.listed(facies),
          "give each its own");
    }
    return facies;
  }

  /** The one facies of a zone that is not simulated: a code, a known name, or both. */
  static Facies constant(Keys keys, List<Facies> known) {
    if (keys.isTable("constant") && keys.pairs("constant").size() == 1) {
      String name = keys.pairs("constant").keySet().iterator().next();
      return new Facies(keys.table("constant").count(name, 0, 0), name);
    }
    String word = Objects.requireNonNull(keys.text("constant"));
    OptionalInt found = FaciesNames.find(word, known);
    if (found.isEmpty() && !keys.isNumber("constant")) {
      throw keys.fault(
          "constant",
          Text.quote(word) + " is none of the other zones' facies " + FaciesNames.listed(known),
          "give it with a code, as in constant = { shale = 9 }");
    }
    return found.isPresent()
        ? known.get(found.getAsInt())
        : Facies.of(keys.count("constant", 0, 0));
  }

  /**
   * The facies of earlier zones with those of one more. A code has one name, and a name one code.
   */
  static List<Facies> union(List<Facies> earlier, List<Facies> own, Keys keys) {
    String remedy =
        "renumber this zone's facies, as in codes = { NAME = 7 }, or rename them with \"names\"";
    for (Facies one : own.stream().filter(FaciesNames::isNamed).toList()) {
      for (Facies other : earlier.stream().filter(FaciesNames::isNamed).toList()) {
        if ((one.code() == other.code()) != one.name().equalsIgnoreCase(other.name())) {
          throw keys.fault(
              keys.has("codes") ? "codes" : "",
              "this zone has the facies %s, and another has %s"
                  .formatted(FaciesNames.listed(List.of(one)), FaciesNames.listed(List.of(other))),
              remedy);
        }
      }
    }
    List<Facies> all = FaciesUnion.of(Stream.concat(earlier.stream(), own.stream()), "zone", "");
    if (all.size() > Grid.MAX_FACIES) {
      throw keys.fault(
          "", "the zones have more than " + Grid.MAX_FACIES + " facies between them", remedy);
    }
    return all;
  }
}
