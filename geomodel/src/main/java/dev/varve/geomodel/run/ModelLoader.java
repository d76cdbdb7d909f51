package dev.varve.geomodel.run;

import dev.varve.geomodel.conditioning.TrainedRanges;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.methods.Methods;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.methods.spi.MethodType;
import dev.varve.geomodel.modelfile.Manifest;
import dev.varve.geomodel.modelfile.ModelFile;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** From a model's file to its networks. */
public final class ModelLoader {
  private ModelLoader() {}

  /** Reads a file, and refuses one that this release cannot build. No network is built yet. */
  public static ModelFile read(Path file) {
    ModelFile model = ModelFile.read(file);
    ModelConfig config = model.manifest().config();
    MethodType method = knownMethod(file, model.manifest());
    for (Map.Entry<String, Tensor> weight : model.weights().entrySet()) {
      if (!isFinite(weight.getValue().toArray())) {
        throw ModelFile.damaged(file, "the tensor " + weight.getKey() + " is not finite");
      }
    }
    double fewest = orDamaged(file, () -> method.settingsOf(config).fewestWeights(config));
    if (fewest > (double) model.weightCount()) {
      throw ModelFile.damaged(file, "its settings describe more weights than it holds");
    }
    return model;
  }

  /** A model's networks on a device, with their trained weights. */
  public static Learner load(ModelFile model, Device device) {
    ModelConfig config = model.manifest().config();
    Learner learner =
        Methods.named(model.manifest().method()).settingsOf(config).buildBlank(config, device);
    learner.network().load(model.weights());
    return learner;
  }

  /** Runs work on a file's content, and blames the file if the content does not fit. */
  public static <T> T orDamaged(Path file, Supplier<T> work) {
    try {
      return work.get();
    } catch (IllegalArgumentException | InputException e) {
      throw ModelFile.damaged(file, String.valueOf(e.getMessage()));
    }
  }

  // A plain loop, since a kernel would first have to be compiled.
  private static boolean isFinite(float[] values) {
    float sum = 0;
    for (float value : values) {
      sum += value;
    }
    return Float.isFinite(sum);
  }

  // A setting that this release ignored would give other realizations than its model means.
  private static MethodType knownMethod(Path file, Manifest manifest) {
    if (!Methods.names().contains(manifest.method())) {
      throw unknown(file, "method", manifest.method());
    }
    MethodType method = Methods.named(manifest.method());
    List<String> offered = method.trainingSettings().stream().map(Setting::name).toList();
    for (String name : TrainedRanges.without(manifest.config().settings()).keySet()) {
      if (!offered.contains(name)) {
        throw unknown(file, "setting", name);
      }
    }
    return method;
  }

  private static InputException unknown(Path file, String what, String name) {
    return new InputException(
        file,
        "this Varve does not know the model's " + what + " " + Text.quote(name),
        "use a newer Varve");
  }
}
