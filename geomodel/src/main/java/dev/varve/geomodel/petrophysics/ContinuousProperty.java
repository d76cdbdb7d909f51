package dev.varve.geomodel.petrophysics;

import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.properties.PropertyRequest;
import java.util.Map;

/** A property to simulate within the facies, such as porosity. Immutable. */
public final class ContinuousProperty {
  final PropertyRequest request;

  private ContinuousProperty(String name, Settings settings) {
    request = new PropertyRequest(name, settings, Map.of());
  }

  /**
   * A property with no log yet. PORO is a porosity, PERMX a permeability in mD, and K a hydraulic
   * conductivity.
   */
  public static ContinuousProperty named(String name) {
    return new ContinuousProperty(name, Settings.NONE);
  }

  /** This property, honouring the wells' log of a name. */
  public ContinuousProperty withLog(String log) {
    return with("log", log);
  }

  /** This property, with its variogram's ranges along its direction, across it and vertically. */
  public ContinuousProperty withRange(double along, double across, double vertical) {
    return with("range", along + "," + across + "," + vertical);
  }

  /** This property, correlated with the one of another name as their logs are. */
  public ContinuousProperty following(String name) {
    return with("follows", name);
  }

  /**
   * This property with any other setting, spelled as the option of {@code varve populate} is
   * without its dashes: for example {@code with("nugget", 0.1)} or {@code with("mean",
   * "mud=0.05")}.
   */
  public ContinuousProperty with(String setting, Object value) {
    return new ContinuousProperty(request.name(), request.settings().with(setting, value));
  }
}
