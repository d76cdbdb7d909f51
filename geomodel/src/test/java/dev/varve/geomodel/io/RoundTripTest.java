package dev.varve.geomodel.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.GridFormats;
import dev.varve.geomodel.grid.Corners;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** In every format, each trait of a grid either comes back or is named in the one warning. */
class RoundTripTest {
  private static final int TRIALS = 60;
  private static final Set<String> NOT_READ_BACK = Set.of("vtu");
  // These refuse or tile the layers of a 3D grid.
  private static final Set<String> MAPS_ONLY = Set.of("png", "asc");
  private static final Set<String> UNROTATED_ONLY = Set.of("asc");
  private static final List<String> NAMES =
      List.of(
          "mud", "Grès fin", "a&b=c 50%", "\"so\" #1 <x> -- /", "砂岩", "long ".repeat(60) + "name");
  private static final List<String> UNITS = List.of("", "m", "ft", "cm", "usft");

  /** A trait, by its words in a warning. It is compared only where {@code applies}. */
  private record Trait(String words, Predicate<Grid> applies, Function<Grid, Object> value) {
    Trait(String words, Function<Grid, Object> value) {
      this(words, grid -> true, value);
    }
  }

  private static final List<Trait> TRAITS =
      List.of(
          new Trait(
              "origin and cell size",
              RoundTripTest::isRegular,
              g ->
                  rounded(
                      g.spec().origin().x(),
                      g.spec().origin().y(),
                      g.spec().cell().x(),
                      g.spec().cell().y())),
          new Trait(
              "level and thickness",
              RoundTripTest::isRegular,
              g -> rounded(g.spec().origin().z(), g.spec().cell().z())),
          new Trait(
              "rotation", RoundTripTest::isRegular, g -> Math.round(1e5 * g.spec().rotation())),
          new Trait("z is depth", g -> g.spec().isDepth()),
          new Trait(
              "corner points",
              g -> g.spec().corners().map(c -> List.of(rounded(c.coord()), rounded(c.zcorn())))),
          // Eclipse gives x and y the unit of z, where only that is known.
          new Trait(
              "units",
              g -> g.spec().mapUnit().isEmpty() == g.spec().depthUnit().isEmpty(),
              g -> List.of(g.spec().mapUnit(), g.spec().depthUnit())),
          new Trait("map axes", g -> !g.spec().mapAxes().isEmpty(), g -> g.spec().mapAxes()),
          new Trait("sub-grids", g -> g.spec().subgrids()),
          new Trait("facies codes", g -> g.facies().stream().map(Facies::code).toList()),
          new Trait(
              "facies names",
              g -> g.facies().stream().filter(FaciesNames::isNamed).map(Facies::name).toList()));

  @TempDir Path folder;

  static Stream<String> extensions() {
    Exception listing =
        assertThrows(InputException.class, () -> GridFormats.writerOf(Path.of("a")));
    return Pattern.compile(" \\.(\\w+)")
        .matcher(listing.getMessage())
        .results()
        .map(found -> found.group(1))
        // These are parts of a simulator's input, and no grids by themselves.
        .filter(extension -> !List.of("inc", "satnum", "dis", "npf").contains(extension));
  }

