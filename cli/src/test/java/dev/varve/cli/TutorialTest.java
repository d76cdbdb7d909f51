package dev.varve.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import dev.varve.testing.Child;
import dev.varve.testing.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's own commands, on a smaller field and with hardly any training. */
@Tag("slow")
class TutorialTest {
  @TempDir Path folder;

  @Test
  void everyCommandWorks() throws IOException {
    Prerequisites.program("flow");
    Path docs = Prerequisites.checkout().resolve("docs/getting-started");
    String script =
        Pattern.compile("(?s)```sh\n(.*?)```")
            .matcher(Files.readString(docs.resolve("tutorial.md")))
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining())
            .replace("60x48x21", "20x16x7")
            .replace("realizations = 10", "realizations = 10\nblind-realizations = 2\nsteps = 20")
            .replace("python3", Prerequisites.python("matplotlib").toString())
            .replace("./varve", "varve");
    Files.writeString(
        Files.createDirectories(folder.resolve("docs/getting-started")).resolve("WATERFLOOD.DATA"),
        Files.readString(docs.resolve("WATERFLOOD.DATA"))
            .replace("60 48 21", "20 16 7")
            .replace("24 18", "4 3")
            .replace("36 30", "16 12")
            .replace("1 21 OPEN", "1 7 OPEN"));
    Files.copy(docs.resolve("fan.py"), folder.resolve("docs/getting-started/fan.py"));
    String launcher =
        "varve() { \"$JAVA\" --add-modules jdk.incubator.vector -cp \"$CLASSES\" "
            + Main.class.getName()
            + " \"$@\"; }\n";
    Child.of("bash", "-ec", launcher + script)
        .setting("JAVA", Path.of(System.getProperty("java.home"), "bin", "java"))
        .setting(
            "CLASSES",
            System.getProperty("jdk.module.path", "")
                + File.pathSeparator
                + System.getProperty("java.class.path"))
        .in(folder)
        .succeed();

    List<Grid> all =
        IntStream.range(0, 10)
            .mapToObj(n -> Grids.read(folder.resolve("study/real-" + n + ".roff")))
            .toList();
    GridSpec grid = all.get(0).spec();
    assertTrue(grid.corners().isPresent());
    KnownCells known =
        Wells.read(folder.resolve("study/wells.csv")).block(grid, all.get(0).facies());
    assertEquals(49, known.size());
    for (Grid one : all) {
      IntStream.range(0, 49).forEach(i -> assertEquals(known.facies(i), one.at(known.cell(i))));
    }
    assertTrue(Files.exists(folder.resolve("study/report.html")));
    assertTrue(Files.exists(folder.resolve("study/FLOOD9.UNSMRY")));
    assertTrue(Files.size(folder.resolve("study/fan.png")) > 0);
  }
}
