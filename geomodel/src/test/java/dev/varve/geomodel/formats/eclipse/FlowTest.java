package dev.varve.geomodel.formats.eclipse;

import static dev.varve.geomodel.formats.eclipse.Decks.FAULTS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.WriteOptions;
import dev.varve.testing.Child;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares what Varve makes of a deck with what OPM Flow writes to its INIT and EGRID files. */
@Tag("slow")
class FlowTest {
  private static final int DECKS = 4;
  private static final int[] SIZE = {4, 3, 2};
  // Flow copies in SI units, so only arrays of one dimension can be compared.
  private static final List<String> REALS = List.of("PERMX", "PERMY", "PERMZ");

  @TempDir Path folder;

  private Path run(String name, String deck) throws IOException {
    Files.writeString(folder.resolve(name + ".DATA"), deck);
    Child.of(Prerequisites.program("flow"), name + ".DATA", "--enable-dry-run=true")
        .in(folder)
        .succeed();
    return folder.resolve(name + (deck.contains("FMTOUT") ? ".FINIT" : ".INIT"));
  }

  @Test
  void aGridInFeetKeepsItsPoreVolume() throws IOException {
    Files.copy(FAULTS.resolve("feet-original.inc"), folder.resolve("feet-original.inc"));
    Grids.write(
        folder.resolve("feet-out.grdecl"),
        List.of(Grids.read(FAULTS.resolve("feet-grid.grdecl"))),
        WriteOptions.defaults()
            .withPorosity(Map.of("0", 0.2, "1", 0.2, "2", 0.2))
            .withPermeability(Map.of("0", 100.0, "1", 100.0, "2", 100.0)));
    Path before = run("BEFORE", Files.readString(FAULTS.resolve("FEET-ORIGINAL.DATA")));
    Path after = run("AFTER", Files.readString(FAULTS.resolve("FEET-VARVE.DATA")));
    assertEquals(85_492, Arrays.stream(Decks.values(after, "PORV")).sum(), 0.5);
    assertArrayEquals(Decks.values(before, "PORV"), Decks.values(after, "PORV"));
    assertEquals(Decks.spec(before), Decks.spec(after));
    assertArrayEquals(
        new double[3],
        Decks.distance(Decks.spec(FAULTS.resolve("feet-grid.grdecl")), Decks.spec(after)),
        1e-3);
  }

  @Test
  void randomEditsGiveWhatFlowGives() throws IOException {
    for (int seed = 0; seed < DECKS; seed++) {
      Random random = new Random(seed);
      String grid =
          "DXV\n10 20 30 40 /\nDYV\n3*25 /\nDZV\n2 3 /\nDEPTHZ\n"
              + numbers(random, 20, 5000)
              + "/\n"
              + "PORO\n24*0.2 /\nEQUALS\nPERMX 1 /\nPERMY 2 /\nPERMZ 3 /\n/\n"
              + "EQUALS\nACTNUM 0 2 2 1 "
              + (1 + random.nextInt(3))
              + " 1 1 /\n/\n"
              + "BOX\n3 4 "
              + limits(box(random), 0).substring(4)
              + "/\nEQUALS\nACTNUM 0 /\n/\nENDBOX\n"
              + edits(random, REALS);
      String deck =
          Files.readString(FAULTS.resolve("FEET-ORIGINAL.DATA"))
              .replace("INCLUDE\n 'feet-original.inc' /\n", grid)
              .replace("TABDIMS", "REGDIMS\n999 /\nTABDIMS")
              .replace("UNIFOUT", seed % 2 == 0 ? "UNIFOUT" : "UNIFOUT\nFMTOUT")
              .replace(
                  "SOLUTION",
                  "REGIONS\nFIPNUM\n"
                      + numbers(random, 24, 1)
                      + "/\n"
                      + edits(random, List.of("FIPNUM"))
                      + "SOLUTION");
      Path init = run("A" + seed, deck);
      Path data = folder.resolve("A" + seed + ".DATA");
      for (String keyword : List.of("PERMX", "PERMY", "PERMZ", "FIPNUM")) {
        assertArrayEquals(
            Decks.values(init, keyword),
            Decks.values(data, keyword),
            1e-3,
            keyword + " of deck " + seed);
      }
      assertEquals(Decks.inactive(Decks.spec(init)), Decks.inactive(Decks.spec(data)));
      assertArrayEquals(new double[3], Decks.distance(Decks.spec(init), Decks.spec(data)), 1e-3);
      assertEquals("ft", Decks.spec(init).depthUnit());
    }
  }

  private static String edits(Random random, List<String> arrays) {
    StringBuilder text = new StringBuilder();
    List<String> keywords = List.of("EQUALS", "ADD", "MULTIPLY", "COPY", "MINVALUE", "MAXVALUE");
    for (int step = 0; step < 12; step++) {
      int kind = random.nextInt(keywords.size() + 2);
      if (kind == keywords.size()) {
        int[] box = box(random);
        int cells = (box[1] - box[0] + 1) * (box[3] - box[2] + 1) * (box[5] - box[4] + 1);
        text.append("BOX\n").append(limits(box, 0)).append("/\n");
        text.append(pick(random, arrays))
            .append('\n')
            .append(numbers(random, cells, 1))
            .append("/\n");
      } else if (kind > keywords.size()) {
        text.append("ENDBOX\n");
      } else {
        text.append(keywords.get(kind)).append('\n');
        for (int record = random.nextInt(3); record >= 0; record--) {
          String operand = kind == 3 ? pick(random, arrays) : String.valueOf(1 + random.nextInt(3));
          int defaulted = random.nextBoolean() ? 0 : random.nextInt(8);
          String box = random.nextInt(3) == 0 ? "" : limits(box(random), defaulted);
          text.append(pick(random, arrays))
              .append(' ')
              .append(operand)
              .append(' ')
              .append(box)
              .append("/\n");
        }
        text.append("/\n");
      }
    }
    return text.toString();
  }

  private static int[] box(Random random) {
    int[] box = new int[6];
    for (int axis = 0; axis < 3; axis++) {
      box[2 * axis] = 1 + random.nextInt(SIZE[axis]);
      box[2 * axis + 1] = random.nextInt(box[2 * axis], SIZE[axis] + 1);
    }
    return box;
  }

  // Each bit of the mask defaults the limits along one axis.
  private static String limits(int[] box, int mask) {
    return IntStream.range(0, 6)
        .mapToObj(i -> (mask >> (i / 2) & 1) == 1 ? "1* " : box[i] + " ")
        .collect(Collectors.joining());
  }

  private static String numbers(Random random, int count, int least) {
    return random
        .ints(count, least, least + 5)
        .mapToObj(n -> n + "\n")
        .collect(Collectors.joining());
  }

  private static String pick(Random random, List<String> names) {
    return names.get(random.nextInt(names.size()));
  }
}
