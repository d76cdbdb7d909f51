package dev.varve.geomodel.io;

import dev.varve.geomodel.formats.grids.Export;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.InputException;
import java.io.Serializable;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** What to write besides the facies, and how. Immutable. */
public final class WriteOptions implements Serializable {
  private static final long serialVersionUID = 1;

  private static final Pattern TAKEN =
      Pattern.compile("SPECGRID|MAPAXES|COORD|ZCORN|ACTNUM|PORO|PERM[XYZ]");

  private final Export export;

  private WriteOptions(Export export) {
    this.export = export;
  }

  /** Facies alone, with -999 in cells without data. */
  public static WriteOptions defaults() {
    return new WriteOptions(new Export(-999, null, Map.of()));
  }

  /** These options, with the value to write in cells that are inactive or have no data. */
  public WriteOptions withFill(int value) {
    return new WriteOptions(new Export(value, export.keyword(), export.properties()));
  }

  /** These options, with the GRDECL keyword of the facies, such as {@code SATNUM}. */
  public WriteOptions withKeyword(String keyword) {
    String name = keyword.toUpperCase(Locale.ROOT);
    if (!name.matches("[A-Z][A-Z0-9_]{0,7}") || TAKEN.matcher(name).matches()) {
      throw new InputException(
          Text.quote(keyword) + " cannot be the keyword of facies",
          "give up to eight letters and digits, such as SATNUM");
    }
    return new WriteOptions(new Export(export.fill(), name, export.properties()));
  }

  /** These options, with GRDECL's PORO as a fraction, by facies code or name. */
  public WriteOptions withPorosity(Map<String, Double> byFacies) {
    return with("PORO", byFacies, 1, "a porosity", "give a fraction from 0 to 1");
  }

  /** These options, with GRDECL's PERMX, PERMY and PERMZ in mD, by facies code or name. */
  public WriteOptions withPermeability(Map<String, Double> byFacies) {
    return with("PERMX", byFacies, Float.MAX_VALUE, "a permeability", "give 0 or more mD");
  }

  /** These options, with a PERMZ of its own. */
  public WriteOptions withVerticalPermeability(Map<String, Double> byFacies) {
    return with("PERMZ", byFacies, Float.MAX_VALUE, "a permeability", "give 0 or more mD");
  }

  @Override
  public String toString() {
    return export.toString();
  }

  Export export() {
    return export;
  }

  private WriteOptions with(
      String property, Map<String, Double> byFacies, double most, String what, String remedy) {
    byFacies.forEach(
        (facies, value) -> {
          if (!(value >= 0 && value <= most)) {
            throw new InputException(
                value + ", for facies " + Text.quote(facies) + ", is not " + what, remedy);
          }
        });
    Map<String, Map<String, Double>> properties = new TreeMap<>(export.properties());
    properties.put(property, new TreeMap<>(byFacies));
    return new WriteOptions(new Export(export.fill(), export.keyword(), properties));
  }
}
