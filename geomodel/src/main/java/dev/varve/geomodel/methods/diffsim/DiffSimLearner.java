package dev.varve.geomodel.methods.diffsim;

import dev.varve.diffusion.models.GaussianDiffusion;
import dev.varve.diffusion.models.Known;
import dev.varve.diffusion.models.NoiseSchedule;
import dev.varve.diffusion.models.Prediction;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.arrays.Memory;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.methods.common.DiffusionSimulator;
import dev.varve.geomodel.methods.common.Optimizers;
import dev.varve.geomodel.methods.common.Sampling;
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
import dev.varve.nn.unet.UNet;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A DiffSIM model: its U-Net, its loss, and its sampler. */
final class DiffSimLearner implements Learner {
  private final ModelConfig config;
  private final Settings settings;
  private final Device device;
  private final int width;
  private final boolean conditional;
  private final ScalarCode code;
  private final UNet network;
  private final GaussianDiffusion diffusion;

  DiffSimLearner(ModelConfig config, Device device) {
    this.config = config;
    this.settings = config.settings();
    this.device = device;
    width = settings.integer("width", 4, 256);
    if (width % 4 != 0) {
      throw new InputException(
          "`width` " + width + " does not make four groups", "give a multiple of 4");
    }
    conditional = settings.flag("mask");
    code = new ScalarCode(config.facies().size(), device);
    int rank = config.axes().rank();
    int[] multipliers = DiffSimRecipe.multipliers(settings);
    double widest = width * Arrays.stream(multipliers).max().orElseThrow();
    Memory.require(
        4 * 8 * Math.pow(3, rank) * widest * widest, "this network", "give a smaller `width`");
    int in = conditional ? 2 + code.classes() : 1;
    network = new UNet(rank, in, 1, width, multipliers, Initializer.uniform(config.seed()));
    network.moveTo(device);
    int levels = settings.integer("noise-levels", 2, 10_000);
    diffusion =
        new GaussianDiffusion(
            network::forward,
            settings.choice("schedule", "linear", "cosine").equals("linear")
                ? NoiseSchedule.linear(levels)
                : NoiseSchedule.cosine(levels),
            Prediction.valueOf(
                settings.choice("prediction", "noise", "x0", "v").toUpperCase(Locale.ROOT)));
  }

  @Override
  public Layer network() {
    return network;
  }

  @Override
  public Trainer trainer(Patches patches, int steps) {
    int batch = settings.integer("batch", 1, 4096);
    double rate = settings.number("rate", 0, 1e6);
    boolean muon = settings.choice("optimizer", "muon", "adam").equals("muon");
    int[] wells = settings.integers("training-wells", 2, 0, 100_000);
    Optimizer optimizer =
        muon ? Optimizers.muon(network, rate, "stem|head") : Optimizer.of(network, Adam.of(rate));
    Objective objective = Objective.of(optimizer, batch, samples -> loss(samples, patches, wells));
    // What the tape holds for a cell: the blocks' tensors, and attention's of 128 channels.
    objective = Optimizers.inParts(objective, batch, config.patch(), 4 * (130.0 * width + 2000));
    Trainer trainer =
        muon
            ? Optimizers.quickly(network, steps, config.seed(), objective)
            : new Trainer(network, steps, config.seed(), List.of(objective));
    return settings.choice("keep", "last", "best").equals("best")
        ? trainer.keepingBestEpoch(patches.stepsInEpoch(batch))
        : trainer;
  }

  private Tensor loss(Batch batch, Patches patches, int[] wellCounts) {
    int[] shape = patches.shape();
    int size = Axes.cells(shape);
    int least = Arrays.stream(wellCounts).min().orElseThrow();
    int most = Arrays.stream(wellCounts).max().orElseThrow();
    byte[] cells = new byte[batch.size() * size];
    byte[] wells = new byte[cells.length];
    List<RandomStream> noise = new ArrayList<>();
    for (int sample = 0; sample < batch.size(); sample++) {
      Random random = batch.random(sample).split(0).generator();
      byte[] patch = patches.draw(random);
      boolean[] onWell =
          patches.wellMask(random).columns(least + random.nextInt(most - least + 1)).known();
      for (int cell = 0; cell < size; cell++) {
        cells[sample * size + cell] = patch[cell];
        wells[sample * size + cell] = onWell[cell] ? patch[cell] : Grid.NO_DATA;
      }
      noise.add(batch.random(sample).split(1));
    }
    Known known = conditional ? code.known(wells, shape) : null;
    return diffusion.loss(batch, noise, code.encode(cells, shape), code.mask(cells, shape), known);
  }

  @Override
  public Simulator simulator(Request request) {
    int levels = diffusion.schedule().levels();
    Settings given = request.settings();
    int skip = given.has("skip") ? given.integer("skip", 1, levels) : 0;
    if (skip > 0 && given.has("steps")) {
      throw new InputException("`skip` and `steps` both say how many steps to take", "give one");
    }
    Sampling sampling = Sampling.of(given, "ddim", 50, 1, levels, levels);
    double[] sigmas =
        skip > 0
            ? diffusion.schedule().skipping(skip)
            : diffusion.schedule().sigmas(sampling.steps());
    int[] padded =
        Boxes.padded(request.shape(), UNet.unit(DiffSimRecipe.multipliers(settings).length));
    Simulator.Load load =
        Simulator.Load.of(
            request, padded, 4 * (24.0 * width + 500), (double) Memory.budget(), device);
    Known known = known(request, padded);
    return new DiffusionSimulator(
        sampling.sampler(),
        sigmas,
        given.orElse("guard", "yes").flag("guard")
            ? diffusion.guardedDenoiser(known, code.mean(config.proportions()))
            : diffusion.denoiser(known),
        Axes.batched(1, padded, 1),
        code::decode,
        request.shape(),
        device,
        load);
  }

  private @Nullable Known known(Request request, int[] padded) {
    if (!conditional) {
      if (request.known().size() > 0) {
        throw new InputException(
            "this model was trained with `mask` no, and cannot honour wells",
            "leave `wells` out, or train with `mask` yes");
      }
      return null;
    }
    return code.known(request.wells(padded), padded);
  }
}
