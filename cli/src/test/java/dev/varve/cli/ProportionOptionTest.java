package dev.varve.cli;

import static dev.varve.cli.Run.varve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.cli.options.ConditionOptions;
import dev.varve.cli.options.WellFileOptions;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.access.ModelAccess;
import dev.varve.geomodel.formats.MapFiles;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.io.ReadOptions;
import dev.varve.geomodel.wells.Wells;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ProportionOptionTest {
  private static final GridSpec GRID = GridSpec.of(4, 4, 3);
  private static final List<Float> CURVE = List.of(0.125f, 0.25f, 0.375f);

  @TempDir static Path folder;
  private static Path model;

  @BeforeAll
  static void train() {
    Path image = folder.resolve("image.gslib");
    model = folder.resolve("model");
    varve("synthesize", "channels", "--grid", "32x32x8", "--out", image).assertSucceeded();
    String options = "--steps 1 --widths 8,8 --patch 4x4x4 --condition proportion --no-check";
    varve(
            Stream.concat(Stream.of("train", image, "--out", model), Stream.of(options.split(" ")))
                .toArray())
        .assertSucceeded();
  }

  @Test
  void takesANumberAndEveryFormOfCurve() throws IOException {
    assertEquals(Map.of("sand", List.of(0.25f)), asked("sand=0.25"));
    Path column = folder.resolve("column.npy");
    MapFiles.write(column, GridSpec.of(1, 1, 3), Map.of("p", new float[] {0.125f, 0.25f, 0.375f}));
    assertEquals(Map.of("1", CURVE), asked("1=" + column));
    Path layers = file("layers.csv", "layer,sand\n1,0.125\n2,0.25\n3,0.375\n");
    assertEquals(Map.of("sand", CURVE), asked(layers.toString()));
    Path heights = file("heights.csv", "elevation,share\n0.5,0.125\n2.5,0.375\n");
    assertEquals(Map.of("sand", CURVE), asked("sand=" + heights));
    Path both = file("both.csv", "z,sand,bank\n0.5,0.125,0.5\n2.5,0.375,0.5\n");
    assertEquals(Map.of("sand", CURVE, "bank", List.of(0.5f, 0.5f, 0.5f)), asked(both.toString()));
    simulate("--proportion", "sand=" + both).assertRefused("both.csv", "without FACIES=");
    simulate("--proportion", 0.3).assertRefused("FACIES=0.3");
  }

  @Test
  void takesAMapInACsvFile() throws IOException {
    Path map = file("map.csv", "0.25,0.25,0.25,0.25\n".repeat(4));
    assertEquals(16, asked("1=" + map).get("1").size());
  }

  @Test
  void wellsGiveTheirDeclusteredProportions() throws IOException {
    Path wells = file("wells.csv", "x,y,z,facies\n0.5,0.5,0.5,1\n0.5,1.5,0.5,1\n0.5,0.5,1.5,0\n");
    for (String form : List.of("wells", "sand=wells")) {
      String err = simulate("--proportion", form, "--wells", wells).assertSucceeded().err();
      assertTrue(err.contains("mud=0.500, sand=0.500, bank=0.000"), err);
      simulate("--proportion", form).assertRefused("no wells", "--wells FILE");
    }
    assertEquals(Map.of("sand", List.of(0.5f)), asked("sand=wells"));
    assertEquals(
        Map.of("0", List.of(0.25f), "1", List.of(0.5f), "2", List.of(0.25f)), asked("wells"));
  }

  /** The proportions that reach the simulation, if half of the wells is sand. */
  private static Map<String, List<Float>> asked(String argument) {
    Model read = Model.read(model);
    Wells.Builder wells = Wells.builder();
    IntStream.range(0, 4).forEach(x -> wells.add(x + 0.5, 0.5, 0.5, List.of(0, 1, 1, 2).get(x)));
    Simulation simulation =
        CommandLine.populateCommand(new ConditionOptions(), "--proportion", argument)
            .files()
            .read(
                read.facies(),
                GRID,
                ReadOptions.defaults(),
                new WellFileOptions().reading(),
                wells.build().block(GRID, read.facies()),
                note -> {})
            .addTo(Simulation.of(GRID));
    return ModelAccess.get().plan(read, simulation).soft().given().proportions().entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, one -> values(one.getValue())));
  }

  private static List<Float> values(Volume volume) {
    return IntStream.range(0, volume.spec().cells()).mapToObj(volume::at).toList();
  }

  private static Run simulate(Object... more) {
    Stream<Object> usual =
        Stream.of(
            "simulate", model, "--grid", GRID, "--steps", 1, "--out", folder.resolve("a.npy"));
    return varve(Stream.concat(usual, Stream.of(more)).toArray());
  }

  private static Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
