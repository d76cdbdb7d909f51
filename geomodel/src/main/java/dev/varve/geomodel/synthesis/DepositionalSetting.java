package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * A depositional setting. To add one, write a class like {@link Channels}, and list its setting in
 * {@link Generator}.
 *
 * @param name by which users ask for it
 * @param facies in rising order of code
 * @param parameters what may differ from sample to sample
 */
record DepositionalSetting(
    String name, List<Facies> facies, List<Parameter> parameters, Rules rules) {
  /** How a sample is built. */
  interface Rules {
    /** The cells, as positions in the setting's facies, given a value for each parameter. */
    byte[] deposit(GridSpec spec, Map<Parameter, Double> values, SplittableRandom random);
  }
}
