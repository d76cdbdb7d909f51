package dev.varve.spark;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.arrays.Checksum;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.modelfile.ModelFile;
import dev.varve.geomodel.synthesis.Generator;
import dev.varve.geomodel.wells.Wells;
import dev.varve.tensor.Tensor;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** What the tests of this module share. */
final class Fixtures {
  static final Grid IMAGE = Generator.named("channels").sample(GridSpec.of(48, 48), 1, 0);

  private Fixtures() {}

  /** A tiny model of the facies -3, 4 and 20. */
  static Path modelFile(String method) {
    return Prerequisites.checkout()
        .resolve("geomodel/src/test/resources/format-1/" + method + ".model");
  }

  static Model model(String method) {
    return Model.read(modelFile(method));
  }

  static Wells wells() {
    return Wells.builder().add(2.5, 3.5, 4).add(9.5, 7.5, 20).add(12.5, 1.5, -3).build();
  }

  /** Two task slots in this JVM. Kryo, which cannot read records, is the harder case. */
  static JavaSparkContext localSpark() {
    return new JavaSparkContext(
        new SparkConf()
            .setMaster("local[2]")
            .setAppName("test")
            .set("spark.ui.enabled", "false")
            .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer"));
  }

  /** The plain files in a folder, by name. */
  static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(
            file.getFileName().toString(), new Checksum().add(Files.readAllBytes(file)).finish());
      }
    }
    return contents;
  }

  /** The files of all stores under a folder. */
  static List<Path> stored(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".gz")).sorted().toList();
    }
  }

  /** The root mean square of the differences between two models' weights. */
  static double distance(Path one, Path other) {
    Map<String, Tensor> theirs = ModelFile.read(other).weights();
    double squares =
        ModelFile.read(one).weights().entrySet().stream()
            .mapToDouble(
                weight ->
                    weight.getValue().subtract(theirs.get(weight.getKey())).square().sum().item())
            .sum();
    return Math.sqrt(squares / Model.read(one).provenance().weightCount());
  }
}
