package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.grid.Point;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What the user says about wells files. A copy is changed once, before anyone else sees it. */
public final class WellSettings {

  /** The names of columns. */
  public final Map<Column, String> columns = new EnumMap<>(Column.class);

  /** The code for a facies of the files, by its {@code Text.key}; empty to leave it out. */
  public final Map<String, OptionalInt> facies = new HashMap<>();

  /** Tables of collars. */
  public final List<Path> collars = new ArrayList<>();

  /** Deviation surveys. */
  public final List<Path> surveys = new ArrayList<>();

  /** The collar of a single well. */
  public @Nullable Point collar;

  /** A value that marks missing data, or NaN. */
  public double noData = Double.NaN;

  /** The grid's unit of length: "m", "ft" or empty. */
  public String unit = "";

  /** The unit of x and y that the grid itself states, or empty. */
  public String mapUnit = "";

  /** The same for z. */
  public String depthUnit = "";

  /** Whether the column of the facies is a continuous log instead. */
  public boolean isLog;

  /** These settings, for reading a continuous log by its name. */
  public WellSettings forLog(String name) {
    WellSettings copy = copy();
    copy.columns.put(Column.FACIES, name.strip());
    copy.facies.clear();
    copy.isLog = true;
    return copy;
  }

  /** The same settings, to be changed. */
  public WellSettings copy() {
    WellSettings copy = new WellSettings();
    copy.columns.putAll(columns);
    copy.facies.putAll(facies);
    copy.collars.addAll(collars);
    copy.surveys.addAll(surveys);
    copy.collar = collar;
    copy.noData = noData;
    copy.unit = unit;
    copy.mapUnit = mapUnit;
    copy.depthUnit = depthUnit;
    return copy;
  }
}