  @Test
  void marksOfNoDataDoNotMakeAMatrixLookLikePoints() throws IOException {
    String rows = "1,-999,0,-999\n1,1,-999,1\n1,1,7,7\n0,1,7,-999\n";
    Grid map = Grids.read(Files.writeString(folder.resolve("gaps.csv"), rows));
    assertEquals(GridSpec.of(4, 4), map.spec());
    assertEquals(7, map.code(2, 0, 0));
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void aPlainGridGetsNoWarning(String extension) {
    List<Grid> plain = TestGrids.random(1, GridSpec.of(4, 3), 1, 0, 1);
    assertEquals(
        List.of(), LoggedWarnings.of(() -> Grids.write(folder.resolve("a." + extension), plain)));
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void whatDoesNotComeBackIsNamed(String extension) {
    Path file = folder.resolve("a." + extension);
    for (int seed = 0; seed < TRIALS; seed++) {
      Grid grid = random(new Random(7919L * seed), MAPS_ONLY.contains(extension));
      if (UNROTATED_ONLY.contains(extension) && grid.spec().rotation() != 0) {
        continue;
      }
      List<String> warnings = LoggedWarnings.of(() -> Grids.write(file, List.of(grid)));
      String context = extension + ", seed " + seed + ", " + warnings;
      assertTrue(warnings.size() <= 1, context);
      // The centres of deformed cells are points, and not a grid.
      boolean centres =
          extension.equals("xyz") || (extension.equals("csv") && grid.spec().nz() > 1);
      if (NOT_READ_BACK.contains(extension) || (centres && !isRegular(grid))) {
        continue;
      }
      // A narrow matrix with large codes may look like points, and is refused without its size.
      boolean mayBePoints =
          extension.equals("csv")
              && !centres
              && grid.facies().stream().anyMatch(one -> Math.abs(one.code()) >= 10);
      ReadOptions sized =
          ReadOptions.defaults().withGrid(GridSpec.of(grid.spec().nx(), grid.spec().ny()));
      Grid back = mayBePoints ? Grids.readAll(file, sized).get(0) : Grids.read(file);
      assertEquals(grid.spec().toString(), back.spec().toString(), context);
      assertEquals(cells(grid), cells(back), context);
      String lost = String.join("", warnings).contains("does not keep") ? warnings.get(0) : "";
      for (Trait trait : TRAITS.stream().filter(one -> one.applies().test(grid)).toList()) {
        Object before = trait.value().apply(grid);
        Object after = trait.value().apply(back);
        if (lost.contains(trait.words())) {
          assertNotEquals(before, after, trait.words() + " came back: " + context);
        } else {
          assertEquals(before, after, trait.words() + " was lost: " + context);
        }
      }
    }
  }

  private static boolean isRegular(Grid grid) {
    return grid.spec().corners().isEmpty();
  }

  /** Each cell's facies by its position, and no data in inactive cells. */
  private static List<Integer> cells(Grid grid) {
    return IntStream.range(0, grid.spec().cells())
        .mapToObj(i -> grid.spec().isActive(i) ? grid.at(i) : Grid.NO_DATA)
        .toList();
  }

  // The numbers below have at most three decimals, so this forgives only noise.
  private static List<Long> rounded(double... values) {
    return Arrays.stream(values).mapToObj(value -> Math.round(1e3 * value)).toList();
  }

  private static Grid random(Random random, boolean map) {
    int nz = map ? 1 : 1 + random.nextInt(4);
    GridSpec spec = GridSpec.of(3 + random.nextInt(3), 2 + random.nextInt(3), nz);
    if (random.nextBoolean()) {
      spec = spec.withOrigin(461000.37, 5930000.11, 1500.3).withCell(25.1, 25.1, 0.3);
    }
    spec = spec.withRotation(random.nextInt(3) == 0 ? random.nextInt(340) - 169.5 : 0);
    spec = spec.withDepth(random.nextBoolean());
    if (random.nextInt(3) == 0) {
      spec = spec.withCorners(faulted(random, spec));
    }
    if (random.nextBoolean()) {
      spec = spec.withUnits(UNITS.get(random.nextInt(5)), UNITS.get(random.nextInt(5)));
    }
    if (random.nextInt(3) == 0) {
      spec = spec.withMapAxes(List.of(-60.5, 5930080.0, -0.5, 5930000.0, 79.5, 5930060.0));
    }
    if (nz > 1 && random.nextBoolean()) {
      spec = spec.withSubgrids(List.of(1, nz - 1));
    }
    boolean gaps = random.nextBoolean();
    int[] codes = random.nextBoolean() ? new int[] {0, 1, 7} : new int[] {-70000, -1, 255};
    BitSet active = new BitSet();
    byte[] cells = new byte[spec.cells()];
    for (int i = 0; i < cells.length; i++) {
      active.set(i, i < codes.length || !gaps || random.nextInt(4) > 0);
      cells[i] = (byte) (i < codes.length ? i : random.nextInt(codes.length));
    }
    int first = random.nextInt(2 * NAMES.size());
    List<Facies> facies =
        IntStream.range(0, codes.length)
            .mapToObj(
                i ->
                    first + i < NAMES.size()
                        ? new Facies(codes[i], NAMES.get(first + i))
                        : Facies.of(codes[i]))
            .toList();
    return Grid.of(spec.withActive(active), facies, cells);
  }

  /** Leaning pillars, with throws between columns and gaps between layers. */
  private static Corners faulted(Random random, GridSpec size) {
    int across = size.nx() + 1;
    double[] coord = new double[6 * across * (size.ny() + 1)];
    for (int i = 0; i < coord.length; i++) {
      int steps = i % 3 == 0 ? i / 6 % across : i / 6 / across;
      double start = i % 3 == 0 ? 461000 : 5930000;
      coord[i] = i % 3 == 2 ? 500 * (i % 6) : start + 50 * steps + random.nextInt(40) / 8.0;
    }
    double[] zcorn = new double[8 * size.cells()];
    for (int i = 0; i < zcorn.length; i++) {
      int layer = (i / (4 * size.nx() * size.ny()) + 1) / 2;
      zcorn[i] = 1500 + 4 * layer + (i == 0 || random.nextInt(6) == 0 ? 0.125 : 0);
    }
    return Corners.of(size.nx(), size.ny(), size.nz(), coord, zcorn);
  }
}
