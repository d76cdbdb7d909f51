package dev.varve.geomodel.io;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.formats.GridContent;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Packs and damages files for the tests of readers. */
public final class TestFiles {
  private static final int TRIALS_TIMES = Integer.getInteger("varve.mutations", 1);

  private TestFiles() {}

  /** The bytes, gzipped. */
  public static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (String name : files.keySet().stream().sorted().toList()) {
        ZipEntry entry = new ZipEntry(name);
        entry.setTime(1_000_000_000_000L);
        out.putNextEntry(entry);
        out.write(files.get(name));
      }
    }
    return packed.toByteArray();
  }

  static void mutate(Path file, byte[] clean, int trials) throws IOException {
    ReadSettings none = new ReadSettings(null, null, null, null);
    mutate(file, clean, clean.length, trials, damaged -> GridContent.read(damaged, none));
  }

  /**
   * Damage to the first {@code reach} bytes must give a result, or a refusal that names the file.
   */
  public static void mutate(Path file, byte[] clean, int reach, int trials, Consumer<Path> reader)
      throws IOException {
    String likely = "0199999-e.,;\"' \n\r<>\0\177\377";
    Random random = new Random(clean.length);
    int refused = 0;
    for (int trial = 0; trial < trials * TRIALS_TIMES; trial++) {
      byte[] bytes =
          Arrays.copyOf(clean, trial % 4 == 0 ? 1 + random.nextInt(clean.length) : clean.length);
      for (int i = 0; i < trial % 4; i++) {
        int value =
            trial % 3 == 0 ? random.nextInt() : likely.charAt(random.nextInt(likely.length()));
        bytes[random.nextInt(reach)] = (byte) value;
      }
      Files.write(file, bytes);
      try {
        reader.accept(file);
      } catch (InputException e) {
        assertTrue(e.getMessage().contains(file.toString()), e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > trials / 10, "only " + refused + " were refused");
  }
}
