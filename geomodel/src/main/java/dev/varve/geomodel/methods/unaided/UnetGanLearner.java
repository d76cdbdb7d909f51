package dev.varve.geomodel.methods.unaided;

import dev.varve.diffusion.models.Noise;
import dev.varve.gan.losses.Losses;
import dev.varve.gan.networks.Discriminator;
import dev.varve.gan.networks.Ladder;
import dev.varve.gan.networks.LadderGenerator;
import dev.varve.gan.networks.UNetGenerator;
import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Indicators;
import dev.varve.geomodel.learning.Learner;
import dev.varve.geomodel.learning.Patches;
import dev.varve.geomodel.learning.Pyramid;
import dev.varve.geomodel.learning.Request;
import dev.varve.geomodel.learning.Simulator;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.train.Batch;
import dev.varve.nn.train.Trainer;
import dev.varve.nn.unet.BatchNorm.Mode;
import dev.varve.tensor.Device;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.List;

/** A U-Net GAN's networks and losses. Its discriminator sees the wells too. */
final class UnetGanLearner implements Learner {
  private final Blueprint blueprint;
  private final Device device;
  private final Ladder ladder;
  private final Pyramid pyramid;
  private final UNetGenerator generator;
  private final Discriminator discriminator;
  private final Rivals rivals;

  UnetGanLearner(Blueprint blueprint, Levels levels, Device device) {
    this.blueprint = blueprint;
    this.device = device;
    ladder = levels.ladder();
    pyramid = levels.pyramid();
    Initializer random = Initializer.uniform(blueprint.seed());
    generator = new UNetGenerator(ladder, ladder.classes(), random);
    discriminator = new Discriminator(ladder, blueprint.patch(), 2 * ladder.classes(), 1, random);
    rivals = new Rivals(blueprint, ladder, generator, discriminator, device);
  }

  @Override
  public Layer network() {
    return rivals;
  }

  @Override
  public Trainer trainer(Patches patches, int steps) {
    float[] weights = {
      1,
      (float) blueprint.settings().number("well-loss", 0, 1e6),
      (float) blueprint.settings().number("diversity-loss", 0, 1e6)
    };
    return rivals.trainer(
        steps,
        new double[] {0.5, 0.999},
        batch -> {
          Examples examples = examples(batch, patches);
          Tensor fakes =
              generator.logits(latent(examples, 1), examples.wells(), Mode.TRAIN).softmax(-1);
          return Losses.logistic(judge(examples, examples.real()), true)
              .add(Losses.logistic(judge(examples, fakes), false));
        },
        batch -> generatorLoss(examples(batch, patches), weights));
  }

  private Tensor generatorLoss(Examples examples, float[] weights) {
    Tensor wells = examples.wells();
    Tensor latent = latent(examples, 1);
    Tensor other = latent(examples, 2);
    Tensor logits = generator.logits(latent, wells, Mode.TRAIN);
    Tensor fakes = logits.softmax(-1);
    Tensor counts = wells.reshape(wells.size(0), -1).sum(1).maximum(device.full(1));
    return Tensor.combine(
        weights,
        Losses.logistic(judge(examples, fakes), true),
        Losses.crossEntropies(logits, wells).divide(counts).mean(),
        Losses.sameness(
            latent, other, fakes, generator.logits(other, wells, Mode.TRAIN).softmax(-1)));
  }

  @Override
  public void finish(Patches patches, int steps) {
    Scope.run(
        () -> {
          Examples examples = examples(Examples.reference(blueprint), patches);
          generator.logits(latent(examples, 1), examples.wells(), Mode.MEASURE);
        });
  }

  @Override
  public Simulator simulator(Request request) {
    int[] padded = pyramid.padded(request.shape());
    Simulator.Load load = GeneratorSimulator.load(request, padded, ladder, device);
    Tensor wells = Indicators.of(request.wells(padded), padded, ladder.classes(), device);
    return new GeneratorSimulator(
        (streams, progress) ->
            generator.logits(
                Noise.normal(streams, device, ladder.shape(0, 1, padded, LadderGenerator.LATENT)),
                wells.broadcast(Axes.batched(streams.size(), padded, ladder.classes())),
                Mode.FIXED),
        request.shape(),
        load);
  }

  private Examples examples(Batch batch, Patches patches) {
    return new Examples(
        batch, patches, blueprint, UnaidedRecipe.columns(blueprint.settings()), device);
  }

  private Tensor latent(Examples examples, int purpose) {
    return examples.noise(purpose, ladder.shape(0, 1, blueprint.patch(), LadderGenerator.LATENT));
  }

  private Tensor judge(Examples examples, Tensor grids) {
    Tensor centred = Examples.withGapsOf(examples.real(), grids).multiply(2).add(-1);
    return discriminator.forward(Tensor.concat(-1, List.of(centred, examples.wells())), Mode.TRAIN);
  }
}
