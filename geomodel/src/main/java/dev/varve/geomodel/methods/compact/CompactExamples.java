package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.models.CategoricalDiffusion;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.examples.TrainingImages.Image;
import dev.varve.geomodel.examples.WellMask;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.InputException;
import dev.varve.nn.train.Batch;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Turns random patches, with random wells in them, into the loss of one scale. */
final class CompactExamples {
  private static final double SHARE_WITHOUT_WELLS = 0.2;
  private static final double COARSE_3D_SHARE_WITHOUT_WELLS = 0.5;
  private static final double SHARE_WITH_DEVIATED = 0.1;
  private static final double SHARE_WITH_BLOCK = 0.1;
  // The most wells for each place: 64 in a map of 64x64, and 24 in a block of 32x32.
  private static final double DENSEST_POINTS = 64.0 / 4096;
  private static final double DENSEST_COLUMNS = 24.0 / 1024;
  // A heavier loss near wells makes bodies pass through them, instead of leaving them as specks.
  private static final int NEAR = 1;
  private static final float NEAR_WEIGHT = 9;
  private static final float NEAR_BLOCK_WEIGHT = 3;

  /** The inputs of {@link CategoricalDiffusion#loss} on the host, kept from step to step. */
  private record Staging(float[] clean, float[] known, float[] target, float[] softData) {}

  private final Patches patches;
  private final ScaleModel model;
  private final Scale scale;
  private final int classes;
  private final BlockReader reader;
  private final int[] lattice;
  private final int[] order;
  private final int[] blockOfPoint;
  private final Queue<Staging> spare = new ConcurrentLinkedQueue<>();

  CompactExamples(Patches patches, ScaleModel model) {
    this.patches = patches;
    this.model = model;
    scale = model.scale;
    classes = model.classes;
    reader = new BlockReader(scale, model.config.axes());
    Axes axes = model.config.axes();
    for (int[] size : List.of(scale.block(), scale.patch())) {
      if (!Arrays.equals(size, Patches.squared(size, axes, model.config.settings()))) {
        throw new InputException(
            "`rotate` needs blocks and patches that are square in x and y, not "
                + axes.specOf(size),
            "give such `blocks` and `fine-patch`");
      }
    }
    lattice = Boxes.times(scale.patch(), reader.inBlock());
    order = model.packedOrder(scale.patch());
    blockOfPoint = Boxes.blockOfEachCell(lattice, reader.inBlock());
  }

  Tensor loss(Batch batch) {
    Staging staging = staging(batch.size() * order.length);
    List<RandomStream> noise = new ArrayList<>();
    float[] sigmas = new float[batch.size()];
    for (int sample = 0; sample < batch.size(); sample++) {
      fill(staging, sample, batch.random(sample).split(0).generator());
      RandomStream stream = batch.random(sample).split(1);
      sigmas[sample] =
          scale.noise().sigma(stream.split(0).generator(), batch.first() + sample, batch.total());
      noise.add(stream.split(1));
      if (scale.startsFromMeans() && sigmas[sample] > scale.sigmaMaxWithDetail()) {
        sigmas[sample] = (float) scale.sigmaMax();
        keepOnlyMeans(staging.clean(), sample * order.length);
      }
    }
    Tensor clean = tensor(staging.clean(), batch.size());
    Tensor known = tensor(staging.known(), batch.size());
    Tensor target = tensor(staging.target(), batch.size());
    if (model.softChannels() > 0) {
      known = CategoricalDiffusion.withSoftData(known, tensor(staging.softData(), batch.size()));
    }
    spare.add(staging);
    return model.diffusion.loss(sigmas, noise, clean, known, target);
  }

  private void fill(Staging staging, int sample, Random random) {
    Image image =
        patches.draw(random, Boxes.times(scale.patch(), scale.block()), !scale.isFinest(), reader);
    boolean[] onWell = wells(random);
    if (model.softChannels() > 0) {
      float[] softData =
          model.softData(model.conditions.draw(image, random), lattice, reader.inBlock());
      System.arraycopy(softData, 0, staging.softData(), sample * softData.length, softData.length);
    }
    if (scale.isFinest()) {
      fillCells(staging, sample * order.length, image.cells(), onWell);
    } else {
      fillBlocks(staging, sample * order.length, image.cells(), onWell);
    }
  }

