package dev.varve.geomodel.examples;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.arrays.Checksum;
import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.facies.FaciesUnion;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Training images of any sizes, checked, and renumbered to one list of facies. */
public final class TrainingImages {
  /**
   * An image's extents along the axes, its cells as positions in the common facies, and the
   * parameters that made it.
   */
  public record Image(int[] shape, byte[] cells, Map<String, Double> parameters)
      implements Serializable {
    /** The box of extents {@code size} at {@code corner}. */
    public Image crop(int[] corner, int[] size) {
      byte[] box = new byte[Axes.cells(size)];
      Boxes.forRows(
          shape,
          corner,
          size,
          (from, to, length) -> System.arraycopy(cells, (int) from, box, to, length));
      return new Image(size.clone(), box, parameters);
    }
  }

  private final Axes axes;
  private final List<Point> cellSizes;
  private final List<Facies> facies;
  private final List<Image> images = new ArrayList<>();

  /** Refuses images that cannot be learned from. There are parameters for each, or for none. */
  public TrainingImages(List<Grid> grids, List<Map<String, Double>> parameters) {
    if (!parameters.isEmpty() && parameters.size() != grids.size()) {
      throw new InputException(
          "there are " + parameters.size() + " sets of parameters for " + grids.size() + " images",
          "give one for each");
    }
    if (grids.isEmpty()) {
      throw new InputException("there are no training images", "give at least one");
    }
    axes = Axes.of(grids.get(0).spec());
    facies = faciesOf(grids);
    cellSizes = grids.stream().map(grid -> grid.spec().cell()).distinct().toList();
    for (Grid grid : grids) {
      if (!Axes.of(grid.spec()).equals(axes)) {
        throw new InputException(
            "the training images %s and %s extend along different axes"
                .formatted(grids.get(0).spec(), grid.spec()),
            "train maps, sections and blocks apart");
      }
      IntUnaryOperator position = FaciesUnion.cellsOf(grid, facies);
      byte[] cells = new byte[grid.spec().cells()];
      for (int i = 0; i < cells.length; i++) {
        cells[i] = (byte) position.applyAsInt(i);
      }
      images.add(
          new Image(
              axes.shapeOf(grid.spec()),
              LayerOrder.cells(grid.spec(), cells),
              parameters.isEmpty() ? Map.of() : parameters.get(images.size())));
    }
  }

  /** The axes that all images share. */
  public Axes axes() {
    return axes;
  }

  /** The size of the images' cells, if they all state the same. */
  public @Nullable Point cell() {
    // A file that states no size gives cells of 1.
    return cellSizes.size() == 1 && !cellSizes.get(0).equals(new Point(1, 1, 1))
        ? cellSizes.get(0)
        : null;
  }

  /** The facies that occur, in rising order of code. */
  public List<Facies> facies() {
    return facies;
  }

  /** The images in the order given. */
  public List<Image> images() {
    return images;
  }

  /** The largest patch that fits in every image. */
  public int[] smallest() {
    return images.stream().map(Image::shape).reduce(Boxes::least).orElseThrow().clone();
  }

  /** The share of each facies among the cells with data. */
  public List<Double> proportions() {
    double[] shares = Proportions.of(images.stream().map(Image::cells), facies.size());
    return DoubleStream.of(shares).boxed().toList();
  }

  /** The SHA-256 of the codes, sizes, cells and any parameters, whatever their file format. */
  public String checksum() {
    Checksum sum = new Checksum().add(facies.stream().mapToInt(Facies::code).toArray());
    for (Image image : images) {
      sum.add(image.shape()).add(image.cells());
      new TreeMap<>(image.parameters())
          .forEach((name, value) -> sum.add(name + "=" + Double.doubleToLongBits(value)));
    }
    return sum.finish();
  }

  /** The facies that occur in some grids, in rising order of code. */
  public static List<Facies> faciesOf(List<Grid> grids) {
    List<Facies> all =
        FaciesUnion.of(
            grids.stream().flatMap(TrainingImages::occurring),
            "training image",
            "; colour pictures need the same colours");
    if (all.size() < 2 || all.size() > Grid.MAX_FACIES) {
      throw new InputException(
          "the training images hold " + all.size() + " facies",
          "give images with 2 to " + Grid.MAX_FACIES);
    }
    return all;
  }

  private static Stream<Facies> occurring(Grid grid) {
    long[] counts = grid.counts();
    return IntStream.range(0, counts.length)
        .filter(i -> counts[i] > 0)
        .mapToObj(grid.facies()::get);
  }
}
