package dev.varve.geomodel.methods.gan;

import dev.varve.gan.networks.MultiScaleGenerator;
import dev.varve.gan.networks.Resolutions;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.examples.WellMask;
import dev.varve.geomodel.methods.common.CommonSettings;
import dev.varve.geomodel.methods.common.Pyramid;
import dev.varve.geomodel.methods.spi.MethodSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** What the settings of every GAN have in common. */
interface GanSettings extends MethodSettings {
  Setting<Double> RATE = CommonSettings.RATE.withHelp("The generator's learning rate.");
  Setting<Double> CRITIC_RATE =
      CommonSettings.rate("critic-rate", "The learning rate of the critic or discriminator.");
  Setting<int[]> WIDTHS = CommonSettings.widths(2, "Channels at each level, finest first.");

  /** For a DCGAN's networks, which have no features at the grid's own level. */
  Setting<int[]> HALVED_WIDTHS =
      CommonSettings.widths(1, WIDTHS.help())
          .map(widths -> IntStream.concat(IntStream.of(0), IntStream.of(widths)).toArray());

  /** The share of a conditional GAN's patches that have no wells. */
  double SHARE_WITHOUT_WELLS = 0.2;

  boolean paper();

  int batch();

  double rate();

  double criticRate();

  /** The channels at each level, from the grid's own to the coarsest. */
  int[] widths();

  /** The channels of the latent grid, for the GANs that have one. */
  default int latentChannels() {
    return MultiScaleGenerator.LATENT;
  }

  /** Marks the wells in a training patch, for the GANs that train on any. */
  default void addWells(WellMask mask, Random random) {}

  /** The levels of a model's networks. */
  default Resolutions resolutions(ModelConfig config) {
    int[] widths = widths();
    List<int[]> doublings =
        new ArrayList<>(Pyramid.of(config.patch(), widths.length - 1).halvings());
    Collections.reverse(doublings);
    int[] rising =
        IntStream.range(0, widths.length).map(i -> widths[widths.length - 1 - i]).toArray();
    return new Resolutions(rising, doublings, config.facies().size());
  }

  /** The numbers at the coarsest level of a patch, each of which a dense layer has a weight for. */
  default double coarsestFeatures(ModelConfig config) {
    Resolutions levels = resolutions(config);
    return (double) Axes.cells(config.patch()) / Axes.cells(levels.block(0)) * levels.widths()[0];
  }

  @Override
  default int[] fitPatch(Axes axes, int[] wanted) {
    return Pyramid.fit(wanted, widths().length - 1);
  }
}
