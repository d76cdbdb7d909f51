package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Writes samples as CSV. Every field is a number, so none needs quotes. */
public final class CsvWellWriter {
  private CsvWellWriter() {}

  /** Writes x, y, [z,] facies. Either all samples have a z, or none. */
  public static void write(List<Sample> samples, OutputStream out) throws IOException {
    Optional<VerticalAxis> axis =
        samples.stream().filter(Sample::hasZ).map(one -> one.place().vertical()).findFirst();
    String height = axis.map(one -> one.name().toLowerCase(Locale.ROOT) + ",").orElse("");
    out.write(("x,y," + height + "facies\n").getBytes(StandardCharsets.US_ASCII));
    for (Sample sample : samples) {
      sample.checkPlaced();
      if (sample.label().code() == null) {
        throw sample.fault("the facies has a name but no code", "map the name to a code first");
      }
      Point at = sample.place().at();
      String z = axis.map(one -> Numbers.format(heightOf(sample, one)) + ",").orElse("");
      String row =
          Numbers.format(at.x()) + "," + Numbers.format(at.y()) + "," + z + sample.label().code();
      out.write((row + "\n").getBytes(StandardCharsets.US_ASCII));
    }
  }

  private static double heightOf(Sample sample, VerticalAxis axis) {
    VerticalAxis own = sample.place().vertical();
    if (!sample.hasZ()) {
      throw sample.fault("the sample has no z, but others have", "write them to separate files");
    }
    if ((own == VerticalAxis.Z) != (axis == VerticalAxis.Z)) {
      throw sample.fault(
          "only some samples say whether z is depth or elevation", "write them to separate files");
    }
    return own.sign(axis == VerticalAxis.DEPTH) * sample.place().at().z();
  }
}
