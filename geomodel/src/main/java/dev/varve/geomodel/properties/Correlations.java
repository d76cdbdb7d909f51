package dev.varve.geomodel.properties;

import dev.varve.geomodel.geostatistics.ExperimentalVariogram;
import dev.varve.geomodel.geostatistics.NormalScores;
import dev.varve.geomodel.geostatistics.ScoreCorrelation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** The correlation of a property with the one that it follows, in each zone and facies. */
final class Correlations {
  // A follower needs some part of its own, or it could not honour its logs.
  private static final double MOST = 0.999;

  /** The correlation of the values, that of their normal scores, and its source in words. */
  record Choice(double value, double ofScores, String source) {}

  private record Pair(int zone, int facies, double own, double leader) {}

  private final List<Pair> pairs = new ArrayList<>();
  private final List<ZoneProperty> own;
  private final List<ZoneProperty> leader;

  /** Pairs the normal scores in the cells that have both logs. */
  Correlations(List<ZoneProperty> own, List<ZoneProperty> leader) {
    this.own = own;
    this.leader = leader;
    for (int zone = 0; zone < own.size(); zone++) {
      Map<Integer, Double> led = new HashMap<>();
      leader.get(zone).data().forEach(one -> led.put(one.cell(), one.score()));
      for (ExperimentalVariogram.Datum one : own.get(zone).data()) {
        Double other = led.get(one.cell());
        if (other != null) {
          pairs.add(new Pair(zone, one.group(), one.score(), other));
        }
      }
    }
  }

  /**
   * The one given unless that is NaN; else the logs' in the zone, in all zones, or in all facies.
   */
  Optional<Choice> of(int zone, int facies, double given) {
    NormalScores first = leader.get(zone).scoresOf(facies);
    NormalScores second = own.get(zone).scoresOf(facies);
    BiFunction<Double, String, Choice> choice =
        (value, source) ->
            new Choice(value, ScoreCorrelation.of(first, second, value, MOST), source);
    if (!Double.isNaN(given)) {
      return Optional.of(choice.apply(given, "given"));
    }
    List<Predicate<Pair>> pools =
        List.of(
            one -> one.zone() == zone && one.facies() == facies,
            one -> one.facies() == facies,
            one -> true);
    List<String> where = List.of("", " in all zones", " of all facies");
    for (int i = 0; i < pools.size(); i++) {
      List<Pair> some = pairs.stream().filter(pools.get(i)).toList();
      double value =
          ScoreCorrelation.pearson(
              some.stream().mapToDouble(one -> first.value(one.leader())).toArray(),
              some.stream().mapToDouble(one -> second.value(one.own())).toArray());
      if (some.size() >= FaciesHistogram.FEWEST_CELLS && !Double.isNaN(value)) {
        return Optional.of(choice.apply(value, "from " + some.size() + " cells" + where.get(i)));
      }
    }
    return Optional.empty();
  }
}
