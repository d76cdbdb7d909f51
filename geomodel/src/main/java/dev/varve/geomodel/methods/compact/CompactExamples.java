package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.models.CategoricalDiffusion;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.guides.Guides;
import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Boxes;
import dev.varve.geomodel.learning.Drilling;
import dev.varve.geomodel.learning.Patches;
import dev.varve.geomodel.learning.Pyramid;
import dev.varve.geomodel.learning.TrainingImages.Image;
import dev.varve.nn.train.Batch;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Turns random patches, with random wells in them, into a compact model's loss. */
final class CompactExamples {
  private static final double SHARE_WITHOUT_WELLS = 0.2;
  private static final double SHARE_WITH_DEVIATED = 0.1;
  private static final double SHARE_WITH_BLOCK = 0.1;
  // The most wells for each site: 64 in a map of 64x64, and 24 in a block of 32x32.
  private static final double DENSEST_POINTS = 64.0 / 4096;
  private static final double DENSEST_COLUMNS = 24.0 / 1024;
  // A heavier loss near wells makes bodies pass through them, instead of leaving them as specks.
  private static final int NEAR = 1;
  private static final float NEAR_WEIGHT = 9;

  /** The inputs of {@link CategoricalDiffusion#loss} on the host, kept from step to step. */
  private record Staging(float[] clean, float[] known, float[] target, float[] told) {}

  private final Patches patches;
  private final Guides guides;
  private final int[] block;
  private final int[] shape;
  private final int[] blocks;

  private final int classes;
  private final int[] packedIndex;
  private final CategoricalDiffusion diffusion;
  private final Device device;
  private final Queue<Staging> spare = new ConcurrentLinkedQueue<>();

  CompactExamples(
      Patches patches,
      Guides guides,
      Pyramid pyramid,
      int classes,
      CategoricalDiffusion diffusion,
      Device device) {
    this.patches = patches;
    this.guides = guides;
    block = pyramid.block();
    this.classes = classes;
    this.diffusion = diffusion;
    this.device = device;
    shape = patches.shape();
    blocks = pyramid.blocks(shape);

    packedIndex = new int[Axes.cells(shape)];
    Arrays.setAll(packedIndex, cell -> pyramid.packedIndex(shape, Boxes.coordinates(shape, cell)));
  }

  Tensor loss(Batch batch) {
    Staging staging = staging(batch.size() * packedIndex.length);
    List<RandomStream> noise = new ArrayList<>();
    for (int sample = 0; sample < batch.size(); sample++) {
      fill(staging, sample, batch.random(sample).split(0).generator());
      noise.add(batch.random(sample).split(1));
    }
    Tensor clean = tensor(staging.clean(), batch.size());
    Tensor known = tensor(staging.known(), batch.size());
    Tensor target = tensor(staging.target(), batch.size());
    if (guides.channels() > 0) {
      known = CategoricalDiffusion.withHints(known, tensor(staging.told(), batch.size()));
    }
    spare.add(staging);
    return diffusion.loss(batch, noise, clean, known, target);
  }

  private void fill(Staging staging, int sample, Random random) {
    Image image = patches.drawImage(random);
    byte[] patch = image.cells();
    boolean[] onWell = known(random, patch.length);
    boolean[] near = near(onWell);
    if (guides.channels() > 0) {
      float[] told = guides.encode(guides.draw(image, random), shape, block);
      System.arraycopy(told, 0, staging.told(), sample * told.length, told.length);
    }
    for (int cell = 0; cell < patch.length; cell++) {
      if (patch[cell] == Grid.NO_DATA) {
        continue;
      }
      int packed = sample * patch.length + packedIndex[cell];
      staging.clean()[packed * classes + patch[cell]] = 1;
      if (onWell[cell]) {
        diffusion.markKnown(staging.known(), packed, patch[cell], 1);
      } else {
        staging.target()[packed * classes + patch[cell]] = near[cell] ? NEAR_WEIGHT : 1;
      }
    }
  }

  private boolean[] known(Random random, int cells) {
    Drilling drilling = patches.drilling(random);
    if (random.nextDouble() < SHARE_WITHOUT_WELLS) {
      return drilling.known();
    }
    boolean map = drilling.sites() == cells;
    int most =
        (int) Math.max(2, Math.round(drilling.sites() * (map ? DENSEST_POINTS : DENSEST_COLUMNS)));
    drilling.columns(1 + random.nextInt(most));
    if (random.nextDouble() < SHARE_WITH_DEVIATED) {
      drilling.deviated(1 + random.nextInt(map ? 1 : most / 2));
    }
    if (random.nextDouble() < SHARE_WITH_BLOCK) {
      drilling.block();
    }
    return drilling.known();
  }

  // Grows the wells by a box, one axis at a time.
  private boolean[] near(boolean[] onWell) {
    boolean[] near = onWell;
    for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
      boolean[] grown = new boolean[near.length];
      for (int cell = 0; cell < near.length; cell++) {
        if (near[cell]) {
          int at = cell / stride % shape[axis];
          for (int by = Math.max(-NEAR, -at); by <= NEAR && at + by < shape[axis]; by++) {
            grown[cell + by * stride] = true;
          }
        }
      }
      near = grown;
    }
    return near;
  }

  private Staging staging(int cells) {
    Staging staging = spare.poll();
    if (staging == null || staging.clean().length != cells * classes) {
      return new Staging(
          new float[cells * classes],
          new float[cells * (classes + 1)],
          new float[cells * classes],
          new float[cells / Axes.cells(block) * guides.channels()]);
    }
    Arrays.fill(staging.clean(), 0);
    Arrays.fill(staging.known(), 0);
    Arrays.fill(staging.target(), 0);
    return staging;
  }

  private Tensor tensor(float[] values, int samples) {
    return device.tensor(
        values, Axes.batched(samples, blocks, values.length / samples / Axes.cells(blocks)));
  }
}
