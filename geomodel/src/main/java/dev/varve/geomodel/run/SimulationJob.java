package dev.varve.geomodel.run;

import dev.varve.geomodel.arrays.Checksum;
import dev.varve.geomodel.conditioning.SoftData;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.methods.Recipes;
import dev.varve.geomodel.modelfile.ModelFile;
import dev.varve.geomodel.modelfile.Version;
import dev.varve.geomodel.wells.KnownCells;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * All that decides an ensemble's realizations, with the wells already placed in cells.
 *
 * @param warnings what the user should know of the wells and the request
 */
public record SimulationJob(
    ModelFile model,
    GridSpec grid,
    KnownCells known,
    SoftData soft,
    Settings settings,
    long seed,
    List<String> warnings)
    implements Serializable {

  /** The facies of the realizations. */
  public List<Facies> facies() {
    return model.manifest().config().facies();
  }

  /** Whether the method may miss a known cell. */
  public boolean mayMiss() {
    return Recipes.named(model.manifest().method()).simulationSettings().contains(Setting.STAMP);
  }

  /** Whether known cells that the method missed are overwritten. */
  public boolean stamps() {
    return settings.orElse(Setting.STAMP.name(), "no").flag(Setting.STAMP.name());
  }

  /** A checksum that two plans share if their realizations have the same cells. */
  public String fingerprint() {
    Map<String, String> deciding = new TreeMap<>(settings.values());
    deciding.keySet().removeAll(List.of("memory", "scratch"));
    Checksum sum = new Checksum().add(Version.current() + " " + grid + " " + seed + " " + deciding);
    for (int i = 0; i < known.size(); i++) {
      sum.add(known.cell(i), known.facies(i));
    }
    soft.addTo(sum);
    BitSet inactive = new BitSet();
    IntStream.range(0, grid.cells()).filter(cell -> !grid.isActive(cell)).forEach(inactive::set);
    sum.add("depth " + grid.isDepth()).add(inactive.toByteArray());
    return model.addTo(sum).finish();
  }
}
