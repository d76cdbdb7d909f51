package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.Point;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the user says about wells files. A copy is changed once, before anyone else sees it. */
public final class WellSettings {
  private static final Pattern BLANKS = Pattern.compile("[\\h_]+");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("^(-?\\d+)[.,]0+$");

  /** The names of columns. */
  public final Map<Column, String> columns = new EnumMap<>(Column.class);

  /** The code for a facies of the files, by its {@link #key}; empty to leave it out. */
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
    return copy;
  }

  /** The name of a well or a facies without what a spreadsheet may change: case, blanks, 1.0. */
  public static String key(String name) {
    String composed = Normalizer.normalize(Text.trim(name), Normalizer.Form.NFKC);
    String plain = BLANKS.matcher(composed.toLowerCase(Locale.ROOT)).replaceAll(" ");
    return WHOLE_NUMBER.matcher(plain).replaceFirst("$1");
  }
}
