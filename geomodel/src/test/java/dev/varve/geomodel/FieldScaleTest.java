package dev.varve.geomodel;

import static dev.varve.geomodel.CompactTest.assertRefused;
import static dev.varve.geomodel.TestImages.bands;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.methods.compact.Cuts;
import dev.varve.geomodel.methods.compact.Pieces;
import dev.varve.geomodel.methods.compact.Pieces.Field;
import dev.varve.tensor.Convolution;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FieldScaleTest {
  private static final Method TINY =
      Method.compact().with("widths", "8,8,8").with("batch", "2").with("rate", "0.05");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {0, 1 << 30})
  void aStageInPiecesHasTheBitsOfTheWhole(long bytesInMemory) {
    Tensor x = RandomStream.of(1).normal(Device.cpu(), 1, 9, 18, 27, 5);
    Tensor w = RandomStream.of(2).normal(Device.cpu(), 3, 3, 3, 5, 5);
    Convolution conv = Convolution.standard();
    Function<List<Tensor>, Tensor> stage = in -> conv.apply(conv.apply(in.get(0), w).silu(), w);
    Cuts cuts = Cuts.of(new int[] {9, 18, 27}, new int[] {4, 4, 4}, 600);
    assertTrue(cuts.count() >= 12);
    try (Pieces pieces = new Pieces(bytesInMemory, folder, () -> {})) {
      Field result = pieces.run(2, stage, List.of(pieces.make(cuts, i -> box(x, cuts, i))));
      Tensor whole = stage.apply(List.of(x));
      for (int i = 0; i < cuts.count(); i++) {
        assertArrayEquals(box(whole, cuts, i).toArray(), result.piece(i).toArray());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"131, 70, 1, 0.0005", "67, 41, 35, 0.01"})
  void aGridInPiecesIsTheGridInOne(int nx, int ny, int nz, String memory) throws IOException {
    Model model =
        TINY.train(
            List.of(bands(GridSpec.of(16, 16, nz == 1 ? 1 : 8), 0, 1, 2)), Training.steps(30));
    GridSpec spec = GridSpec.of(nx, ny, nz);
    Simulation whole =
        Simulation.of(spec).withWells(TestImages.wells(spec, 50, 0, 1, 2)).with("steps", "3");
    Simulation pieces = whole.with("memory", memory);
    assertEquals(
        model.simulate(whole).get(0),
        model.simulate(pieces.with("scratch", folder.toString())).get(0));
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(0, left.count());
    }
    assertRefused(
        "GB of disk",
        () -> model.simulate(pieces.with("scratch", folder.resolve("none").toString())));
  }

  @Test
  void anInterruptedEnsembleContinuesAndAnotherStartsAfresh() throws IOException {
    Model model = TINY.train(List.of(bands(GridSpec.of(16, 16), 0, 1)), Training.steps(5));
    Simulation simulation = Simulation.of(GridSpec.of(200, 170)).withCount(40).with("steps", "1");
    Path out = folder.resolve("out.npy");
    Path partial = folder.resolve("out.npy.partial");
    List<String> notes = new ArrayList<>();
    Device.setCpuThreads(2);
    assertThrows(
        CancellationException.class,
        () -> model.simulate(simulation.withMonitor(new StoppingMonitor(7, notes))).write(out));
    assertFalse(Files.exists(out));
    byte[] journal = Files.readAllBytes(partial);
    // As after a crash: the last record is cut short.
    Files.write(partial, Arrays.copyOf(journal, journal.length - 9));
    model.simulate(simulation.withCount(9).withMonitor(new StoppingMonitor(99, notes))).write(out);
    assertEquals(1, notes.size());
    assertTrue(notes.get(0).matches(".* [57] of 9 .*"), notes.get(0));
    assertEquals(model.simulate(simulation.withCount(9)).toList(), Grids.readAll(out));
    assertFalse(Files.exists(partial));

    Files.write(partial, journal);
    Simulation other = simulation.withCount(2).withSeed(1);
    model.simulate(other).write(out);
    assertEquals(model.simulate(other).toList(), Grids.readAll(out));
    assertArrayEquals(journal, Files.readAllBytes(folder.resolve("out.npy.partial.old")));
  }

  private static Tensor box(Tensor whole, Cuts cuts, int index) {
    Tensor box = whole;
    for (int axis = 0; axis < 3; axis++) {
      box =
          box.slice(
              axis + 1,
              cuts.corner(index)[axis],
              cuts.corner(index)[axis] + cuts.size(index)[axis]);
    }
    return box;
  }
}
