package dev.varve.geomodel.formats.spi;

import dev.varve.geomodel.grid.GridSpec;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/**
 * The properties that go into one file, such as realizations or maps. Their values come one
 * property at a time, so that an ensemble need not fit in memory.
 */
public record PropertyStack(
    GridSpec spec, List<Property> properties, Supplier<IntToDoubleFunction> values) {
  /** The next property's value by {@link GridSpec#index}. It is valid until the next call. */
  public IntToDoubleFunction next() {
    return values.get();
  }

  /** The property that gives the file its title and its facies names. */
  public Property first() {
    return properties.get(0);
  }

  /** What the file holds, for formats that start with a title. */
  public String title() {
    return first().isDiscrete() ? "Facies" : "Maps";
  }

  /** The number of discrete properties. */
  public long discrete() {
    return properties.stream().filter(Property::isDiscrete).count();
  }

  /** A type that holds the values of all properties. */
  public NumberType commonType() {
    NumberType type = first().type();
    return properties.stream().allMatch(one -> one.type() == type) ? type : NumberType.FLOAT64;
  }
}
