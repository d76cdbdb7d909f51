package dev.varve.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.varve.geomodel.formats.MapFiles;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import dev.varve.geomodel.wells.Wells;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConditionsAndFalsifyTest {
  @TempDir Path folder;

  @Test
  void conditionsReachAModelFromFiles() throws IOException {
    Path set = folder.resolve("set.npy");
    Path model = folder.resolve("m");
    Path out = folder.resolve("out.npy");
    Run.varve(
            "synthesize",
            "channels",
            "--grid",
            "16x16",
            "-n",
            9,
            "--set",
            "direction=-20..20",
            "--out",
            set)
        .assertSucceeded();
    Function<String, Run> train =
        conditions ->
            Run.varve(
                "train",
                "--no-check",
                set,
                "--steps",
                2,
                "--widths",
                "8,8",
                "--condition",
                conditions,
                "--out",
                model);
    train.apply("width").assertRefused("width is 7 in every training image");
    train.apply("colour").assertRefused("colour", "sinuosity");
    train.apply("probability,direction").assertSucceeded();

    Path points =
        Files.writeString(folder.resolve("soft.csv"), "x,y,P SAND,P CLAY,rank\n1,1,0.9,0.1,3\n");
    Path region = Files.writeString(folder.resolve("r.gslib"), "2 2 1\n1\nfacies\n2\n-999\n1\n2\n");
    Run.varve(
            "simulate",
            model,
            "--grid",
            "8x8",
            "--probability",
            points,
            "--facies",
            "rank=none",
            "--out",
            out)
        .assertRefused("soft.csv", "--facies");
    Run guided =
        Run.varve(
                "simulate",
                model,
                "--grid",
                "8x8",
                "--probability",
                points,
                "--facies",
                "sand=1,clay=0,rank=none",
                "--set",
                "direction=70",
                "--known",
                region,
                "--known-at",
                "3,5",
                "--out",
                out)
            .assertSucceeded();
    assertTrue(guided.err().contains("outside the trained range"), guided.err());
    Grid grid = Grids.read(out);
    assertEquals(
        List.of(2, 1, 2), List.of(grid.code(3, 5, 0), grid.code(3, 6, 0), grid.code(4, 6, 0)));

    Path cube = folder.resolve("cube.npy");
    MapFiles.write(cube, GridSpec.of(1, 2), Map.of("one", new float[] {0.2f, 0.4f}));
    Run.varve("simulate", model, "--grid", "8x2", "--probability", cube, "--out", out)
        .assertRefused("FACIES=FILE");
    Run.varve(
            "simulate",
            model,
            "--grid",
            "8x2",
            "--probability",
            "1=" + cube,
            "--facies",
            "1=9",
            "--out",
            out)
        .assertSucceeded();
    Run.varve("simulate", model, "--grid", "8x2", "--probability", "1=" + cube, "--out", cube)
        .assertRefused("also an input");
    Run.varve("simulate", model, "--grid", "8x8", "--proportion", "1=0.3", "--out", out)
        .assertSucceeded();
  }

  @Test
  @Tag("slow")
  void seismicAndWellsTellThinChannelsFromThick() throws IOException {
    Path truth = synthesize("truth", 12, 1);
    Path seismic = folder.resolve("seismic.npy");
    Run.varve("seismic", truth, "--cell", "1,1,3", "--out", seismic).assertSucceeded();
    Grid grid = Grids.read(truth);
    Wells.Builder drilled = Wells.builder();
    IntStream.range(0, 4 * 24)
        .forEach(
            i -> drilled.add(4, i / 24 * 6, 3 * (i % 24) + 1, grid.code(4, i / 24 * 6, i % 24)));
    Path wells = folder.resolve("wells.csv");
    drilled.build().write(wells);
    Path page = folder.resolve("page.html");
    String thin = "<thin>=" + synthesize("thin", 2, 20);
    String thick = "thick=" + synthesize("thick", 12, 20);

    JsonObject said =
        JsonParser.parseString(
                Run.varve(
                        "falsify",
                        "--scenario",
                        thin,
                        thick,
                        "--cell",
                        "1,1,3",
                        "--wells",
                        wells,
                        "--seismic",
                        seismic,
                        "--json",
                        "--report",
                        page)
                    .assertSucceeded()
                    .out())
            .getAsJsonObject();
    assertTrue(
        said.getAsJsonObject("posterior").get("thick").getAsDouble() > 0.95, said.toString());
    assertTrue(
        said.getAsJsonObject("seismic").getAsJsonObject("posterior").get("thick").getAsDouble()
            > 0.5,
        said.get("seismic").toString());
    assertEquals(4, said.getAsJsonArray("wells").size());
    assertTrue(Files.readString(page).contains("Falsified: &lt;thin&gt;"));
    Run table =
        Run.varve("falsify", "--scenario", thin, "--cell", "1,1,3", "--wells", wells)
            .assertSucceeded();
    assertTrue(table.out().contains("The data falsify the prior"), table.out());
    Run.varve("falsify", "--scenario", thin).assertRefused("--wells, --seismic");
    Run.varve("falsify", "--scenario", "one=" + truth, "--wells", wells).assertRefused("1 grid(s)");
  }

  @Test
  void aFloodplainIsMudAndInactiveCellsReflectNothing() throws IOException {
    Path bars = folder.resolve("bars.gslib");
    Run.varve("synthesize", "point-bars", "--grid", "4x1x40", "--out", bars).assertSucceeded();
    Path hole =
        Files.writeString(
            folder.resolve("hole.grdecl"),
            "DIMENS\n4 1 40 /\nDX\n160*1 /\nDY\n160*1 /\nDZ\n160*1 /\nACTNUM\n"
                + "2*0 2*1\n".repeat(40)
                + "/\n");
    Path cube = folder.resolve("cube.npy");
    Run run =
        Run.varve(
                "seismic",
                bars,
                "--like",
                hole,
                "--porosity",
                "floodplain=0.1,1=0.3",
                "--signal-to-noise",
                1e6,
                "--out",
                cube)
            .assertSucceeded();
    assertTrue(run.err().contains("Taking [0, 2, 3] for mud"), run.err());
    Volume amplitudes = Grids.readVolumes(cube, ReadOptions.defaults()).values().iterator().next();
    double loudest = amplitudes.statistics().getMax();
    for (int sample = 0; sample < amplitudes.spec().nz(); sample++) {
      assertEquals(0, amplitudes.at(4 * sample), 1e-2 * loudest);
    }
    assertTrue(loudest > 1e-3, "" + loudest);
  }

  private Path synthesize(String name, int size, int count) {
    Path file = folder.resolve(name + ".npy");
    Run.varve(
            "synthesize",
            "channels",
            "--grid",
            "24x24x24",
            "-n",
            count,
            "--seed",
            count,
            "--set",
            "thickness=" + size,
            "--set",
            "width=" + size,
            "--set",
            "bank-width=0",
            "--out",
            file)
        .assertSucceeded();
    return file;
  }

  @Test
  void aGanSaysHowManyWellsItHonoured() throws IOException {
    Path model = folder.resolve("m");
    Path out = folder.resolve("out.npy");
    Run.varve(
            "train",
            "--no-check",
            synthesize("image", 4, 1),
            "--method",
            "unetgan",
            "--widths",
            "4,4",
            "--batch",
            1,
            "--steps",
            1,
            "--out",
            model)
        .assertSucceeded();
    Path wells = Files.writeString(folder.resolve("w.csv"), "x,y,z,facies\n1,1,1,1\n2,2,2,0\n");
    Run run =
        Run.varve(
                "simulate",
                model,
                "--grid",
                "4x4x4",
                "-n",
                9,
                "--wells",
                wells,
                "--stamp",
                "yes",
                "--out",
                out,
                "-q")
            .assertSucceeded();
    assertTrue(run.out().matches("(?s).*honoured \\d\\d?\\.\\d% .* stamped in.*"), run.out());
    assertTrue(Grids.readAll(out).stream().allMatch(grid -> grid.code(1, 1, 1) == 1));
  }
}
