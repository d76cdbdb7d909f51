package dev.varve.geomodel.examples;

import dev.varve.geomodel.config.Setting;
import java.util.Random;
import java.util.stream.IntStream;

/** How many random vertical wells a training patch gets. */
public record TrainingWells(int least, int most) {
  /** The setting of the methods that let the user choose. */
  public static final Setting<TrainingWells> SETTING =
      Setting.integers("training-wells", "MIN,MAX", 2, 0, 100_000, "Random wells in each patch.")
          .map(ends -> IntStream.of(ends).summaryStatistics())
          .map(ends -> new TrainingWells(ends.getMin(), ends.getMax()));

  /** Adds a random number of wells to a patch. */
  public void addTo(WellMask mask, Random random) {
    mask.columns(least + random.nextInt(most - least + 1));
  }

  /** The same, but leaves a share of the patches without any. */
  public void addTo(WellMask mask, Random random, double shareWithout) {
    if (random.nextDouble() >= shareWithout) {
      addTo(mask, random);
    }
  }
}
