package dev.varve.geomodel;

import dev.varve.geomodel.conditioning.TrainedRanges;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.modelfile.ModelFile;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** What made a {@link Model}: enough to train the same one again. */
public final class Provenance {
  private final ModelFile content;
  private final ModelConfig config;

  Provenance(ModelFile content) {
    this.content = content;
    this.config = content.manifest().config();
  }

  /** The method's name. */
  public String method() {
    return content.manifest().method();
  }

  /** The method's settings, defaults included. */
  public Map<String, String> settings() {
    return TrainedRanges.without(config.settings());
  }

  /**
   * The least and the greatest value in training of each parameter that the model follows, and of
   * each {@code proportion.CODE}.
   */
  public Map<String, List<Double>> ranges() {
    return TrainedRanges.all(config.settings());
  }

  /** The size of the training patches. */
  public GridSpec patch() {
    return config.axes().specOf(config.patch());
  }

  /** The seed of training. */
  public long seed() {
    return config.seed();
  }

  /** The steps of the whole run. A checkpoint has taken fewer: as many as it has losses. */
  public int steps() {
    return content.manifest().steps();
  }

  /** The loss at each step. */
  public float[] losses() {
    return content.losses();
  }

  /** The final loss on data that was held out of training, if any was. */
  public OptionalDouble testLoss() {
    Tensor loss = content.training().get(ModelFile.TEST_LOSS);
    return loss == null ? OptionalDouble.empty() : OptionalDouble.of(loss.toArray()[0]);
  }

  /** The number of weights. */
  public long weightCount() {
    return content.weightCount();
  }

  /** The number of training images. */
  public int images() {
    return content.manifest().images();
  }

  /** The SHA-256 of the images' codes, sizes and cells, and of any parameters given with them. */
  public String checksum() {
    return content.manifest().checksum();
  }

  /** The share of each of the model's facies in the images. */
  public List<Double> proportions() {
    return config.proportions();
  }

  /** The version of Varve that trained it. */
  public String version() {
    return content.manifest().version();
  }
}
