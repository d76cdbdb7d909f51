package dev.varve.geomodel.properties;

import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.geostatistics.CellLattice;
import dev.varve.geomodel.geostatistics.ExperimentalVariogram;
import dev.varve.geomodel.geostatistics.Variogram;
import dev.varve.geomodel.grid.Point;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A property's variogram in one zone: as it was given, or else what the wells can tell of it.
 *
 * @param source where its ranges came from, in words
 */
record VariogramChoice(Variogram variogram, String source) {
  // Pairs must show at least this correlation for a range to be read from them.
  private static final double LEAST_CORRELATION = 0.15;

  private record Range(double length, String source) {}

  /**
   * Chooses for a zone whose bodies have a direction.
   *
   * @param leader that of the property that this one follows, which serves for what is not given
   */
  static VariogramChoice of(
      Settings settings,
      CellLattice lattice,
      List<ExperimentalVariogram.Datum> data,
      double direction,
      @Nullable Variogram leader) {
    Variogram usual =
        leader != null
            ? leader
            : new Variogram(Variogram.Shape.EXPONENTIAL, new Point(1, 1, 1), direction, 0);
    Variogram shape =
        new Variogram(
            settings.find(PropertySettings.VARIOGRAM).orElse(usual.shape()),
            usual.range(),
            settings
                .find(PropertySettings.AZIMUTH)
                .map(azimuth -> 90 - azimuth)
                .or(() -> settings.find(PropertySettings.DIRECTION))
                .orElse(usual.direction()),
            settings.find(PropertySettings.NUGGET).orElse(usual.nugget()));
    List<Double> given = settings.find(PropertySettings.RANGE).orElse(List.of());
    if (given.isEmpty() && leader != null) {
      return new VariogramChoice(shape, "those of the property that it follows");
    }
    Range level =
        given.isEmpty() ? horizontal(shape, lattice, data) : new Range(given.get(0), "given");
    Range vertical =
        given.size() < 3 ? vertical(shape, lattice, data) : new Range(given.get(2), "given");
    Point range =
        new Point(
            level.length(), given.isEmpty() ? level.length() : given.get(1), vertical.length());
    return new VariogramChoice(
        new Variogram(shape.shape(), range, shape.direction(), shape.nugget()),
        given.size() == 3 || lattice.nz() == 1
            ? level.source()
            : "on the map " + level.source() + ", and vertically " + vertical.source());
  }

  /** The variogram and its source, for the user. */
  String describe() {
    Point range = variogram.range();
    return "%s variogram with ranges of %s by %s by %s towards %s degrees, and a nugget of %s; the ranges are %s"
        .formatted(
            variogram.shape().name().toLowerCase(Locale.ROOT),
            Numbers.rounded(range.x()),
            Numbers.rounded(range.y()),
            Numbers.rounded(range.z()),
            Numbers.rounded(variogram.direction()),
            Numbers.rounded(variogram.nugget()),
            source);
  }

  private static Range horizontal(
      Variogram shape, CellLattice lattice, List<ExperimentalVariogram.Datum> data) {
    double alongX = Math.hypot(lattice.alongX().x(), lattice.alongX().y());
    double alongY = Math.hypot(lattice.alongY().x(), lattice.alongY().y());
    double extent = Math.max(alongX * lattice.nx(), alongY * lattice.ny());
    return fitted(
        shape,
        ExperimentalVariogram.horizontal(lattice, data),
        Math.min(alongX, alongY),
        extent,
        "fitted, and taken to be the same in all directions");
  }

  private static Range vertical(
      Variogram shape, CellLattice lattice, List<ExperimentalVariogram.Datum> data) {
    double extent = lattice.dz() * lattice.nz();
    return fitted(
        shape, ExperimentalVariogram.vertical(lattice, data), lattice.dz(), extent, "fitted");
  }

  private static Range fitted(
      Variogram shape, ExperimentalVariogram found, double cell, double extent, String ifFitted) {
    if (found.trusted().isEmpty()) {
      return new Range(Math.max(2 * cell, extent / 4), "assumed, for want of pairs of samples");
    }
    double nearest = found.trusted().get(0).distance();
    double range = found.fit(shape, cell / 2, 2 * extent);
    return shape.correlation(nearest / range) >= LEAST_CORRELATION
        ? new Range(range, ifFitted)
        : new Range(
            nearest,
            "assumed to be the distance of the nearest samples, which show no correlation");
  }
}
