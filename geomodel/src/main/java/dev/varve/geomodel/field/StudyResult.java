package dev.varve.geomodel.field;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.properties.PropertySummary;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The realizations of a study that has run. They are read from its folder as they are asked for.
 */
public final class StudyResult {
  private static final double MOST_MISS = 0.03;

  private final StudyPlan plan;
  private final List<IntFunction<Grid>> boxes;
  private final Map<Zone, BlindScores> blind;
  private final @Nullable PropertySummary properties;

  StudyResult(
      StudyPlan plan,
      List<IntFunction<Grid>> boxes,
      Map<Zone, BlindScores> blind,
      @Nullable PropertySummary properties) {
    this.properties = properties;
    this.plan = plan;
    this.boxes = boxes;
    this.blind = blind;
  }

  /** The study. */
  public StudyPlan plan() {
    return plan;
  }

  /** One realization of the whole field, counted from 0. */
  public Grid get(int index) {
    Objects.checkIndex(index, plan.count());
    byte[] cells = new byte[plan.grid().cells()];
    Arrays.fill(cells, Grid.NO_DATA);
    for (int z = 0; z < boxes.size(); z++) {
      Zone zone = plan.zones().get(z);
      Grid box = boxes.get(z).apply(index);
      int[] positions = positionsOf(zone);
      for (int i = 0; i < box.spec().cells(); i++) {
        int cell = zone.box().inGrid(plan.grid(), i);
        if (zone.grid().isActive(cell)) {
          cells[cell] = (byte) positions[box.at(i)];
        }
      }
    }
    return Grid.of(plan.grid(), plan.facies(), cells);
  }

  /** All realizations, of which none is kept in memory. */
  public List<Grid> asList() {
    return new AbstractList<>() {
      @Override
      public Grid get(int index) {
        return StudyResult.this.get(index);
      }

      @Override
      public int size() {
        return plan.count();
      }
    };
  }

  /** Where each of a zone's facies lies among the field's. */
  public int[] positionsOf(Zone zone) {
    return zone.facies().stream()
        .mapToInt(one -> FaciesNames.byCode(one.code(), plan.facies()).orElseThrow())
        .toArray();
  }

  /** A zone's proportions, measured on all realizations. */
  public ZoneSummary summary(Zone zone) {
    return new ZoneSummary(zone, plan.count(), boxes.get(plan.zones().indexOf(zone)));
  }

  /** A warning for each zone and facies whose mean share is far from what was asked. */
  public List<String> missedProportions() {
    List<String> missed = new ArrayList<>();
    for (Zone zone : plan.zones()) {
      summary(zone).shares().stream()
          .filter(one -> Math.abs(one.got().getAverage() - one.asked()) > MOST_MISS)
          .forEach(
              one ->
                  missed.add(
                      Text.format(
                          "zone %s has %.3f of %s, where %.3f was asked; the model may need more training or more steps, or the wells may not allow it",
                          zone.name(), one.got().getAverage(), one.facies().name(), one.asked())));
    }
    return missed;
  }

  /** What the report shows of the properties, if there are both. */
  public Optional<PropertySummary> properties() {
    return Optional.ofNullable(properties);
  }

  /** A zone's blind scores, if they were asked for and it has two or more wells. */
  public Optional<BlindScores> blind(Zone zone) {
    return Optional.ofNullable(blind.get(zone));
  }
}
