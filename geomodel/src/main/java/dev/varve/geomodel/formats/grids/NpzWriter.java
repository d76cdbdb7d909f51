package dev.varve.geomodel.formats.grids;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a compressed NumPy archive with the one array {@code facies}. */
final class NpzWriter implements GridWriter {
  @Override
  public List<String> extensions() {
    return List.of("npz");
  }

  @Override
  public void write(GridStack stack, OutputStream out, Path file) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    ZipEntry entry = new ZipEntry("facies.npy");
    // A fixed date, so that the same grids give the same bytes.
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    new NpyWriter().write(stack, zip, file);
    zip.finish();
  }
}