  private void fillCells(Staging staging, int first, byte[] cells, boolean[] onWell) {
    boolean[] near = near(onWell);
    for (int cell = 0; cell < cells.length; cell++) {
      if (cells[cell] == Grid.NO_DATA) {
        continue;
      }
      int packed = first + order[cell];
      staging.clean()[packed * classes + cells[cell]] = 1;
      if (onWell[cell]) {
        model.diffusion.markKnown(staging.known(), packed, cells[cell], 1);
      } else {
        staging.target()[packed * classes + cells[cell]] = near[cell] ? NEAR_WEIGHT : 1;
      }
    }
  }

  private void fillBlocks(Staging staging, int first, byte[] points, boolean[] onWell) {
    BlockedWells wells = new BlockedWells(model, scale.patch(), reader.inBlock());
    int[] counts = new int[order.length * classes];
    for (int point = 0; point < points.length; point++) {
      if (points[point] != Grid.NO_DATA) {
        counts[blockOfPoint[point] * classes + points[point]]++;
        if (onWell[point]) {
          wells.add(Boxes.coordinates(lattice, point), points[point], 1);
        }
      }
    }
    wells.write(staging.known(), first, order);
    float share = (float) order.length / points.length;
    for (int block = 0; block < order.length; block++) {
      float weight = share * (wells.touches(block) ? NEAR_BLOCK_WEIGHT : 1);
      int at = (first + order[block]) * classes;
      for (int facies = 0; facies < classes; facies++) {
        staging.clean()[at + facies] = share * counts[block * classes + facies];
        staging.target()[at + facies] = weight * counts[block * classes + facies];
      }
    }
  }

  // As the first step of sampling will find it.
  private void keepOnlyMeans(float[] clean, int first) {
    int[] coarser = Boxes.blockOfEachCell(scale.patch(), scale.inCoarser());
    int size = Axes.cells(scale.inCoarser());
    float[] means = new float[order.length / size * classes];
    for (int i = 0; i < order.length * classes; i++) {
      means[coarser[i / classes] * classes + i % classes] +=
          clean[(first + order[i / classes]) * classes + i % classes] / size;
    }
    for (int block = 0; block < order.length; block++) {
      System.arraycopy(
          means, coarser[block] * classes, clean, (first + order[block]) * classes, classes);
    }
  }

  private boolean[] wells(Random random) {
    WellMask wellMask = new WellMask(model.config.axes(), lattice, random);
    boolean map = wellMask.places() == blockOfPoint.length;
    // A few columns give away a coarse 3D patch's layout, which the network would then not learn.
    boolean sparingly = !scale.isFinest() && !map;
    if (random.nextDouble() < (sparingly ? COARSE_3D_SHARE_WITHOUT_WELLS : SHARE_WITHOUT_WELLS)) {
      return wellMask.known();
    }
    double thinning = scale.isFinest() ? 1 : random.nextDouble();
    thinning *= sparingly ? thinning / 4 : 1;
    double densest = map ? DENSEST_POINTS : DENSEST_COLUMNS;
    int most = (int) Math.max(2, Math.round(thinning * wellMask.places() * densest));
    wellMask.columns(1 + random.nextInt(most));
    if (random.nextDouble() < SHARE_WITH_DEVIATED) {
      wellMask.deviated(1 + random.nextInt(map ? 1 : most / 2));
    }
    if (random.nextDouble() < SHARE_WITH_BLOCK) {
      wellMask.block();
    }
    return wellMask.known();
  }

  // Grows the wells by a box, one axis at a time.
  private boolean[] near(boolean[] onWell) {
    boolean[] near = onWell;
    for (int axis = lattice.length - 1, stride = 1; axis >= 0; stride *= lattice[axis--]) {
      boolean[] grown = new boolean[near.length];
      for (int cell = 0; cell < near.length; cell++) {
        if (near[cell]) {
          int at = cell / stride % lattice[axis];
          for (int by = Math.max(-NEAR, -at); by <= NEAR && at + by < lattice[axis]; by++) {
            grown[cell + by * stride] = true;
          }
        }
      }
      near = grown;
    }
    return near;
  }

  private Staging staging(int blocks) {
    Staging staging = spare.poll();
    if (staging == null || staging.clean().length != blocks * classes) {
      return new Staging(
          new float[blocks * classes],
          new float[blocks * (classes + 1)],
          new float[blocks * classes],
          new float[blocks / scale.pyramid().blockSize() * model.softChannels()]);
    }
    Arrays.fill(staging.clean(), 0);
    Arrays.fill(staging.known(), 0);
    Arrays.fill(staging.target(), 0);
    return staging;
  }

  private Tensor tensor(float[] values, int samples) {
    int[] sites = scale.pyramid().blocks(scale.patch());
    return model.device.tensor(
        values, Axes.batched(samples, sites, values.length / samples / Axes.cells(sites)));
  }
}
