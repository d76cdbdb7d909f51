package dev.varve.geomodel.methods.gan;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.examples.TrainingWells;
import dev.varve.geomodel.examples.WellMask;
import dev.varve.geomodel.methods.common.CommonSettings;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.methods.spi.MethodType;
import dev.varve.geomodel.methods.spi.SettingsReader;
import dev.varve.tensor.Device;
import java.util.List;
import java.util.Random;

/** The U-Net GAN that Lee et al. compare with, in their appendix C. */
public record UnetGanSettings(
    boolean paper,
    int batch,
    double rate,
    double criticRate,
    int[] widths,
    TrainingWells wells,
    float wellLoss,
    float diversityLoss)
    implements GanSettings {
  /** The method. */
  public static final MethodType METHOD =
      new MethodType("unetgan", UnetGanSettings::read, List.of(CommonSettings.STAMP));

  private static final Setting<Float> DIVERSITY_LOSS =
      CommonSettings.weight(
          "diversity-loss", "The weight of the loss that keeps realizations apart.");

  private static UnetGanSettings read(SettingsReader in) {
    boolean paper = in.isPaper();
    return new UnetGanSettings(
        paper,
        in.get(CommonSettings.BATCH, paper ? 32 : in.is3d() ? 8 : 16),
        in.get(RATE, paper ? "0.0002" : "0.002"),
        in.get(CRITIC_RATE, paper ? "0.0002" : "0.001"),
        in.get(HALVED_WIDTHS, paper ? "64,128,256,512" : in.is3d() ? "32,32,64" : "32,32,64,64"),
        in.get(TrainingWells.SETTING, "1,32"),
        in.get(CommonSettings.WELL_LOSS, paper ? 100 : 300),
        in.get(DIVERSITY_LOSS, 0.05));
  }

  @Override
  public void addWells(WellMask mask, Random random) {
    wells.addTo(mask, random, SHARE_WITHOUT_WELLS);
  }

  @Override
  public int usualSteps(Axes axes) {
    return paper ? 94_000 : 3000;
  }

  @Override
  public double fewestWeights(ModelConfig config) {
    return CommonSettings.weightsBetween(widths) + coarsestFeatures(config);
  }

  @Override
  public Learner build(ModelConfig config, Device device) {
    return new UnetGanLearner(this, config, device);
  }
}
