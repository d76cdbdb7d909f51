package dev.varve.geomodel.io;

import static dev.varve.geomodel.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.testing.Child;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NpyTest {
  @TempDir Path folder;

  /** The bytes that the format's specification asks for, as Latin-1 text. */
  private static String npy(String type, String shape, String values) {
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': " + shape + ", }";
    return "\u0093NUMPY\1\0v\0" + header + " ".repeat(117 - header.length()) + "\n" + values;
  }

  private Path file(String bytes) throws IOException {
    return Files.writeString(folder.resolve("in.npy"), bytes, ISO_8859_1);
  }

  private static List<Grid> read(Path file, String axes) {
    return Grids.readAll(file, ReadOptions.defaults().withAxes(axes));
  }

  @Test
  void writesTheSpecifiedBytes() throws IOException {
    Path out = folder.resolve("out.NPY");
    Grids.write(out, Grids.readAll(file(npy(">i2", "(2, 3)", "\0\1\0\2\0\3\1\4\0\5\0\6"))));
    assertEquals(
        npy("<i2", "(1, 1, 2, 3)", "\1\0\2\0\3\0\4\1\5\0\6\0"), Files.readString(out, ISO_8859_1));
  }

  @Test
  void threeAxesMustBeNamed() throws IOException {
    Path file = file(npy("|u1", "(2, 1, 3)", "\0\1\2\3\4\5"));
    assertRefused(() -> Grids.readAll(file), "(2, 1, 3)", "`axes` zyx", "`axes` nyx");
    assertEquals(GridSpec.of(3, 1, 2), read(file, "ZYX").get(0).spec());
    assertEquals(2, read(file, "nyx").size());
    assertArrayEquals(new int[] {0, 3, 1, 4, 2, 5}, TestGrids.codes(read(file, "yxn")));
    assertRefused(() -> read(file, "yx"), "3 axes", "names 2");
    assertRefused(() -> read(file, "xxy"), "not an order of axes");
  }

  @Test
  void refusesDamagedAndUnsuitableArrays() {
    assertRefused(() -> Grids.read(file(npy("|u1", "(2, 3)", "\0\1"))), "6 values", "holds 2");
    assertRefused(
        () -> Grids.read(file(npy("|u1", "(40000, 40000)", "\0"))), "1,600,000,000", "holds 1");
    assertRefused(() -> Grids.read(file(npy("|u1", "(0, 3)", ""))), "in.npy", "[0, 3]");
    assertRefused(() -> Grids.read(file(npy("|u1", "(2,)", "\0\1"))), "not a grid");
    assertRefused(() -> Grids.read(file(npy("|O", "(1, 1)", "\0"))), "\"|O\"");
    assertRefused(() -> Grids.read(file(npy(">f4", "(1, 1)", "?\0\0\0"))), "0.5", "not facies");
    assertRefused(() -> Grids.read(file(npy("<u8", "(1, 1)", "\377".repeat(8)))), "32-bit");
    assertRefused(() -> Grids.read(file(npy("|u1", "(1, 1)", "").substring(0, 90))), "cut short");
    assertRefused(() -> Grids.read(file("0 1\n1 0\n")), "not a NumPy array");
  }

  @Test
  void readsEveryTypeAndOrderThatNumPyWrites() throws Exception {
    python(
        """
        a = np.arange(120).reshape(2, 3, 4, 5)
        shift = dict(i1=-60, u1=130, i2=-300, u2=40000, i4=-70000, u4=70000, i8=-5, u8=5,
                     f2=-60, f4=-60, f8=-60)
        for kind in shift:
            for end, name in ("<", "little"), (">", "big"):
                for order in "CF":
                    b = (a + shift[kind]).astype(end + kind, order=order)
                    np.save(f"{kind}_{shift[kind]}_{name}_{order}.npy", b)
        with open("flags", "wb") as out:
            np.lib.format.write_array(out, np.array([[True, False, False]]), version=(2, 0))
        """);
    String[] names = folder.toFile().list((unused, name) -> name.endsWith(".npy"));
    assertEquals(44, names.length);
    for (String name : names) {
      int shift = Integer.parseInt(name.split("_", -1)[1]);
      List<Grid> stack = Grids.readAll(folder.resolve(name));
      assertEquals(GridSpec.of(5, 4, 3), stack.get(0).spec(), name);
      assertArrayEquals(
          IntStream.range(shift, shift + 120).toArray(), TestGrids.codes(stack), name);
    }
    assertArrayEquals(new int[] {1, 0, 0}, TestGrids.codes(Grids.readAll(folder.resolve("flags"))));
  }

  @Test
  void numPyReadsWhatIsWritten() throws Exception {
    int[][] codes = {{-128, 127}, {0, 128}, {-1, 128}, {0, 65535}, {-1, 65535}};
    List<String> types = List.of("int8", "uint8", "int16", "uint16", "int32");
    StringBuilder expected = new StringBuilder();
    for (int i = 0; i < codes.length; i++) {
      List<Grid> stack = TestGrids.random(i, GridSpec.of(5, 4, 3), 2, codes[i]);
      Grids.write(folder.resolve(i + ".npy"), stack);
      expected.append(types.get(i)).append(" (2, 3, 4, 5)");
      IntStream.of(TestGrids.codes(stack)).forEach(code -> expected.append(' ').append(code));
      expected.append('\n');
    }
    assertEquals(
        expected.toString(),
        python("for i in range(5): a = np.load(f'{i}.npy'); print(a.dtype, a.shape, *a.ravel())"));
  }

  private String python(String script) {
    String prelude = "try: import numpy as np\nexcept ImportError: raise SystemExit(77)\n";
    Child python = Child.of(Prerequisites.program("python3"), "-c", prelude + script).in(folder);
    if (python.status() == 77) {
      throw Prerequisites.missing("NumPy");
    }
    return python.succeed().replace("\r", "");
  }
}
