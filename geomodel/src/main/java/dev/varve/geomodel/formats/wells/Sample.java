package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A facies, or the value of a log, seen at a point or along an interval of a well, and where that
 * was written.
 *
 * @param value that of a continuous log, whose column the label then names; else NaN
 * @param zone what a zone log says there, if anything
 * @param well empty if the file names none
 * @param file null for a sample made in code
 * @param line the line in the file, or the sample's number, counted from 1
 */
public record Sample(
    Place place,
    FaciesLabel label,
    double value,
    @Nullable ZoneLabel zone,
    String well,
    @Nullable Path file,
    long line) {
  /**
   * A facies as the file gives it: a code, a name (else empty), or both.
   *
   * @param mayBeGarbled whether the name had to be read in an encoding that the file does not state
   */
  public record FaciesLabel(@Nullable Integer code, String name, boolean mayBeGarbled) {
    /** A label whose name is surely spelled as meant. */
    public FaciesLabel(@Nullable Integer code, String name) {
      this(code, name, false);
    }
  }

  /** A zone as a column of the file gives it: a code, a name (else empty), or both. */
  public record ZoneLabel(String column, @Nullable Integer code, String name) {}

  /** What to say of a name that {@link FaciesLabel#mayBeGarbled}. */
  public static final String ENCODING_CAUSE =
      "the file's encoding is not UTF-8, so its names are read as Windows-1252";

  /** What to do about it. */
  public static final String ENCODING_REMEDY =
      "if they look wrong, save the file as UTF-8 (in Excel, as CSV UTF-8)";

  static boolean isAscii(String name) {
    return name.chars().allMatch(c -> c < 0x80);
  }

  /**
   * Where a sample lies.
   *
   * @param at its point, or the middle of its interval; z is NaN on a map, and x without a collar
   * @param path the corners of its interval, made on demand since a curved one has many
   */
  public record Place(Point at, VerticalAxis vertical, Supplier<List<Point>> path) {
    /** In a well whose collar is not known. */
    static final Place UNKNOWN = of(new Point(Double.NaN, Double.NaN, Double.NaN), VerticalAxis.Z);

    /** A single point. */
    public static Place of(Point at, VerticalAxis vertical) {
      return new Place(at, vertical, () -> List.of(at));
    }
  }

  /** Whether the sample has a vertical position. */
  public boolean hasZ() {
    return !Double.isNaN(place.at().z());
  }

  /** Refuses a sample whose well has no known position. */
  public void checkPlaced() {
    if (Double.isNaN(place.at().x())) {
      throw fault(
          "the sample has no x and y", "give its well's position with `collars` or `collar`");
    }
  }

  /** Where the sample came from, for messages. */
  public String source() {
    return file == null ? "well sample " + line : file + ", line " + line;
  }

  /** A fault in this sample. */
  public InputException fault(String cause, String remedy) {
    return new InputException(source() + ": " + cause, remedy);
  }
}
