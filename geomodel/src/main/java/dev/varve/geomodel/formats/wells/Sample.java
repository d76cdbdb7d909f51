package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.grid.InputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A facies seen at one point, and where that was written.
 *
 * @param z NaN for a point on a map
 * @param file null for a sample made in code
 * @param line the line in the file, or the sample's number, counted from 1
 */
public record Sample(double x, double y, double z, int code, @Nullable Path file, long line) {
  /** Whether the sample has a vertical position. */
  public boolean hasZ() {
    return !Double.isNaN(z);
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
