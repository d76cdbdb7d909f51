package dev.varve.geomodel.methods.latent;

import dev.varve.autograd.composed.Ops;
import dev.varve.diffusion.models.Autoencoder;
import dev.varve.diffusion.models.Backbone;
import dev.varve.diffusion.models.LatentDenoiser;
import dev.varve.diffusion.models.Noise;
import dev.varve.diffusion.models.NoiseSchedule;
import dev.varve.gan.losses.Losses;
import dev.varve.geomodel.arrays.Memory;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.examples.WellMask;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.methods.common.DiffusionSimulator;
import dev.varve.geomodel.methods.common.Indicators;
import dev.varve.geomodel.methods.common.Levels;
import dev.varve.geomodel.methods.common.NamedLayers;
import dev.varve.geomodel.methods.common.Optimizers;
import dev.varve.geomodel.methods.common.Pyramid;
import dev.varve.geomodel.methods.common.Sampling;
import dev.varve.geomodel.methods.common.TrainingBatch;
import dev.varve.geomodel.methods.common.UnaidedRecipe;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.methods.spi.Request;
import dev.varve.geomodel.methods.spi.Simulator;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.train.Adam;
import dev.varve.nn.train.Batch;
import dev.varve.nn.train.Objective;
import dev.varve.nn.train.Optimizer;
import dev.varve.nn.train.Trainer;
import dev.varve.nn.unet.CompactNet;
import dev.varve.nn.unet.UNet;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A latent diffusion model's four networks, and its two stages of training. */
final class LatentLearner implements Learner {
  private static final int LEVELS = 1000;
  private static final double MEAN_FURTHER_WELLS = 4;
  private static final int FIRST_STAGE_BATCHES_OF_PAPER = 4;

  private final ModelConfig config;
  private final Settings settings;
  private final Device device;
  private final Pyramid pyramid;
  private final int classes;
  private final double bytesForCell;
  private final NoiseSchedule schedule = NoiseSchedule.cosine(LEVELS);
  private final Autoencoder ofFacies;
  private final Autoencoder ofWells;
  private final LatentDenoiser denoiser;
  private final Layer autoencoders;
  private final Layer network;

  LatentLearner(ModelConfig config, Levels levels, Device device) {
    this.config = config;
    this.settings = config.settings();
    this.device = device;
    pyramid = levels.pyramid();
    classes = config.facies().size();
    int[] all = levels.resolutions().widths();
    int[] widths = IntStream.range(1, all.length).map(i -> all[all.length - 1 - i]).toArray();
    int outer = all[all.length - 1];
    bytesForCell =
        4
                * (40.0 * widths[0] + 16.0 * outer + (settings.isPaperPreset() ? 1000 : 0))
                / pyramid.blockSize()
            + 40 * classes;
    Initializer random = Initializer.uniform(config.seed());
    ofFacies = new Autoencoder(pyramid.block(), classes, outer, random);
    ofWells = new Autoencoder(pyramid.block(), classes + 1, outer, random);
    denoiser =
        new LatentDenoiser(
            in -> backbone(in, widths, random), settings.flag("every-level"), schedule);
    autoencoders = NamedLayers.of(Map.of("facies", ofFacies, "wells", ofWells));
    network = NamedLayers.of(Map.of("first", autoencoders, "second", denoiser));
    network.moveTo(device);
  }

  private Backbone backbone(int in, int[] widths, Initializer random) {
    int rank = config.axes().rank();
    if (!settings.isPaperPreset()) {
      List<int[]> halvings = pyramid.halvings().subList(1, widths.length);
      return Backbone.of(
          new CompactNet(rank, in, Autoencoder.LATENT, widths, halvings, random), schedule);
    }
    if (IntStream.of(widths).anyMatch(width -> width % widths[0] != 0 || width % 4 != 0)) {
      throw new InputException(
          "the paper's U-Net cannot have these `widths`",
          "give multiples of 4 and of its finest width");
    }
    int[] multipliers = IntStream.of(widths).map(width -> width / widths[0]).toArray();
    return Backbone.of(new UNet(rank, in, Autoencoder.LATENT, widths[0], multipliers, random));
  }

  @Override
  public Layer network() {
    return network;
  }

