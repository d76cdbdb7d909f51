package dev.varve.geomodel.examples;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.TrainingImages.Image;
import dev.varve.geomodel.grid.Facies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PatchesTest {
  private static final Image SQUARE = image(new int[] {2, 2}, new byte[] {0, 1, 2, 3});

  @Test
  void patchesAreMirroredOrTurnedOnlyWhenAsked() {
    assertEquals(Set.of("0123"), drawn(Settings.NONE));
    assertEquals(Set.of("0123", "1032"), drawn(Settings.NONE.with("flip", "x")));
    assertEquals(
        Set.of("0123", "2031", "3210", "1302"), drawn(Settings.NONE.with("rotate", "yes")));
    assertEquals(8, drawn(Settings.NONE.with("rotate", "yes").with("flip", "y")).size());
  }

  @Test
  void croppingCentresOnEveryCellOfTheFacies() {
    byte[] cells = new byte[60 * 50];
    cells[7 * 50 + 9] = 2;
    cells[41 * 50 + 30] = 2;
    cells[41 * 50 + 31] = 1;
    List<Image> images =
        List.of(image(new int[] {5, 5}, new byte[25]), image(new int[] {60, 50}, cells));
    Patches patches =
        new Patches(images, config("yx", Settings.NONE.with("crop-around", 20), 3, 3));
    Random random = new Random(1);
    assertEquals(
        Set.of("000020000", "000021000"),
        IntStream.range(0, 30)
            .mapToObj(i -> digits(patches.draw(random).cells()))
            .collect(Collectors.toSet()));
  }

  @Test
  void proportionsAreNotedWhenPatchesMissTheEdges() {
    byte[] cells = {0, 1, 2, 3, 0, 1, 2, 3};
    ModelConfig config = config("x", Settings.NONE, 4);
    assertEquals(
        Optional.empty(),
        Proportions.note(new Patches(List.of(image(new int[] {8}, cells)), config), config));
    // Of the five windows, one holds the first cell and two the second: 3 of 20 cells.
    Arrays.sort(cells);
    String note =
        Proportions.note(new Patches(List.of(image(new int[] {8}, cells)), config), config)
            .orElseThrow();
    assertTrue(note.matches(".*: 0 1[4-6]% against 25%, 10 3[4-6]% against 25%, .*"), note);
  }

  @Test
  void proportionsAreThoseOfThePatchesThatAreDrawn() {
    Random random = new Random(3);
    List<Image> images = new ArrayList<>();
    for (int[] shape : List.of(new int[] {5, 9, 7}, new int[] {3, 4, 12})) {
      byte[] cells = new byte[Axes.cells(shape)];
      IntStream.range(0, cells.length).forEach(i -> cells[i] = (byte) (random.nextInt(5) - 1));
      images.add(image(shape, cells));
    }
    Settings turned = Settings.NONE.with("flip", "xz").with("rotate", "yes");
    for (Settings settings : List.of(Settings.NONE, turned, turned.with("crop-around", 10))) {
      Patches patches = new Patches(images, config("zyx", settings, 2, 4, 4));
      Random same = new Random(0);
      assertArrayEquals(
          Proportions.of(Stream.generate(() -> patches.draw(same).cells()).limit(2048), 4),
          patches.proportions());
    }
  }

  @Test
  void whatIsHeldOutIsNotTrainedOn() {
    ModelConfig tenth = config("yx", Settings.NONE.with("hold-out", 0.1), 2, 2);
    HoldOut ofStack = HoldOut.of(Collections.nCopies(30, SQUARE), tenth);
    assertEquals(List.of(27, 3), List.of(ofStack.training().size(), ofStack.test().size()));
    HoldOut ofOne =
        HoldOut.of(
            List.of(image(new int[] {2, 5}, new byte[] {0, 0, 0, 1, 1, 0, 0, 0, 1, 1})), tenth);
    assertArrayEquals(new byte[6], ofOne.training().get(0).cells());
    assertArrayEquals(new byte[] {1, 1, 1, 1}, ofOne.test().get(0).cells());
  }

  private static Set<String> drawn(Settings settings) {
    Patches patches = new Patches(List.of(SQUARE), config("yx", settings, 2, 2));
    Random random = new Random(1);
    return IntStream.range(0, 200)
        .mapToObj(i -> digits(patches.draw(random).cells()))
        .collect(Collectors.toSet());
  }

  private static String digits(byte[] cells) {
    return Arrays.toString(cells).replaceAll("\\D", "");
  }

  private static ModelConfig config(String axes, Settings settings, int... patch) {
    List<Facies> facies = IntStream.range(0, 4).mapToObj(i -> Facies.of(10 * i)).toList();
    return new ModelConfig(
        new Axes(axes), facies, Collections.nCopies(4, 0.25), patch, settings, 0);
  }

  private static Image image(int[] shape, byte[] cells) {
    return new Image(shape, cells, Map.of());
  }
}
