package dev.varve.geomodel.frames;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.synthesis.Generator;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A trained model on other cells and in other directions, against its image. */
@Tag("slow")
class TrueScaleTest {
  private static Grid image;
  private static Model model;

  @BeforeAll
  static void train() {
    // A smaller image has too few channels for a model to learn their width and direction.
    GridSpec spec = GridSpec.of(200, 200, 40).withCell(20, 20, 1);
    image = Generator.named("channels").with("direction", 0).sample(spec, 1, 0);
    model = Method.compact().train(List.of(image), Training.steps(2000));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 2})
  void widthAndThicknessInMetresAreTheImages(double ratio) {
    int n = (int) (200 / ratio);
    GridSpec grid = GridSpec.of(n, n, (int) (32 / ratio)).withCell(20 * ratio, 20 * ratio, ratio);
    Grid result = model.simulate(Simulation.of(grid).withTrueScale()).get(0);
    for (int axis : new int[] {1, 2}) {
      assertEquals(1, Bodies.meanLength(result, axis) / Bodies.meanLength(image, axis), 0.15);
    }
  }

  @ParameterizedTest
  @CsvSource({"30, false", "120, false", "30, true", "120, true"})
  void channelsRunInTheDirectionAsked(double direction, boolean hasCorners) {
    GridSpec grid =
        hasCorners
            ? Bodies.cornerPoint(130, 16, 30, 1.5, -1)
            : GridSpec.of(130, 130, 16).withCell(30, 30, 1.5);
    Simulation turned = Simulation.of(grid).withTrueScale().withDirection(direction);
    assertEquals(direction, Bodies.direction(model.simulate(turned).get(0)), 5);
  }
}
