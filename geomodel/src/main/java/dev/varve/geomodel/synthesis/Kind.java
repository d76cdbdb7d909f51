package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A depositional setting. To add one, implement this and list it in {@link Generator}. */
interface Kind {
  /** The name on the command line. */
  String name();

  /** The facies, in rising order of code. */
  List<Facies> facies();

  /** What may differ from sample to sample. */
  List<Parameter> parameters();

  /** The cells of one sample, as positions in {@link #facies()}, given a value a parameter. */
  byte[] deposit(GridSpec spec, Map<Parameter, Double> values, SplittableRandom random);
}
