package dev.varve.geomodel.formats.spi;

import java.util.Locale;
import java.util.regex.Pattern;

/** What the name of a variable, an array or a column says of its values. */
public final class Variables {
  // As in "X (m)", "perm_mD" and Petrel's "Porosity unit1 scale1".
  private static final Pattern UNIT =
      Pattern.compile("[(\\[].*|\\hunit\\d.*|\\hvarve:.*|[\\h_/](m|ft|md|pct|frac)$");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern X = coordinate("x", "|east(ing)?");
  private static final Pattern Y = coordinate("y", "|north(ing)?");
  private static final Pattern Z = coordinate("z", "");
  private static final Pattern INDEX =
      Pattern.compile(
          "(cell)?[ijk](index|idx)?|i[xyz]|ijk|(cell|point|node|block|row)?(ids?|index)"
              + "|vtkoriginal(cell|point)ids|unnamed\\d+|d[xyz]|[xyz](inc|size)");
  private static final Pattern OF_PETREL = Pattern.compile("(?i)([ijk]_index|[xyz]_coord)\\b.*");
  private static final Pattern PHYSICAL =
      Pattern.compile(
          "(log|ln|total|effective)?(poro?(sity)?|n?phi[et]?|porv|perm(eability)?[xyzijkhv]?"
              + "|k[xyzhv]|(hydraulic)?conductivity|trans?[xyz]|ntg|nettogross|vsh(ale)?|vcl(ay)?"
              + "|s(w|wat|oil|gas)|(water|oil|gas)?saturation|pressure|temperature|density|rhob?"
              + "|velocity|v[ps]|(acoustic)?impedance|ai|amplitude|seismic|resistivity|gr|gammaray"
              + "|thickness|depth|tvd(ss)?|elev(ation)?|(bulk|pore|cell)?volume|prob(ability)?)"
              + "((real(i[sz]ation)?|sim)?\\d+)?");

  private Variables() {}

  /** A name without letter case, unit and punctuation. */
  public static String simplify(String name) {
    String bare = UNIT.matcher(name.toLowerCase(Locale.ROOT)).replaceFirst("");
    return PUNCTUATION.matcher(bare).replaceAll("");
  }

  /** Whether a name is that of the coordinate along an axis: 0 for x, 1 for y or 2 for z. */
  public static boolean isCoordinate(String name, int axis) {
    return (axis == 0 ? X : axis == 1 ? Y : Z).matcher(simplify(name)).matches();
  }

  /** Whether a variable only says where a cell is: a coordinate, an index or a cell's size. */
  public static boolean isPosition(String name) {
    return isCoordinate(name, 0)
        || isCoordinate(name, 1)
        || isCoordinate(name, 2)
        || INDEX.matcher(simplify(name)).matches()
        || OF_PETREL.matcher(name).matches();
  }

  /** Whether a variable is a physical property, and so not facies even if its values are whole. */
  static boolean isPhysical(String name) {
    return PHYSICAL.matcher(simplify(name)).matches();
  }

  private static Pattern coordinate(String axis, String others) {
    String words = "(utm|coord(inate)?s?|loc(ation)?|pos(ition)?|c|cent(er|re|roid)|cell|points)?";
    return Pattern.compile(words + axis + words + others);
  }
}
