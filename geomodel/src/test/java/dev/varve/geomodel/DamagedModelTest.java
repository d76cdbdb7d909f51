package dev.varve.geomodel;

import static dev.varve.geomodel.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.TestFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamagedModelTest {
  @TempDir Path folder;

  private byte[] model(Method method) throws IOException {
    Path file = folder.resolve("clean.model");
    method
        .with("batch", "1")
        .train(List.of(TestImages.bands(GridSpec.of(16, 16), 0, 1)), Training.steps(1))
        .write(file);
    return Files.readAllBytes(file);
  }

  private static int headerLength(byte[] model) {
    return ByteBuffer.wrap(model).order(ByteOrder.LITTLE_ENDIAN).getInt();
  }

  /** The model with a piece of its header replaced. */
  private Path edited(byte[] model, String from, String to) throws IOException {
    String text = new String(model, ISO_8859_1);
    assertTrue(text.contains(from), from);
    byte[] bytes = text.replace(from, to).getBytes(ISO_8859_1);
    int length = headerLength(model) + bytes.length - model.length;
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(length);
    return Files.write(folder.resolve("edited.model"), bytes);
  }

  @Test
  void damageGivesAModelOrARefusal() throws IOException {
    for (Method method :
        List.of(
            Method.compact().with("widths", "4,4"),
            Method.named("diffsim").with("width", "4").with("multipliers", "1"),
            GansAndLatentTest.tiny("gansim").with("condition", "proportion"))) {
      byte[] clean = model(method);
      Path file = folder.resolve("damaged.model");
      TestFiles.mutate(file, clean, 8 + headerLength(clean), 200, Model::read);
      TestFiles.mutate(file, clean, 700, 200, Model::read);
      assertEquals(2, Model.read(Files.write(file, TestFiles.gzip(clean))).facies().size());
    }
  }

  @Test
  void aSmallFileCannotAskForMuch() throws IOException {
    byte[] clean = model(Method.compact().with("widths", "4,4"));
    assertRefused(
        () -> Model.read(edited(clean, "\"4,4\\\"", "\"512,512,512,512\\\"")), "more weights");
    String nested = "[".repeat(100_000) + "]".repeat(100_000);
    assertRefused(() -> Model.read(edited(clean, "\"compact\"", nested)), "not a whole model");
  }

  @Test
  void whatALaterReleaseAddsIsRefusedAndNotIgnored() throws IOException {
    byte[] clean = model(Method.compact().with("widths", "4,4"));
    assertRefused(() -> Model.read(edited(clean, "\"compact\"", "\"flow\"")), "a newer Varve");
    assertRefused(() -> Model.read(edited(clean, "\"rate\\", "\"tilt\\")), "setting \"tilt\"");
  }
}
