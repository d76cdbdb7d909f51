package dev.varve.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import dev.varve.testing.Child;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The engine's jars in a host program that has nothing else. */
@Tag("slow")
class EmbeddingIT {
  // It ends with the engine's threads started, and a run that it has cancelled.
  private static final String HOST =
      """
      package host;

      import dev.varve.nn.*;
      import dev.varve.nn.train.*;
      import dev.varve.tensor.*;
      import java.nio.file.Path;
      import java.util.*;

      public class Host {
        public static void main(String[] args) throws Exception {
          Device.setCpuThreads(3);
          Conv layer = new Conv(2, 3, 8, 8, Initializer.uniform(1));
          Objective shrink = Objective.of(Optimizer.of(layer, Adam.of(1e-2)), 4, batch ->
              layer.forward(batch.random(0).normal(Device.cpu(), 4, 32, 32, 8)).square().mean());
          Trainer trainer = new Trainer(layer, 1000, 1, List.of(shrink));
          trainer.run(() -> trainer.stepsDone() < 20);
          new Safetensors(trainer.result(), Map.of()).write(Path.of("weights"));
          layer.load(Safetensors.read(Path.of("weights")).tensors());
          long threads = Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> thread.getName().startsWith("varve")).count();
          System.out.printf("%d steps, learned %b, %d more threads, vectors %b%n",
              trainer.stepsDone(), trainer.recentLoss(1) < trainer.losses()[0] / 2, threads,
              Device.cpu().description().contains("vectors"));
        }
      }
      """;
  private static final String VECTORS = "--add-modules=jdk.incubator.vector";

  @TempDir static Path folder;
  private static String path;

  @BeforeAll
  static void compileHost() throws Exception {
    Path source = Files.writeString(folder.resolve("Host.java"), HOST);
    Path module =
        Files.writeString(
            folder.resolve("module-info.java"), "module host { requires dev.varve.nn; }");
    String jars =
        engine().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    Path classes = folder.resolve("classes");
    String[] args = {"-p", jars, "-d", classes.toString(), source.toString(), module.toString()};
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, args));
    path = jars + File.pathSeparator + classes;
  }

  @Test
  void theEngineIsSmallAndHasNoNativeCode() throws Exception {
    long bytes = 0;
    for (Path jar : engine()) {
      bytes += Files.size(jar);
      assertEquals(
          List.of(),
          entries(jar).filter(name -> name.matches(".*\\.(so|dll|dylib|jnilib)")).toList());
    }
    assertTrue(bytes < 1_500_000, bytes + " bytes");
  }

  @Test
  void itPrintsNothingAndLetsTheJvmEndOnEitherPath() {
    List<String> expected = List.of("20 steps, learned true, 2 more threads, vectors true");
    assertEquals(expected, run(VECTORS, "-cp", path, "host.Host"));
    assertEquals(expected, run(VECTORS, "-p", path, "-m", "host/host.Host"));
  }

  @Test
  void itsOneWarningGoesToTheHostsLogging() throws IOException {
    Files.writeString(
        folder.resolve("logging"),
        "handlers=java.util.logging.FileHandler\njava.util.logging.FileHandler.pattern=log");
    assertEquals(
        List.of("20 steps, learned true, 2 more threads, vectors false"),
        run("-Djava.util.logging.config.file=logging", "-cp", path, "host.Host"));
    assertTrue(Files.readString(folder.resolve("log")).contains("--add-modules"));
  }

  @ParameterizedTest
  @CsvSource({"tensor, Tensor", "autograd, Tape", "nn, Layer", "geomodel, Model", "spark, Cluster"})
  void aLibraryHasItsSourcesAndJavadoc(String module, String type) throws IOException {
    String name = "dev/varve/" + module + "/" + type;
    assertTrue(entries(Built.jar(module, "-sources")).anyMatch((name + ".java")::equals));
    assertTrue(
        entries(Built.jar(module, "-javadoc")).anyMatch(entry -> entry.endsWith(name + ".html")));
  }

  // The line about the incubator is the JVM's own.
  private static List<String> run(String... args) {
    return Child.java(args)
        .in(folder)
        .succeed()
        .lines()
        .filter(line -> !line.contains("incubator modules"))
        .toList();
  }

  private static List<Path> engine() throws URISyntaxException {
    return List.of(
        Built.jar("tensor", ""),
        Built.jar("autograd", ""),
        Built.jar("nn", ""),
        Path.of(Gson.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
  }

  private static Stream<String> entries(Path file) throws IOException {
    try (JarFile jar = new JarFile(file.toFile())) {
      return jar.stream().map(ZipEntry::getName).toList().stream();
    }
  }
}
