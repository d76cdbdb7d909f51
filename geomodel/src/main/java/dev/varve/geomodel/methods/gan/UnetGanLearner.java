package dev.varve.geomodel.methods.gan;

import dev.varve.diffusion.models.Noise;
import dev.varve.gan.losses.Losses;
import dev.varve.gan.networks.Discriminator;
import dev.varve.gan.networks.UNetGenerator;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.methods.common.TrainingBatch;
import dev.varve.geomodel.methods.spi.SimulationRequest;
import dev.varve.geomodel.methods.spi.Simulator;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.train.Trainer;
import dev.varve.nn.unet.BatchNorm.Mode;
import dev.varve.tensor.Device;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.List;

/** A U-Net GAN's networks and losses. Its discriminator sees the wells too. */
final class UnetGanLearner extends GanLearner<UnetGanSettings> {
  private final UNetGenerator generator;
  private final Discriminator discriminator;
  private final GanTrainer gan;

  UnetGanLearner(UnetGanSettings settings, ModelConfig config, Device device) {
    super(settings, config, device);
    Initializer random = Initializer.uniform(config.seed());
    generator = new UNetGenerator(levels, levels.classes(), random);
    discriminator = new Discriminator(levels, config.patch(), 2 * levels.classes(), 1, random);
    gan = new GanTrainer(this, generator, discriminator);
  }

  @Override
  public Layer network() {
    return gan;
  }

  @Override
  public Trainer trainer(Patches patches, int steps) {
    return gan.trainer(
        patches, steps, new double[] {0.5, 0.999}, this::criticLoss, this::generatorLoss);
  }

  private Tensor criticLoss(TrainingBatch examples) {
    Tensor fakes = generator.logits(latent(examples, 1), examples.wells(), Mode.TRAIN).softmax(-1);
    return Losses.logistic(score(examples, examples.real()), true)
        .add(Losses.logistic(score(examples, fakes), false));
  }

  private Tensor generatorLoss(TrainingBatch examples) {
    Tensor wells = examples.wells();
    Tensor latent = latent(examples, 1);
    Tensor other = latent(examples, 2);
    Tensor logits = generator.logits(latent, wells, Mode.TRAIN);
    Tensor fakes = logits.softmax(-1);
    return Tensor.combine(
        new float[] {1, settings.wellLoss(), settings.diversityLoss()},
        Losses.logistic(score(examples, fakes), true),
        Losses.crossEntropies(logits, wells).mean().multiply(1f / Axes.cells(config.patch())),
        Losses.modeSeeking(
            latent, other, fakes, generator.logits(other, wells, Mode.TRAIN).softmax(-1)));
  }

  @Override
  public void finish(Patches patches, int steps) {
    Scope.run(
        () -> {
          TrainingBatch examples = batches(patches).reference();
          generator.logits(latent(examples, 1), examples.wells(), Mode.MEASURE);
        });
  }

  @Override
  public Simulator simulator(SimulationRequest request) {
    int[] padded = padded(request);
    Simulator.Batching batching = batching(request, padded);
    Tensor wells = request.wells(padded, levels.classes(), device);
    return new GeneratorSimulator(
        (streams, progress) ->
            generator.logits(
                Noise.normal(streams, device, latentShape(padded)),
                wells.broadcast(Axes.batched(streams.size(), padded, levels.classes())),
                Mode.FIXED),
        request.shape(),
        batching);
  }

  private Tensor latent(TrainingBatch examples, int draw) {
    return examples.noise(draw, latentShape(config.patch()));
  }

  private Tensor score(TrainingBatch examples, Tensor grids) {
    Tensor centred = TrainingBatch.withGapsOf(examples.real(), grids).multiply(2).add(-1);
    return discriminator.forward(Tensor.concat(-1, List.of(centred, examples.wells())), Mode.TRAIN);
  }
}
