package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.Numbers;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes samples as CSV. Every field is a number, so none needs quotes. */
public final class CsvWellWriter {
  private CsvWellWriter() {}

  /** Writes x, y, [z,] facies. Either all samples have a z, or none. */
  public static void write(List<Sample> samples, OutputStream out) throws IOException {
    boolean withZ = samples.stream().anyMatch(Sample::hasZ);
    out.write((withZ ? "x,y,z,facies\n" : "x,y,facies\n").getBytes(StandardCharsets.US_ASCII));
    for (Sample sample : samples) {
      if (withZ && !sample.hasZ()) {
        throw sample.fault("the sample has no z, but others have", "write them to separate files");
      }
      String z = withZ ? Numbers.format(sample.z()) + "," : "";
      String row =
          Numbers.format(sample.x()) + "," + Numbers.format(sample.y()) + "," + z + sample.code();
      out.write((row + "\n").getBytes(StandardCharsets.US_ASCII));
    }
  }
}
