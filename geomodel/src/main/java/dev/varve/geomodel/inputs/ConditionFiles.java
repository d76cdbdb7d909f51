package dev.varve.geomodel.inputs;

import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.conditioning.KnownRegion;
import dev.varve.geomodel.conditioning.SoftData;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.io.ReadOptions;
import dev.varve.geomodel.metrics.Declustering;
import dev.varve.geomodel.wells.KnownCells;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Soft data, parameters and a known region, as the user gives them: numbers, and names of files.
 *
 * @param corner where the region's first cell lies, if not where its file says
 * @param noData what marks the gaps in the files
 */
public record ConditionFiles(
    List<Source> probabilities,
    List<Source> proportions,
    Map<String, String> parameters,
    @Nullable Path region,
    @Nullable Point corner,
    @Nullable Double noData) {
  /** The source of a proportion that is the wells' own. */
  public static final String WELLS = "wells";

  /** A number, a file or {@link #WELLS}, for one facies; or if that is null, for all. */
  public record Source(@Nullable String facies, String value) {}

  /** The conditions, and the files that they came from. */
  public record Content(SoftData soft, List<KnownRegion> regions, List<Path> files) {
    /** A simulation with these conditions. */
    public Simulation addTo(Simulation start) {
      Simulation simulation = start;
      for (Map<String, Volume> source : soft.probabilities()) {
        simulation = simulation.withProbabilities(source);
      }
      for (Map.Entry<String, Volume> share : soft.proportions().entrySet()) {
        simulation = simulation.withProportion(share.getKey(), share.getValue());
      }
      for (Map.Entry<String, Volume> parameter : soft.parameters().entrySet()) {
        simulation = simulation.withParameter(parameter.getKey(), parameter.getValue());
      }
      for (KnownRegion one : regions) {
        simulation = simulation.withKnown(one.grid(), one.x(), one.y(), one.z());
      }
      return simulation;
    }
  }

  /** Whether a proportion is to be that of the wells. */
  public boolean followsWells() {
    return proportions.stream().anyMatch(one -> one.value().equals(WELLS));
  }

  /** Reads the files for a grid. The wells' own proportions, if asked for, go to the notes. */
  public Content read(
      List<Facies> facies,
      GridSpec grid,
      ReadOptions given,
      WellReading tables,
      KnownCells wells,
      Consumer<String> notes) {
    ReadOptions options = noData == null ? given : given.withNoData(noData);
    List<Path> files = new ArrayList<>();
    FaciesValues values = new FaciesValues(facies, grid, options, tables, noData, files::add);
    SoftData soft = withProbabilities(values);
    Map<Facies, Volume> ofWells =
        followsWells() ? proportionsOf(wells, grid, facies, notes) : Map.of();
    for (Map.Entry<String, Volume> share : shares(values, ofWells).entrySet()) {
      soft = soft.withProportion(share.getKey(), share.getValue());
    }
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      soft = soft.withParameter(parameter.getKey(), values.numberOrGrid(parameter.getValue()));
    }
    if (region == null) {
      if (corner != null) {
        throw new InputException("`known-at` places no grid", "give `known` FILE");
      }
      return new Content(soft, List.of(), files);
    }
    files.add(region);
    return new Content(soft, List.of(new RegionFile(region, corner).read(grid, options)), files);
  }

  private SoftData withProbabilities(FaciesValues values) {
    SoftData soft = SoftData.NONE;
    Map<String, Volume> oneByOne = new LinkedHashMap<>();
    for (Source source : probabilities) {
      String facies = source.facies();
      if (facies == null) {
        soft = soft.withProbabilities(values.ofAll(source.value(), "`probability`"));
      } else if (oneByOne.put(facies, values.ofOne(source.value())) != null) {
        throw new InputException("`probability` gives " + facies + " twice", "keep one");
      }
    }
    return oneByOne.isEmpty() ? soft : soft.withProbabilities(values.typed(oneByOne));
  }

  private Map<String, Volume> shares(FaciesValues values, Map<Facies, Volume> ofWells) {
    Map<String, Volume> shares = new LinkedHashMap<>();
    Map<String, Volume> oneByOne = new LinkedHashMap<>();
    for (Source source : proportions) {
      String facies = source.facies();
      boolean isOfWells = source.value().equals(WELLS);
      if (facies != null) {
        oneByOne.put(
            facies, isOfWells ? ofWells.get(values.find(facies)) : values.ofOne(source.value()));
      } else if (isOfWells) {
        ofWells.forEach((one, share) -> shares.put(Integer.toString(one.code()), share));
      } else {
        shares.putAll(values.ofAll(source.value(), "`proportion`"));
      }
    }
    shares.putAll(values.typed(oneByOne));
    return shares;
  }

  private static Map<Facies, Volume> proportionsOf(
      KnownCells known, GridSpec grid, List<Facies> facies, Consumer<String> notes) {
    if (known.size() == 0) {
      throw new InputException(
          "`proportion` asks for the proportions of the wells, but there are no wells in the grid",
          "give `wells` FILE, or a number such as `proportion` 1=0.3");
    }
    double[] shares = Declustering.proportions(known, grid, facies.size());
    Map<Facies, Volume> volumes = new LinkedHashMap<>();
    List<String> parts = new ArrayList<>();
    for (int k = 0; k < shares.length; k++) {
      volumes.put(facies.get(k), Volume.of(shares[k]).from("the wells"));
      parts.add(Text.format("%s=%.3f", facies.get(k).name(), shares[k]));
    }
    notes.accept("The wells' declustered proportions are " + String.join(", ", parts));
    return volumes;
  }
}
