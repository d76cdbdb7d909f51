package dev.varve.geomodel.study;

import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.field.StudyAccess;
import dev.varve.geomodel.field.StudyPlan;
import dev.varve.geomodel.field.StudyRun;
import dev.varve.geomodel.field.StudyRunner;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.tensor.Device;
import dev.varve.tensor.runtime.Accessors;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A whole field, as a study file describes it: its grid, zones, images and wells. Immutable. A
 * mistake is an {@link dev.varve.geomodel.grid.InputException} that names its line.
 *
 * <pre>{@code
 * List<Grid> realizations = Study.read(Path.of("study.toml")).run();
 * }</pre>
 */
public final class Study {
  static {
    Accessors.register(Study.class, (StudyAccess<Study>) study -> study.plan);
  }

  private final StudyPlan plan;

  private Study(StudyPlan plan) {
    this.plan = plan;
  }

  /** Reads a study and every file that it names, and checks them. Nothing is trained or written. */
  public static Study read(Path file) {
    return new Study(StudyPlan.read(file));
  }

  /** What the user should know of the wells, the zones and the requests. */
  public List<String> warnings() {
    return plan.messages().warnings();
  }

  /** The field's facies, in rising order of code. */
  public List<Facies> facies() {
    return plan.facies();
  }

  /** For each zone by name, the whole grid with only that zone's cells active. */
  public Map<String, GridSpec> zones() {
    Map<String, GridSpec> zones = new LinkedHashMap<>();
    plan.zones().forEach(zone -> zones.put(zone.name(), zone.grid()));
    return Collections.unmodifiableMap(zones);
  }

  /** {@link #run(Device, Monitor)} on the CPU, in silence. */
  public List<Grid> run() {
    return run(Device.cpu(), Monitor.SILENT);
  }

  /**
   * Trains what is missing, simulates, and writes the study's files; only the report is left to the
   * command. If the work is cut off, the same call continues it.
   *
   * @return the realizations, each of which is read from the study's folder when it is asked for
   */
  public List<Grid> run(Device device, Monitor monitor) {
    return StudyRun.run(plan, new StudyRunner.Local(device), monitor, false).asList();
  }

  /**
   * The properties that the study's files have for a realization, by name; none if it has no
   * [property] table.
   *
   * @param facies the realization of this index, as {@link #run()} gave it
   */
  public synchronized Map<String, Volume> properties(Grid facies, int index) {
    if (!facies.spec().equals(plan.grid()) || !facies.facies().equals(plan.facies())) {
      throw new IllegalArgumentException("the grid is not a realization of " + plan.file());
    }
    return plan.properties()
        .map(some -> some.model().simulate(facies, plan.seed(), index, () -> {}).volumes())
        .orElse(Map.of());
  }
}
