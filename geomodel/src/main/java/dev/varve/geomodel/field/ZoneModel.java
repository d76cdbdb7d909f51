package dev.varve.geomodel.field;

import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.access.ModelAccess;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.field.StudyFile.ZoneKeys;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.frames.ImageOnGrid;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.inputs.ImageFiles;
import dev.varve.geomodel.io.ReadOptions;
import dev.varve.geomodel.methods.spi.MethodType;
import dev.varve.geomodel.modelfile.ModelFile;
import dev.varve.geomodel.run.ModelLoader;
import dev.varve.geomodel.run.TrainingRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where a zone's model comes from: a file, or images and a way to train on them. */
final class ZoneModel {
  private final Keys keys;
  private final List<Path> files;
  private final List<Grid> images;
  private final Path file;
  private final ModelFile checked;
  private final Method method;
  private final Training training;

  private ZoneModel(
      Keys keys,
      List<Path> files,
      List<Grid> images,
      Path file,
      ModelFile checked,
      Method method,
      Training training) {
    this.keys = keys;
    this.files = files;
    this.images = images;
    this.file = file;
    this.checked = checked;
    this.method = method;
    this.training = training;
  }

  /** The model that a zone names, or that it is to train and keep in the folder {@code work}. */
  static ZoneModel of(ZoneKeys zone, Path work) {
    Keys keys = zone.simulate();
    Path given = keys.input("model");
    if (given != null) {
      ModelFile model = keys.at("model", () -> ModelLoader.read(given));
      return new ZoneModel(
          zone.train(),
          List.of(given),
          List.of(),
          given,
          model,
          Method.compact(),
          Training.usual());
    }
    if (keys.files("image").isEmpty()) {
      throw keys.fault(
          "",
          (zone.name().isEmpty() ? "the study" : "the zone " + Text.quote(zone.name()))
              + " has no geology",
          "give it an \"image\" to learn from, a \"model\", or one \"constant\" facies");
    }
    return toTrain(zone, work);
  }

  private static ZoneModel toTrain(ZoneKeys zone, Path work) {
    Keys keys = zone.train();
    Settings settings = settings(keys, MethodType::trainingSettings);
    Method method =
        Objects.requireNonNullElse(keys.parsed("method", Method::named), Method.compact());
    for (Map.Entry<String, String> one : settings.values().entrySet()) {
      method = method.with(one.getKey(), one.getValue());
    }
    ReadOptions options =
        keys.at(
            "axes",
            () ->
                ImageFiles.readOptions(
                    keys.size("grid"),
                    keys.text("axes"),
                    keys.text("variable"),
                    keys.number("no-data")));
    List<Path> files = zone.simulate().files("image");
    ImageFiles.Images images =
        zone.simulate().at("image", () -> new ImageFiles(files, options, null).read(settings));
    Training training = training(keys).withParameters(images.parameters());
    Method chosen = method;
    // What no key of training explains is a fault of the image.
    Keys blamed = new Keys(keys.file(), zone.simulate().lineOf("image"), keys.entries());
    TrainingRequest request =
        blamed.at("", () -> ModelAccess.get().request(chosen, images.grids(), training));
    ModelFile untrained = blamed.at("", request::untrained);
    Path file = work.resolve(request.fingerprint().substring(0, 16) + ".model");
    if (!keys.flag("resume", true)) {
      throw keys.fault("resume", "a study always resumes", "to train afresh, delete " + file);
    }
    keys.flag("no-check", false);
    return new ZoneModel(keys, files, images.grids(), file, untrained, method, training);
  }

  private static Training training(Keys keys) {
    Double minutes = keys.number("minutes");
    Training training =
        minutes != null
            ? keys.at("minutes", () -> Training.minutes(minutes))
            : keys.has("steps") ? Training.steps(keys.count("steps", 1, 1)) : Training.usual();
    GridSpec patch = keys.size("patch");
    Long seed = keys.whole("seed");
    training = patch == null ? training : training.withPatch(patch);
    return seed == null ? training : training.withSeed(seed);
  }

  /** The keys that are settings of some method. */
  static Settings settings(Keys keys, Function<MethodType, List<Setting<?>>> offered) {
    Settings settings = Settings.NONE;
    for (String name : KeyNames.settings(offered)) {
      String value = keys.text(name);
      if (value != null) {
        settings = settings.with(name, name.equals("scratch") ? keys.resolve(name, value) : value);
      }
    }
    return settings;
  }

  /** The model, or one like it without weights: enough to check a simulation before training. */
  ModelFile checked() {
    return checked;
  }

  /** The files that the study names. */
  List<Path> files() {
    return files;
  }

  /** The training images; none for a model that was given. */
  List<Grid> images() {
    return images;
  }

  /** Where the finished model is, or will be. */
  Path file() {
    return file;
  }

  /** The size of the images' cells in a grid's units, if it is known. */
  @Nullable Point cell(GridSpec grid) {
    if (images.isEmpty()) {
      return checked.manifest().cell();
    }
    boolean agree = images.stream().map(image -> image.spec().cell()).distinct().count() == 1;
    return agree ? ImageOnGrid.cellOf(images.get(0).spec(), grid) : null;
  }

  /** The finished model. It is trained, or its training resumed, if that is still to do. */
  ModelFile trained(StudyRunner runner, Monitor monitor) throws IOException {
    if (images.isEmpty()) {
      return checked;
    }
    if (!Files.exists(file)) {
      monitor.note("Training on " + files.get(0) + ", for " + file);
      Path checkpoint = file.resolveSibling(file.getFileName() + ModelFile.CHECKPOINT);
      Training saving =
          Files.exists(checkpoint)
              ? training.resuming(checkpoint)
              : training.withCheckpoint(checkpoint);
      Model model = runner.train(method, images, saving.withMonitor(monitor));
      model.write(file);
      Files.deleteIfExists(checkpoint);
      if (!keys.flag("no-check", false)) {
        runner.check(model, images, file.resolveSibling(file.getFileName() + ".png"));
      }
    }
    return ModelLoader.read(file);
  }
}
