package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import dev.varve.testing.Prerequisites;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** What the tests of Eclipse files share. */
final class Decks {
  static final Path FAULTS = Prerequisites.checkout().resolve("geomodel/src/test/resources/faults");

  private Decks() {}

  /** The codes of a file's facies, with -1 for no data. */
  static List<Integer> codes(Path file) {
    return codes(Grids.read(file));
  }

  static List<Integer> codes(Grid grid) {
    return IntStream.range(0, grid.spec().cells())
        .mapToObj(i -> grid.at(i) == Grid.NO_DATA ? -1 : grid.facies().get(grid.at(i)).code())
        .toList();
  }

  static double[] values(Path file, String keyword) {
    Volume volume =
        Grids.readVolumes(file, ReadOptions.defaults().withVariable(keyword))
            .values()
            .iterator()
            .next();
    return IntStream.range(0, volume.spec().cells()).mapToDouble(volume::at).toArray();
  }

  static GridSpec spec(Path file) {
    return Grids.readSpec(file, ReadOptions.defaults());
  }

  /** The greatest difference between two grids' corners along x, y and z. */
  static double[] distance(GridSpec one, GridSpec other) {
    double[] most = new double[3];
    for (int i = 0; i < 8 * one.cells(); i++) {
      Point a = Points.corner(one, i / 8, i % 8);
      Point b = Points.corner(other, i / 8, i % 8);
      most[0] = Math.max(most[0], Math.abs(a.x() - b.x()));
      most[1] = Math.max(most[1], Math.abs(a.y() - b.y()));
      most[2] = Math.max(most[2], Math.abs(a.z() - b.z()));
    }
    return most;
  }

  static List<Integer> inactive(GridSpec spec) {
    return IntStream.range(0, spec.cells()).filter(i -> !spec.isActive(i)).boxed().toList();
  }

  /** The warnings that reading a file gives. */
  static String warnings(Path path) {
    ReadSettings settings = new ReadSettings(null, null, null, null);
    return InputFile.read(
        path,
        file -> {
          Deck.Source source =
              RecordReader.recognizes(file)
                  ? deck -> EclipseBinaryReader.add(file, deck)
                  : deck -> new DeckParser(deck, null).add(file);
          Deck deck = Deck.read(file, null, source);
          GrdeclReader.build(deck, settings, new GridBuilder(file, settings, false));
          return String.join("\n", deck.warnings());
        });
  }
}
