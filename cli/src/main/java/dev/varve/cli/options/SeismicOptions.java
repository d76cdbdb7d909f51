package dev.varve.cli.options;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.metrics.Sand;
import dev.varve.geomodel.seismic.Rock;
import dev.varve.geomodel.seismic.SeismicModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the seismic forward model. Add them with {@code @Mixin}. */
@Heading(Heading.Topic.SEISMIC)
public final class SeismicOptions {
  /** Milliseconds between samples, where neither the user nor a file says. */
  public static final double USUAL_INTERVAL = 0.5;

  @Option(
      names = "--mud",
      paramLabel = "FACIES",
      split = ",",
      description =
          "The muddy facies (default: those named mud, shale, clay, floodplain or abandoned, or else code 0).")
  private List<String> mud = new ArrayList<>();

  @Option(
      names = "--porosity",
      paramLabel = "FACIES=LOW..HIGH",
      split = ",",
      converter = Assignment.Parser.class,
      description = "A facies' porosity (default: 0.1..0.3, or in mud 0.11..0.13). Repeatable.")
  private List<Assignment> porosities = new ArrayList<>();

  @Option(
      names = "--net-to-gross",
      paramLabel = "FACIES=LOW..HIGH",
      split = ",",
      converter = Assignment.Parser.class,
      description = "A sandy facies' net-to-gross (default: 0.3..0.9). Repeatable.")
  private List<Assignment> netToGross = new ArrayList<>();

  @Option(
      names = "--frequency",
      paramLabel = "HZ",
      description = "Of the Ricker wavelet (default: 40).")
  private double frequency = 40;

  @Option(
      names = "--interval",
      paramLabel = "MS",
      description = "Between samples (default: a SEG-Y file's own, or 0.5).")
  private @Nullable Double interval;

  @Option(
      names = "--signal-to-noise",
      paramLabel = "R",
      description = "Of the reflections (default: 10).")
  private double signalToNoise = 10;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Of the rock properties and the noise (default: 0).")
  private long seed;

  /** The seed of the rock properties and the noise. */
  public long seed() {
    return seed;
  }

  /** The forward model for these facies, with an interval for when the user gave none. */
  public SeismicModel model(List<Facies> facies, double usualInterval, CommonOptions common) {
    List<Integer> codes = facies.stream().map(Facies::code).toList();
    List<Integer> named = facies.stream().filter(Sand::isMuddy).map(Facies::code).toList();
    List<Integer> given =
        mud.stream().map(word -> codes.get(FaciesNames.require(word, facies))).toList();
    List<Integer> muddy = !given.isEmpty() ? given : named.isEmpty() ? List.of(0) : named;
    if (!codes.containsAll(muddy)) {
      throw new InputException(
          "the mud, " + muddy + ", is not among the codes " + codes, "name it with --mud");
    }
    common.note("Taking " + muddy + " for mud, and the other facies for sand");
    Map<Integer, Rock> rocks = new HashMap<>();
    codes.forEach(code -> rocks.put(code, muddy.contains(code) ? Rock.MUD : Rock.SAND));
    for (Assignment one : porosities) {
      rocks.computeIfPresent(
          codes.get(FaciesNames.require(one.name(), facies)),
          (code, rock) ->
              new Rock(one.low(), one.high(), rock.leastNetToGross(), rock.mostNetToGross()));
    }
    for (Assignment one : netToGross) {
      rocks.computeIfPresent(
          codes.get(FaciesNames.require(one.name(), facies)),
          (code, rock) ->
              new Rock(rock.leastPorosity(), rock.mostPorosity(), one.low(), one.high()));
    }
    return new SeismicModel(
        rocks, frequency, interval == null ? usualInterval : interval, signalToNoise);
  }
}
