package dev.varve.geomodel.methods.gan;

import dev.varve.diffusion.models.Noise;
import dev.varve.gan.losses.Losses;
import dev.varve.gan.networks.Discriminator;
import dev.varve.gan.networks.MultiScaleGenerator;
import dev.varve.gan.networks.Resolutions;
import dev.varve.gan.networks.UNetGenerator;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.methods.common.TrainingBatch;
import dev.varve.geomodel.methods.common.TrainingBatches;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.methods.spi.Request;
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
final class UnetGanLearner implements Learner {
  private final UnetGanSettings settings;
  private final ModelConfig config;
  private final Device device;
  private final Resolutions resolutions;
  private final UNetGenerator generator;
  private final Discriminator discriminator;
  private final GanTrainer gan;

  UnetGanLearner(UnetGanSettings settings, ModelConfig config, Device device) {
    this.settings = settings;
    this.config = config;
    this.device = device;
    resolutions = settings.resolutions(config);
    Initializer random = Initializer.uniform(config.seed());
    generator = new UNetGenerator(resolutions, resolutions.classes(), random);
    discriminator =
        new Discriminator(resolutions, config.patch(), 2 * resolutions.classes(), 1, random);
    gan = new GanTrainer(settings, config, generator, discriminator, device);
  }

  @Override
  public Layer network() {
    return gan;
  }

  @Override
  public Trainer trainer(Patches patches, int steps) {

    TrainingBatches batches = batches(patches);
    return gan.trainer(
        steps,
        new double[] {0.5, 0.999},
        batch -> {
          TrainingBatch examples = batches.draw(batch);
          Tensor fakes =
              generator.logits(latent(examples, 1), examples.wells(), Mode.TRAIN).softmax(-1);
          return Losses.logistic(judge(examples, examples.real()), true)
              .add(Losses.logistic(judge(examples, fakes), false));
        },
        batch -> generatorLoss(batches.draw(batch)));
  }

  private Tensor generatorLoss(TrainingBatch examples) {
    Tensor wells = examples.wells();
    Tensor latent = latent(examples, 1);
    Tensor other = latent(examples, 2);
    Tensor logits = generator.logits(latent, wells, Mode.TRAIN);
    Tensor fakes = logits.softmax(-1);
    Tensor counts = wells.reshape(wells.size(0), -1).sum(1).maximum(device.full(1));
    return Tensor.combine(
        new float[] {1, settings.wellLoss(), settings.diversityLoss()},
        Losses.logistic(judge(examples, fakes), true),
        Losses.crossEntropies(logits, wells).divide(counts).mean(),
        Losses.sameness(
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
  public Simulator simulator(Request request) {
    int[] padded = Boxes.padded(request.shape(), resolutions.block(0));
    Simulator.Load load = GeneratorSimulator.load(request, padded, resolutions, device);
    Tensor wells = request.wells(padded, resolutions.classes(), device);
    return new GeneratorSimulator(
        (streams, progress) ->
            generator.logits(
                Noise.normal(
                    streams, device, resolutions.shape(0, 1, padded, MultiScaleGenerator.LATENT)),
                wells.broadcast(Axes.batched(streams.size(), padded, resolutions.classes())),
                Mode.FIXED),
        request.shape(),
        load);
  }

  private TrainingBatches batches(Patches patches) {
    return new TrainingBatches(
        patches, config, settings.wells().sparing(GanSettings.SHARE_WITHOUT_WELLS), device);
  }

  private Tensor latent(TrainingBatch examples, int purpose) {
    return examples.noise(
        purpose, resolutions.shape(0, 1, config.patch(), MultiScaleGenerator.LATENT));
  }

  private Tensor judge(TrainingBatch examples, Tensor grids) {
    Tensor centred = TrainingBatch.withGapsOf(examples.real(), grids).multiply(2).add(-1);
    return discriminator.forward(Tensor.concat(-1, List.of(centred, examples.wells())), Mode.TRAIN);
  }
}
