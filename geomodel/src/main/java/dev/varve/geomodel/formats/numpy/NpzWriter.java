package dev.varve.geomodel.formats.numpy;

import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.Property;
import dev.varve.geomodel.formats.spi.PropertyStack;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a compressed NumPy archive: realizations as one array, and else one for each property. */
public final class NpzWriter implements GridWriter {
  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    if (stack.discrete() == stack.properties().size()) {
      add(zip, "facies", stack, file);
    } else {
      for (Property one : stack.properties()) {
        add(zip, one.name(), new PropertyStack(stack.spec(), List.of(one), stack::next), file);
      }
    }
    zip.finish();
  }

  private static void add(ZipOutputStream zip, String name, PropertyStack array, Path file)
      throws IOException {
    ZipEntry entry = new ZipEntry(name + ".npy");
    // A fixed date, so that the same grids give the same bytes.
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    new NpyWriter().write(array, zip, file);
  }
}