  @Override
  public Trainer trainer(Patches patches, int steps) {
    boolean paper = settings.isPaperPreset();
    int batch = settings.integer("batch", 1, 4096);
    int first = (int) Math.min(steps - 1, Math.ceil(steps * settings.number("first-stage", 0, 1)));
    float preservation = (float) settings.number("well-loss", 0, 1e6);
    double unconditional = settings.number("unconditional", 0, 1);
    Objective compress =
        stage(
            autoencoders,
            paper ? FIRST_STAGE_BATCHES_OF_PAPER * batch : batch,
            samples -> reconstruction(examples(samples, patches), samples));
    Objective denoise =
        stage(
            denoiser,
            batch,
            samples -> denoising(examples(samples, patches), samples, preservation, unconditional));
    List<Objective> stages =
        List.of(
            compress.during(0, first, () -> {}),
            denoise.during(first, steps, () -> measure(patches)));
    // The first stage ends with its rate at 0, and its weights must then stay as they were
    // measured.
    return new Trainer(network, steps, config.seed(), stages);
  }

  private Objective stage(Layer trained, int batch, Function<Batch, Tensor> loss) {
    double rate = settings.number("rate", 0, 1e6);
    Objective objective =
        settings.isPaperPreset()
            ? Objective.of(Optimizer.of(trained, Adam.of(rate)), batch, loss)
            : Optimizers.steadied(
                Objective.of(
                    Optimizers.muon(trained, rate, ".*\\.(head|to|from|up)"), batch, loss));
    return Optimizers.inParts(objective, batch, config.patch(), 2 * bytesForCell);
  }

  private Tensor reconstruction(TrainingBatch examples, Batch batch) {
    RandomStream dropout = batch.random(0).split(1);
    return ofFacies
        .loss(examples.real(), dropout.split(0))
        .add(ofWells.loss(withUnknown(examples.wells()), dropout.split(1)));
  }

  private Tensor denoising(
      TrainingBatch examples, Batch batch, float preservation, double unconditional) {
    Tensor drilled = examples.wells();
    float[] told = drilled.reshape(batch.size(), -1).max(1).toArray();
    for (int sample = 0; sample < told.length; sample++) {
      told[sample] *=
          batch.random(sample).split(2).generator().nextDouble() < unconditional ? 0 : 1;
    }
    Tensor wells = drilled.multiply(Noise.perSample(told, drilled));
    Tensor counts = wells.reshape(batch.size(), -1).sum(1).maximum(device.full(1));
    return denoiser
        .given(ofWells.encode(withUnknown(wells)), told)
        .loss(
            batch,
            examples.streams(1),
            ofFacies.encode(examples.real()),
            Ops.pool(examples.real().sum(-1), pyramid.block()),
            null,
            predicted ->
                preservation == 0
                    ? device.full(0)
                    : Losses.crossEntropies(ofFacies.decode(predicted), wells)
                        .divide(counts)
                        .mean()
                        .multiply(preservation));
  }

  private void measure(Patches patches) {
    TrainingBatch examples = examples(TrainingBatch.reference(config), patches);
    ofFacies.measure(examples.real());
    ofWells.measure(withUnknown(examples.wells()));
  }

  @Override
  public Simulator simulator(Request request) {
    Sampling sampling = Sampling.of(request.settings(), "ddim", 50, 1, LEVELS, LEVELS);
    int[] padded = pyramid.padded(request.shape());
    Simulator.Load load =
        Simulator.Load.of(request, padded, bytesForCell, (double) Memory.budget(), device);
    Tensor wells =
        ofWells.encode(withUnknown(Indicators.of(request.wells(padded), padded, classes, device)));
    return new DiffusionSimulator(
        sampling.sampler(),
        schedule.sigmas(sampling.steps()),
        denoiser.given(wells, new float[] {request.known().size() > 0 ? 1 : 0}).denoiser(null),
        wells.shape(),
        latent -> ofFacies.decode(latent).argmax(-1),
        request.shape(),
        device,
        load);
  }

  // The paper has only fans, whose wells number 1 and a Poisson count; users' are mostly vertical.
  private TrainingBatch examples(Batch batch, Patches patches) {
    BiConsumer<WellMask, Random> columns = UnaidedRecipe.columns(settings, 0);
    BiConsumer<WellMask, Random> drill =
        (wellMask, random) -> {
          if (!config.axes().hasLayers() || (!settings.isPaperPreset() && random.nextBoolean())) {
            columns.accept(wellMask, random);
            return;
          }
          int count = 1;
          for (double left = random.nextDouble();
              left > Math.exp(-MEAN_FURTHER_WELLS);
              left *= random.nextDouble()) {
            count++;
          }
          wellMask.fan(count);
        };
    return new TrainingBatch(batch, patches, config, drill, device);
  }

  /** The wells' indicators, and one more for the cells between them. */
  private static Tensor withUnknown(Tensor wells) {
    return Tensor.concat(-1, List.of(wells, wells.sum(-1).negate().add(1)));
  }
}
