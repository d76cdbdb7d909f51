package dev.varve.geomodel.modelfile;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Checksum;
import dev.varve.geomodel.arrays.Memory;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.nn.Safetensors;
import dev.varve.nn.files.SafetensorsWriter;
import dev.varve.tensor.Tensor;
import java.io.Serializable;
import java.io.StreamCorruptedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A model, or a checkpoint, as one safetensors file; docs/reference/model-file.md gives the layout.
 * A checkpoint is a model whose {@code training} tensors hold the trainer's whole state and not
 * just its losses.
 */
public record ModelFile(
    Manifest manifest, Map<String, Tensor> weights, Map<String, Tensor> training)
    implements Serializable {
  /** The training tensor with the loss of each step. */
  public static final String LOSSES = "losses";

  /** The training tensor with the loss on held-out data, if any was held out. */
  public static final String TEST_LOSS = "test-loss";

  /** What a checkpoint's name adds to its model's. */
  public static final String CHECKPOINT = ".checkpoint";

  /** The most cells that a patch may have. */
  public static final int LARGEST_PATCH = 1 << 24;

  private static final int FORMAT = 2;
  private static final String WEIGHT = "weight.";
  private static final String TRAINING = "training.";
  private static final Gson JSON = new GsonBuilder().disableHtmlEscaping().create();

  /** Reads and checks a file. */
  public static ModelFile read(Path file) {
    Safetensors content =
        InputFile.read(
            file,
            input -> {
              Memory.require(
                  2.0 * (double) input.size(), file + ": the model", "give a smaller one");
              try {
                return Safetensors.read(input.local());
              } catch (StreamCorruptedException e) {
                throw damaged(file, String.valueOf(e.getMessage()));
              }
            });
    String format = content.metadata().getOrDefault("varve.format", "");
    if (!format.matches("[1-9]\\d{0,8}")) {
      throw new InputException(
          file, "this safetensors file is not a Varve model", "give one that varve train wrote");
    }
    if (Integer.parseInt(format) > FORMAT) {
      throw new InputException(
          file,
          "the model has format " + format + ", and this Varve reads up to " + FORMAT,
          "use a newer Varve");
    }
    Manifest manifest;
    try {
      manifest = manifestOf(content.metadata());
    } catch (RuntimeException e) {
      // Gson reports each wrong or missing field with an exception of another class.
      throw damaged(file, "its metadata is incomplete or out of range");
    }
    return new ModelFile(
        manifest, under(WEIGHT, content.tensors()), under(TRAINING, content.tensors()));
  }

  /** The error for a file that is not whole. */
  public static InputException damaged(Path file, String cause) {
    return new InputException(
        file, "this is not a whole model: " + cause, "copy it again, or train again");
  }

  /** The loss at each step that was taken. */
  public float[] losses() {
    Tensor losses = training.get(LOSSES);
    return losses == null ? new float[0] : losses.toArray();
  }

  /** The number of weights. */
  public long weightCount() {
    return weights.values().stream().mapToLong(Tensor::size).sum();
  }

  /** Adds all that decides the model's realizations to a checksum. */
  public Checksum addTo(Checksum sum) {
    sum.add(metadata().toString());
    weights.values().forEach(weight -> sum.add(weight.toArray()));
    return sum;
  }

  /** Writes the file atomically. */
  public void write(Path file) {
    Map<String, Tensor> tensors = new LinkedHashMap<>();
    weights.forEach((name, tensor) -> tensors.put(WEIGHT + name, tensor));
    training.forEach((name, tensor) -> tensors.put(TRAINING + name, tensor));
    OutputFile.write(file, out -> SafetensorsWriter.write(tensors, metadata(), out));
  }

  // Tensors cannot be serialized, and another process needs only the weights.
  private Object writeReplace() {
    Map<String, Sent.Weight> sent = new LinkedHashMap<>();
    weights.forEach((name, one) -> sent.put(name, new Sent.Weight(one.toArray(), one.shape())));
    return new Sent(manifest, sent);
  }

  private record Sent(Manifest manifest, Map<String, Weight> weights) implements Serializable {
    private record Weight(float[] values, int[] shape) implements Serializable {}

    private Object readResolve() {
      Map<String, Tensor> tensors = new LinkedHashMap<>();
      weights.forEach((name, one) -> tensors.put(name, Tensor.of(one.values(), one.shape())));
      return new ModelFile(manifest, tensors, Map.of());
    }
  }

  private Map<String, String> metadata() {
    ModelConfig config = manifest.config();
    List<JsonObject> facies = new ArrayList<>();
    for (Facies one : config.facies()) {
      JsonObject entry = new JsonObject();
      entry.addProperty("code", one.code());
      entry.addProperty("name", one.name());
      entry.addProperty("proportion", config.proportions().get(facies.size()));
      facies.add(entry);
    }
    Map<String, String> metadata = new LinkedHashMap<>();
    metadata.put("varve.format", Integer.toString(FORMAT));
    metadata.put("varve.version", manifest.version());
    metadata.put("method", manifest.method());
    metadata.put("settings", JSON.toJson(config.settings().values()));
    metadata.put("axes", config.axes().names());
    metadata.put("patch", JSON.toJson(config.patch()));
    metadata.put("facies", JSON.toJson(facies));
    metadata.put("seed", Long.toString(config.seed()));
    metadata.put("steps", Integer.toString(manifest.steps()));
    metadata.put("data.images", Integer.toString(manifest.images()));
    metadata.put("data.sha256", manifest.checksum());
    Point cell = manifest.cell();
    if (cell != null) {
      metadata.put("data.cell", JSON.toJson(new double[] {cell.x(), cell.y(), cell.z()}));
    }
    return metadata;
  }

  private static Manifest manifestOf(Map<String, String> metadata) {
    List<Facies> facies = new ArrayList<>();
    List<Double> proportions = new ArrayList<>();
    for (JsonElement element : JsonParser.parseString(field(metadata, "facies")).getAsJsonArray()) {
      JsonObject entry = element.getAsJsonObject();
      Facies one = new Facies(entry.get("code").getAsInt(), entry.get("name").getAsString());
      double proportion = entry.get("proportion").getAsDouble();
      require(facies.isEmpty() || facies.get(facies.size() - 1).code() < one.code());
      require(proportion >= 0 && proportion <= 1);
      facies.add(one);
      proportions.add(proportion);
    }
    SortedMap<String, String> settings = new TreeMap<>();
    JsonObject saved = JsonParser.parseString(field(metadata, "settings")).getAsJsonObject();
    saved.asMap().forEach((name, value) -> settings.put(name, value.getAsString()));
    Axes axes = new Axes(field(metadata, "axes"));
    int[] patch = JSON.fromJson(field(metadata, "patch"), int[].class);
    require(facies.size() >= 2 && facies.size() <= Grid.MAX_FACIES && patch.length == axes.rank());
    require(
        Arrays.stream(patch).allMatch(extent -> extent > 0) && Axes.cells(patch) <= LARGEST_PATCH);
    long seed = Long.parseLong(field(metadata, "seed"));
    int steps = Integer.parseInt(field(metadata, "steps"));
    require(steps > 0);
    ModelConfig config =
        new ModelConfig(
            axes,
            List.copyOf(facies),
            List.copyOf(proportions),
            patch,
            new Settings(settings),
            seed);
    return new Manifest(
        field(metadata, "method"),
        config,
        steps,
        Integer.parseInt(field(metadata, "data.images")),
        field(metadata, "data.sha256"),
        field(metadata, "varve.version"),
        cellOf(metadata.get("data.cell")));
  }

  private static @Nullable Point cellOf(@Nullable String json) {
    if (json == null) {
      return null;
    }
    double[] size = JSON.fromJson(json, double[].class);
    require(
        size.length == 3 && Arrays.stream(size).allMatch(one -> one > 0 && Double.isFinite(one)));
    return new Point(size[0], size[1], size[2]);
  }

  private static String field(Map<String, String> metadata, String name) {
    return Objects.requireNonNull(metadata.get(name));
  }

  private static void require(boolean valid) {
    if (!valid) {
      throw new IllegalArgumentException("out of range");
    }
  }

  private static Map<String, Tensor> under(String prefix, Map<String, Tensor> tensors) {
    Map<String, Tensor> found = new LinkedHashMap<>();
    tensors.forEach(
        (name, tensor) -> {
          if (name.startsWith(prefix)) {
            found.put(name.substring(prefix.length()), tensor);
          }
        });
    return found;
  }
}
