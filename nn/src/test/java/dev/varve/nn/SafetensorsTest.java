package dev.varve.nn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SafetensorsTest {
  @TempDir Path folder;

  @Test
  void aRoundTripKeepsValuesShapesAndText() throws IOException {
    Tensor view = RandomStream.of(1).normal(Device.cpu(), 7, 5003).transpose(0, 1);
    Path file = folder.resolve("a");
    new Safetensors(
            Map.of("wéight", view, "one", Device.cpu().full(1)), Map.of("note", "grès \"<a>\""))
        .write(file);
    Safetensors read = Safetensors.read(file);
    assertArrayEquals(view.toArray(), read.tensors().get("wéight").toArray());
    assertArrayEquals(new int[] {5003, 7}, read.tensors().get("wéight").shape());
    assertEquals(0, read.tensors().get("one").rank());
    assertEquals(Map.of("note", "grès \"<a>\""), read.metadata());
  }

  @Test
  void otherFloatTypesAreWidened() throws IOException {
    Path file =
        file(
            "{'d':{'dtype':'F64','shape':[1],'data_offsets':[8,16]},"
                + "'h':{'dtype':'F16','shape':[3],'data_offsets':[0,6]},"
                + "'b':{'dtype':'BF16','shape':[1],'data_offsets':[6,8]}}",
            "00c0" + "ff7b" + "0100" + "c03f" + "000000000000d03f");
    Map<String, Tensor> tensors = Safetensors.read(file).tensors();
    assertArrayEquals(new float[] {-2, 65504, 0x1p-24f}, tensors.get("h").toArray());
    assertEquals(1.5f, tensors.get("b").item());
    assertEquals(0.25f, tensors.get("d").item());
  }

  @Test
  void everyTruncationIsRefused() throws IOException {
    Path file = folder.resolve("a");
    new Safetensors(Map.of("w", Device.cpu().full(1, 9)), Map.of()).write(file);
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertRefused("truncated", file);
    }
  }

  @Test
  void aHeaderThatLiesIsRefusedBeforeAllocating() throws IOException {
    assertRefused(
        "truncated",
        file("{'w':{'dtype':'F32','shape':[1900000000],'data_offsets':[0,7600000000]}}", ""));
    assertRefused(
        "does not fit",
        file("{'w':{'dtype':'F32','shape':[-1,-1],'data_offsets':[0,4]}}", "00000000"));
    assertRefused(
        "out of place",
        file("{'w':{'dtype':'F32','shape':[1],'data_offsets':[4,8]}}", "00".repeat(8)));
    assertRefused("I8", file("{'w':{'dtype':'I8','shape':[1],'data_offsets':[0,1]}}", "00"));
    assertRefused("JSON", file("{'w':{'dtype':'F32'}}", ""));
  }

  private static void assertRefused(String cause, Path file) {
    String message =
        assertThrows(StreamCorruptedException.class, () -> Safetensors.read(file)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private Path file(String header, String hex) throws IOException {
    byte[] json = header.replace('\'', '"').getBytes(UTF_8);
    ByteBuffer bytes =
        ByteBuffer.allocate(8 + json.length + hex.length() / 2).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putLong(json.length).put(json).put(HexFormat.of().parseHex(hex));
    return Files.write(folder.resolve("made"), bytes.array());
  }
}
